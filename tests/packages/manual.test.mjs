// Runs the manual's examples. Each starts in a folder with the npm package, problem.txt, towns.csv, plan.xlsx
// and the public benchmark files. The Rust programs run in crate.test.mjs.

import assert from "node:assert/strict";
import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { benchmark, hasInstances, instancesSkip, ROOT } from "../../www/tests/support/machine.js";
import { COVERLAB, examples, projectWith, run, SAMPLE } from "./support.mjs";

const cwd = projectWith({
  "problem.txt": readFileSync(SAMPLE),
  "towns.csv": readFileSync(join(ROOT, "tests/fixtures/towns.csv")),
  "plan.xlsx": readFileSync(join(ROOT, "tests/fixtures/example.xlsx")),
});
const instances = dirname(benchmark("scp41"));
for (const name of hasInstances ? readdirSync(instances) : [])
  symlinkSync(join(instances, name), join(cwd, name));
const env = { ...process.env, COVERLAB, COVERLAB_INSTANCES: instances };

// The experiments take minutes and a search may take its whole time limit, so both are cut short.
const SHORTENED = `set -o pipefail; coverlab() {
  case "$*" in
    reproduce*) "$COVERLAB" "$@" --per-size 1 --time-limit 0 --population 12 ;;
    *--time-limit*) "$COVERLAB" "$@" --time-limit 0.1 || [ $? = 3 ] ;;
    *) "$COVERLAB" "$@" ;;
  esac
}`;

/** Runs a command of ours, or sees that make knows its target. Any other would go untested. */
function shell(command) {
  const target = command.match(/^make ([\w-]+)/)?.[1];
  if (target) return run("make", ["--dry-run", target], { cwd: ROOT });
  assert.match(
    command,
    /^(\S*\/)?coverlab /,
    `the manual has a command that its test does not know: ${command}`,
  );
  return run("bash", ["-c", `${SHORTENED}\n${command.replace(/\S*\/coverlab /g, "coverlab ")}`], {
    cwd,
    env,
  });
}

const skipFor = (code) => /scp\w+\.txt|rail\d|reproduce/.test(code) && instancesSkip;

test("a command that this test cannot run fails it", () => {
  for (const command of ["coverlib solve problem.txt", "make nothing", "coverlab solv problem.txt"])
    assert.throws(() => shell(command), assert.AssertionError);
});

for (const { place, language, code } of examples("sh", "bash", "console")) {
  test(`the commands at ${place}`, { skip: skipFor(code) }, () => {
    // A console block shows what is printed too. There, … stands for anything.
    const joined = code.replaceAll("\\\n", "");
    const steps =
      language === "console" ? joined.split(/^\$ /m).slice(1) : joined.split("\n").filter(Boolean);
    for (const [command, ...shown] of steps.map((step) => step.trim().split("\n"))) {
      const printed = shell(command);
      for (const piece of shown.flatMap((line) => line.split("…")))
        assert.ok(printed.includes(piece), printed);
    }
  });
}

for (const { place, code } of examples("js").filter(({ code }) => code.includes('from "coverlab"'))) {
  test(`the program at ${place}`, { skip: skipFor(code) }, () => {
    const given = 'globalThis.bytes = (await import("node:fs")).readFileSync("problem.txt");';
    const printed = run("node", ["--input-type=module"], { cwd, input: `${given}\n${code}` });
    for (const [, shown] of code.matchAll(/\/\/ prints (.*)/g)) assert.ok(printed.includes(shown), printed);
  });
}
