import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as coverlab from "../../pkg/coverlab.js";

const { default: init, Instance, Run } = coverlab;
const packaged = (name) => readFileSync(new URL(`../../pkg/${name}`, import.meta.url));
await init({ module_or_path: packaged("coverlab_bg.wasm") });

const bytes = (text) => new TextEncoder().encode(text);
const SMALL = bytes("2 3\n4 1 2\n2 1 2\n2 1 3\n");

function finish(run) {
  let status = run.step();
  while (!status.done) status = run.step();
  return status;
}

test("the package exports three classes and their start-up, typed without any", () => {
  assert.deepEqual(Object.keys(coverlab).sort(), ["Instance", "Run", "Tradeoff", "default", "initSync"]);
  const types = String(packaged("coverlab.d.ts")).replace(/\/\*[\s\S]*?\*\//g, "");
  assert.doesNotMatch(types, /\bany\b/);
  assert.match(types, /patience\?: number;/);
});

test("the wasm holds no path of the machine that built it", () => {
  const wasm = packaged("coverlab_bg.wasm");
  assert.ok(!wasm.includes(process.cwd()) && !wasm.includes("/.cargo/"));
});

test("every algorithm solves one instance, which stays usable", () => {
  const instance = Instance.parse(SMALL);
  for (const algorithm of ["paper", "textbook", "repair", "memetic", "greedy", "lagrangian", "exact"]) {
    const run = new Run(instance, { algorithm, seed: 1 });
    assert.equal(finish(run).bestCost, 3, algorithm);
    assert.deepEqual(run.best(), { cost: 3, columns: [2, 3] });
  }
  assert.deepEqual(
    [instance.rows, instance.columns, instance.format, instance.warnings],
    [2, 3, "orlib", []],
  );
});

test("a cost or bound not yet had is null", () => {
  const run = new Run(Instance.parse(SMALL), { algorithm: "greedy" });
  assert.equal(run.best(), null);
  const status = {
    generation: 1,
    bestCost: null,
    lowerBound: null,
    optimal: false,
    done: false,
    stopReason: null,
  };
  assert.deepEqual(run.step(), status);
});

test("a run's settings, with the seed that it drew, repeat it", () => {
  const instance = Instance.parse(SMALL);
  const first = new Run(instance, { algorithm: "paper", population: 2, patience: 5, seed: undefined });
  assert.deepEqual(finish(new Run(instance, first.settings)), finish(first));
});

test("a run gives its diversity and its evaluations, if it has a population", () => {
  const instance = Instance.parse(SMALL);
  const run = new Run(instance, { algorithm: "textbook", population: 5, elites: 1, density: 1 });
  assert.deepEqual([run.diversity(), run.evaluations()], [0, 5]);
  run.step();
  assert.equal(run.evaluations(), 9);
  const greedy = new Run(instance, { algorithm: "greedy" });
  assert.deepEqual([greedy.diversity(), greedy.evaluations()], [null, null]);
});

test("options reach the reader", () => {
  const run = new Run(Instance.parse(SMALL, { format: "orlib", unitCosts: true }));
  assert.equal(finish(run).bestCost, 1);
});

test("bad input throws an Error that names the cause", () => {
  const instance = Instance.parse(SMALL);
  const refusals = [
    [() => Instance.parse(bytes("")), /empty/],
    [() => Instance.parse("2 3"), /Uint8Array/],
    [() => Instance.parse(SMALL, { fromat: "rail" }), /unknown option "fromat"/],
    [() => Instance.parse(SMALL, { format: "pdf" }), /pdf/],
    [() => new Run(instance, { popsize: 3 }), /unknown setting "popsize"/],
    [() => new Run(instance, { population: 1 }), /population must be/],
    [() => new Run(instance, { seed: [1] }), /seed must be/],
    [() => new Run(instance, "memetic"), /must be an object/],
  ];
  for (const [attempt, cause] of refusals) {
    assert.throws(attempt, (error) => error instanceof Error && cause.test(error.message));
  }
});
