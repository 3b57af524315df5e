// Builds pkg/ with the options in wasm-pack.toml.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { parse } from "smol-toml";

const options = parse(readFileSync("wasm-pack.toml", "utf8"));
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
