import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import init, { Instance, Run } from "../../pkg/coverlab.js";

await init({ module_or_path: readFileSync(new URL("../../pkg/coverlab_bg.wasm", import.meta.url)) });

const ring = Instance.fromSets(
  Array.from({ length: 30 }, (_, at) => [at, (at + 1) % 30, (at + 5) % 30]),
  Array.from({ length: 30 }, (_, at) => 1 + (at % 7)),
);

function flip(genes, _, random) {
  genes[Math.floor(random() * genes.length)] ^= 1;
  return genes;
}

const mix = (first, second, _, random) => first.map((gene, at) => (random() < 0.5 ? gene : second[at]));

function after(generations, settings) {
  const run = new Run(ring, { seed: 1, population: 10, ...settings });
  while (run.step().generation < generations);
  return run;
}

test("a run with the caller's operators repeats, and its settings say how", () => {
  const run = after(20, { mutate: flip, cross: mix });
  assert.equal(run.settings.algorithm, "textbook");
  assert.deepEqual(after(20, run.settings).population(), run.population());
  assert.notDeepEqual(after(20, { mutate: flip, cross: mix, seed: 2 }).population(), run.population());
  // The Python package's tests have the same operators, and expect the same.
  assert.deepEqual(run.best().columns, [1, 3, 7, 8, 10, 13, 15, 17, 19, 20, 22, 24, 25, 27, 30]);
});

test("an operator gets the costs and sets, and may return any array of genes", () => {
  let seen;
  const mutate = (genes, problem) => {
    seen = problem;
    return genes.map(() => true);
  };
  assert.equal(after(1, { mutate, elites: 0 }).population()[0].columns.length, 30);
  assert.deepEqual(
    [seen.rows, seen.costs[8], seen.sets[2], seen.coveredBy[0]],
    [30, 2, [2, 3, 7], [0, 25, 29]],
  );
  const typed = (...given) => Uint8Array.from(flip(...given));
  assert.deepEqual(after(5, { mutate: typed }).population(), after(5, { mutate: flip }).population());
});

test("a bad child or an exception stops the run with its message, and the best cover stays", () => {
  const mine = new RangeError("mine");
  const thrower = () => {
    throw mine;
  };
  for (const [operators, message] of [
    [{ mutate: (genes) => genes.slice(1) }, /^mutate failed: its child has 29 genes, but needs 30/],
    [{ mutate: () => [] }, /has 0 genes/],
    [{ mutate: () => {} }, /returned undefined, but must return an array/],
    [{ mutate: (genes) => genes.join("") }, /returned the string/],
    [{ mutate: async (genes) => genes }, /returned an object/],
    [{ mutate: (genes) => genes.with(3, 0.5) }, /has 0.5 at index 3/],
    [{ mutate: (genes) => genes.map(String) }, /has the string "[01]" at index 0/],
    [{ mutate: (genes) => genes.with(4, [0, 1]) }, /has an object at index 4/],
    [{ cross: thrower }, /^cross failed: mine$/],
  ]) {
    const run = new Run(ring, { seed: 1, density: 0.9, ...operators });
    const before = run.best();
    assert.throws(() => run.step(), { message, ...(operators.cross && { cause: mine }) });
    const { done, stopReason } = run.step();
    assert.deepEqual([done, stopReason], [true, "failed"]);
    assert.ok(run.best().cost <= before.cost);
  }
});

test("an operator that is no function, or would never be called, is refused", () => {
  assert.throws(() => new Run(ring, { mutate: "flip" }), /mutate must be a function/);
  assert.throws(() => new Run(ring, { cross: mix, algorithm: "exact" }), /cross needs an algorithm/);
});
