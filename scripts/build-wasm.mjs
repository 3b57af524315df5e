// Makes one of the builds in wasm-pack.toml, with its JavaScript: `build-wasm.mjs package` or `build-wasm.mjs page`.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { parse } from "smol-toml";

const options = parse(readFileSync("wasm-pack.toml", "utf8"));
const { features, "out-dir": folder } = options.builds[process.argv[2]];
const { rustflags } = options.target["wasm32-unknown-unknown"];

// Panic messages hold source paths, and the builder's folders are nobody else's business.
const folders = {
  home: homedir(),
  cargo: process.env.CARGO_HOME ?? join(homedir(), ".cargo"),
  coverlab: process.cwd(),
};
const remaps = Object.entries(folders).map(([name, path]) => `--remap-path-prefix=${path}=${name}`);

/** @type {(program: string, args: string[], env?: object) => Promise<string>} Gives what it printed. */
async function run(program, args, env) {
  const child = spawn(program, args, {
    env: { ...process.env, ...env },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const [chunks, [code]] = await Promise.all([child.stdout.toArray(), once(child, "close")]);
  if (code !== 0) process.exit(1);
  return chunks.join("").trim();
}

// Much of a crate's compiling uses one core, so a first build makes its tool meanwhile.
const [wasm, bindgen] = await Promise.all([
  run("scripts/wasm-toolchain.sh", ["build", features.join()], {
    CARGO_ENCODED_RUSTFLAGS: [...rustflags, ...remaps].join("\x1f"),
  }),
  run("scripts/setup.sh", ["bindgen"]),
]);
await run(bindgen, [wasm, folder]);

// The raw exports are no part of the interface, and their types are full of `any`.
const types = join(folder, "coverlab.d.ts");
const rawExports = /(?<=interface InitOutput \{\n.*memory.*\n)[^}]*/;
writeFileSync(types, readFileSync(types, "utf8").replace(rawExports, ""));
rmSync(join(folder, "coverlab_bg.wasm.d.ts"));

// With these, the folder can be installed as it is.
const { name, version, description, license, keywords } = parse(readFileSync("Cargo.toml", "utf8")).package;
const files = ["coverlab.js", "coverlab.d.ts", "coverlab_bg.wasm"];
const manifest = {
  name,
  version,
  description,
  license,
  keywords,
  type: "module",
  files,
  main: files[0],
  types: files[1],
};
writeFileSync(join(folder, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
for (const file of ["README.md", "LICENSE"]) copyFileSync(file, join(folder, file));
