// What a program does with its own data: sets, restrictions, a start, and all optimal covers.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import init, { Instance, Run } from "../../pkg/coverlab.js";

await init({ module_or_path: readFileSync(new URL("../../pkg/coverlab_bg.wasm", import.meta.url)) });

const ALGORITHMS = ["paper", "repair", "memetic", "greedy", "lagrangian", "exact"];
const SETS = { Elm: ["a", "b"], Oak: ["b", "c"], Yew: ["c", "a"], Ash: ["a", "b", "c"] };
const trees = () => Instance.fromSets(SETS, [1, 1, 1, 3]);

function finished(instance, settings) {
  const run = new Run(instance, { seed: 1, ...settings });
  while (!run.step().done);
  return run;
}

test("sets come as arrays, objects, Maps and Sets", () => {
  const plain = Instance.fromSets([[2, 1], new Set([3, "2"]), Uint8Array.of(3), []]);
  assert.deepEqual([plain.rows, plain.columns, plain.rowNames, plain.columnNames], [3, 4, null, null]);
  assert.deepEqual(Instance.fromSets([[0, 10], [5]]).rowNames, ["0", "5", "10"]);
  for (const sets of [SETS, new Map(Object.entries(SETS))]) {
    const named = Instance.fromSets(sets, { Ash: 1.5, Yew: 1, Oak: 1, Elm: 1 });
    assert.deepEqual([named.rowNames, named.columnNames], [["a", "b", "c"], Object.keys(SETS)]);
    assert.deepEqual(finished(named).best(), { cost: 1.5, columns: [4] });
  }
});

test("every algorithm keeps to restrictions, and the instance that they came from stays free", () => {
  const free = trees();
  const instance = free.restricted({ require: ["Yew"] }).restricted({ forbid: [1] });
  assert.deepEqual(
    [instance.columns, instance.required, instance.forbidden, free.required],
    [4, [3], [1], []],
  );
  for (const algorithm of ALGORITHMS) {
    assert.deepEqual(finished(instance, { algorithm }).best(), { cost: 2, columns: [2, 3] }, algorithm);
  }
});

test("every algorithm takes a start, and lists all optimal covers", () => {
  for (const algorithm of ALGORITHMS) {
    const run = new Run(trees(), { algorithm, density: 0, covers: 3 });
    run.offer(["Elm", 2]);
    assert.equal(run.best().cost, 2);
    while (!run.step().done);
    assert.deepEqual(run.covers(), {
      covers: [
        [1, 2],
        [1, 3],
        [2, 3],
      ],
      complete: true,
    });
  }
  const { covers, complete } = finished(trees(), { covers: 2 }).covers();
  assert.deepEqual([covers.length, complete], [2, false]);
});

test("a population and the reasons are in the user's columns", () => {
  const run = finished(trees().restricted({ require: ["Oak"] }));
  assert.equal(run.population().length, 12);
  assert.deepEqual(run.population()[0], { cost: 2, isCover: true, columns: [1, 2] });
  assert.equal(run.reasons()[0], "Oak is required");
  assert.deepEqual(finished(trees(), { algorithm: "exact" }).population(), []);
});

test("bad sets, restrictions and starts throw an Error that names the cause", () => {
  const refusals = [
    [() => Instance.fromSets("ab"), /sets must be an array or an object/],
    [() => Instance.fromSets([]), /at least one row/],
    [() => Instance.fromSets([[1], "ab"]), /set 2 must be an array/],
    [() => Instance.fromSets({ A: [Number.NaN] }), /set "A" must be an array of numbers or strings/],
    [() => Instance.fromSets([[1]], [1, 2]), /1 sets and 2 costs/],
    [() => Instance.fromSets([[1]], ["3"]), /cost of set 1 must be a number/],
    [() => Instance.fromSets([[1]], [-1]), /column 1 has a negative cost/],
    [() => Instance.fromSets({ A: [1] }, { B: 1 }), /a cost for "B", but no such set/],
    [() => trees().restricted({ required: [1] }), /unknown restriction "required"/],
    [() => trees().restricted({ require: "Elm" }), /require must be an array/],
    [() => trees().restricted({ require: [0] }), /no column 0/],
    [() => trees().restricted({ require: [1.5] }), /no column 1.5/],
    [
      () => trees().restricted({ forbid: ["Elm", "Yew", "Ash"] }),
      /only forbidden columns cover row 1 \("a"\)/,
    ],
    [() => new Run(trees()).offer([1]), /no cover: they miss row 3 \("c"\)/],
    [() => new Run(trees().restricted({ forbid: [4] })).offer([4]), /"Ash"\), which is forbidden/],
  ];
  for (const [attempt, cause] of refusals) {
    assert.throws(attempt, (error) => error instanceof Error && cause.test(error.message), String(cause));
  }
});
