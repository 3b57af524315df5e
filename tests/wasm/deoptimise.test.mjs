// V8 may drop a caller's optimised code in the middle of a step. See scripts/build-wasm.mjs.

import assert from "node:assert/strict";
import { test } from "node:test";
import { ROOT } from "../../www/tests/support/machine.js";
import { run } from "../packages/support.mjs";

const PROGRAM = `
  import { readFileSync } from "node:fs";
  import { initSync, Instance, Run } from "./pkg/coverlab.js";
  initSync({ module: readFileSync("pkg/coverlab_bg.wasm") });
  const run = new Run(Instance.parse(Buffer.from("2 3 4 1 2 2 1 2 2 1 3"), { format: "orlib" }), { algorithm: "paper" });
  const { step } = Run.prototype;
  %PrepareFunctionForOptimization(step);
  for (let count = 0; count < 50; count++) run.step();
  %OptimizeFunctionOnNextCall(step);
  run.step();
  Object.defineProperty(Object.prototype, "bestCost", { set() { %DeoptimizeFunction(step); } });
  console.log(run.step().generation);`;

test("a step survives the deoptimisation of its caller", () => {
  const flags = ["--allow-natives-syntax", "--input-type=module"];
  assert.equal(run("node", flags, { cwd: ROOT, input: PROGRAM }).trim(), "52");
});
