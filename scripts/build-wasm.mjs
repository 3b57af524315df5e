// Makes the build of wasm-pack.toml that its argument names.
import { spawnSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { parse } from "smol-toml";

const { builds, ...shared } = parse(readFileSync("wasm-pack.toml", "utf8"));
const options = { ...shared, ...builds[process.argv[2]] };
const wasm = join(options["out-dir"], "coverlab_bg.wasm");

// Panic messages hold source paths, and the builder's folders are nobody else's business.
const folders = {
  home: homedir(),
  cargo: process.env.CARGO_HOME ?? join(homedir(), ".cargo"),
  coverlab: process.cwd(),
};
const remaps = Object.entries(folders).map(([name, path]) => `--remap-path-prefix=${path}=${name}`);
const env = { ...process.env, CARGO_ENCODED_RUSTFLAGS: [...options.rustflags, ...remaps].join("\x1f") };

const packOptions = ["--no-opt", "--target", options.target, "--out-dir", options["out-dir"]];
const cargoOptions = ["--no-default-features", "--features", options.features.join(",")];

function run(program, args) {
  if (spawnSync(program, args, { env, stdio: "inherit" }).status !== 0) process.exit(1);
}

run("scripts/wasm-toolchain.sh", ["build", ...packOptions, ".", "--", ...cargoOptions]);
run("node_modules/.bin/wasm-opt", [...options["wasm-opt"], wasm, "-o", wasm]);

// The raw exports are no part of the interface, and their types are full of `any`.
const types = join(options["out-dir"], "coverlab.d.ts");
const rawExports = /(?<=interface InitOutput \{\n.*memory.*\n)[^}]*/;
writeFileSync(types, readFileSync(types, "utf8").replace(rawExports, ""));
rmSync(`${wasm}.d.ts`);
