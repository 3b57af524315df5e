import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { ROOT } from "../../www/tests/support/machine.js";
import { examples, folderWith, run, SAMPLE, TARGET } from "./support.mjs";

// One target folder and no optimisation keep three builds quick.
const env = {
  ...process.env,
  CARGO_TARGET_DIR: join(TARGET, "packages"),
  CARGO_PROFILE_DEV_OPT_LEVEL: "0",
  CARGO_PROFILE_DEV_DEBUG: "false",
  CARGO_INCREMENTAL: "0",
};

// What a clone would hold, with the changes that are not yet committed.
const clone = folderWith();
const listed = (...options) => run("git", ["ls-files", "-z", ...options], { cwd: ROOT }).split("\0");
const deleted = new Set(listed("--deleted"));
for (const file of listed("--cached", "--others", "--exclude-standard").filter(
  (file) => !deleted.has(file),
)) {
  cpSync(join(ROOT, file), join(clone, file));
}
const git = (...args) =>
  run("git", ["-c", "user.name=test", "-c", "user.email=test@localhost", ...args], { cwd: clone });
git("init");
git("add", ".");
git("commit", "--no-gpg-sign", "--no-verify", "-m", "Copy");

for (const source of [
  ["--path", clone],
  ["--git", pathToFileURL(clone).href],
]) {
  test(`cargo install ${source[0]} gives a command that solves an instance`, () => {
    const cwd = folderWith();
    // Cargo would take the other source's build for this one's.
    run("cargo", ["clean", "--package", "coverlab"], { cwd: clone, env });
    run("cargo", ["install", ...source, "--locked", "--debug", "--root", cwd], { cwd, env });
    assert.equal(JSON.parse(run(join(cwd, "bin/coverlab"), ["solve", SAMPLE, "--json"], { cwd })).cost, 5);
  });
}

test("the manual's Rust programs depend on the crate, and solve an instance", () => {
  const programs = examples("rust").filter(({ code }) => code.includes("fn main"));
  const cwd = folderWith({
    "Cargo.toml": `[package]\nname = "user"\nedition = "2024"
      [dependencies]\ncoverlab = { path = ${JSON.stringify(clone)}, default-features = false }`,
    ...Object.fromEntries(programs.map(({ code }, index) => [`src/bin/example${index}.rs`, code])),
  });
  cpSync(join(clone, "Cargo.lock"), join(cwd, "Cargo.lock"));
  cpSync(SAMPLE, join(cwd, "problem.txt"));
  const printed = programs.map((_, index) => run("cargo", ["run", "--bin", `example${index}`], { cwd, env }));
  assert.match(printed.join(""), /cost 5\b/);
});
