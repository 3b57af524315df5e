// What set-up says before it installs anything, on machines made of stand-in programs.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { chmodSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { test } from "node:test";
import { parse } from "smol-toml";
import { ROOT } from "../../www/tests/support/machine.js";
import { folderWith } from "./support.mjs";

const stated = parse(readFileSync(join(ROOT, "Cargo.toml"), "utf8")).package["rust-version"];
const minor = Number(stated.split(".")[1]);

/** Set-up's complaint. The machine's Node.js fails the check after Rust's, so nothing is ever installed. */
function complaint({ rust = `${stated}.0`, system = "Linux" }) {
  const programs = {
    rustc: `echo "rustc ${rust} (0123abcde 2025-01-01)"`,
    uname: `echo ${system}`,
    node: "false",
  };
  const folder = folderWith(
    Object.fromEntries(Object.entries(programs).map(([name, line]) => [name, `#!/bin/sh\n${line}\n`])),
  );
  for (const name of Object.keys(programs)) chmodSync(join(folder, name), 0o755);
  const env = { ...process.env, PATH: folder + delimiter + process.env.PATH, COVERLAB_TOOLS: folder };
  const { status, stderr } = spawnSync(join(ROOT, "scripts/setup.sh"), ["build"], { env, encoding: "utf8" });
  assert.equal(status, 1);
  return stderr;
}

test("an older Rust is refused, with both versions and the cure", () => {
  for (const rust of [`1.${minor - 1}.9`, `1.${minor - 1}.0-nightly`, "1.9.0"]) {
    const said = complaint({ rust });
    assert.ok(said.includes(`Rust ${stated} or later is needed, and this is ${rust}.`), said);
    assert.match(said, /rustup update/);
  }
});

test("the stated Rust and later ones pass", () => {
  for (const rust of [`${stated}.0`, `1.${minor + 1}.0-beta.2`, `1.${minor + 100}.0`, "2.0.0"])
    assert.match(complaint({ rust }), /^set-up: Node\.js/);
});

test("Windows is pointed to WSL", () => {
  assert.match(complaint({ system: "MINGW64_NT-10.0-22631" }), /Windows needs WSL/);
});
