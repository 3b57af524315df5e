import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import loadHighs from "highs";
import init, { Instance, Run, Tradeoff } from "../../pkg/coverlab.js";

await init({ module_or_path: readFileSync(new URL("../../pkg/coverlab_bg.wasm", import.meta.url)) });
const highs = await loadHighs();

const towns = Instance.parse(readFileSync(new URL("../fixtures/towns.csv", import.meta.url)), { radius: 20 });

function finish(instance, settings) {
  const run = new Run(instance, { seed: 1, ...settings });
  let status = run.step();
  while (!status.done) status = run.step();
  return { ...status, best: run.best() };
}

test("a goal gives a new instance, whose run tells what is covered", () => {
  const { best, covered, upperBound, optimal } = finish(towns.withGoal({ budget: 1 }));
  assert.deepEqual(
    [best, covered, upperBound, optimal],
    [{ cost: 1, columns: [2], covered: 75000 }, 75000, 75000, true],
  );
  assert.equal(finish(towns.withGoal({ budget: 1, weights: new Float64Array(10).fill(2) })).covered, 6);
  assert.deepEqual(towns.coverage(["Ashford", "Belgate"]).slice(0, 4), [[1, 2], [2, 1], [2], []]);
  for (const [goal, gist] of [
    [{ capacity: 3 }, /capacities and exact covers are not supported/],
    [{ times: 1.5 }, /times must be a whole number/],
    [{ share: "half" }, /share must be a number/],
    [{ share: 0.5, budget: 1 }, /two goals/],
    [{ budget: 1, weights: [1, 1, null, 1, 1, 1, 1, 1, 1, 1] }, /weight of row 3 \("Coldfield"\)/],
  ])
    assert.throws(() => towns.withGoal(goal), gist);
});

test("with a goal among the options, a row that nothing covers is no error", () => {
  const file = new TextEncoder().encode(",A,B\np,1,0\nq,0,0\n");
  assert.throws(() => Instance.parse(file), /no column covers row 2/);
  assert.equal(Instance.parse(file, { goal: { share: 0.5 } }).rows, 2);
});

test("the curve steps like a run", () => {
  const curve = new Tradeoff(towns, { seed: 1 });
  while (!curve.step().done);
  assert.deepEqual(curve.points()[1], { cost: 1, covered: 75000, columns: [2], optimal: true });
  assert.equal(curve.points().at(-1).covered, towns.totalWeight);
});

function randomCase(seed) {
  let state = seed;
  const below = (count) => {
    state = (state * 48271) % 2147483647;
    return state % count;
  };
  const [rows, columns] = [40 + below(30), 50 + below(40)];
  const lists = Array.from({ length: rows }, () => [
    ...new Set(Array.from({ length: 7 }, () => below(columns))),
  ]);
  const costs = Array.from({ length: columns }, () => (seed % 2 ? 1 : 1 + below(30)));
  const text = [
    rows,
    columns,
    ...costs,
    ...lists.flatMap((list) => [list.length, ...list.map((at) => at + 1)]),
  ];
  const instance = Instance.parse(new TextEncoder().encode(text.join(" ")), { format: "orlib" });
  return {
    lists,
    costs,
    instance,
    weights: lists.map(() => below(50)),
    times: lists.map(() => 1 + below(3)),
  };
}

function programme({ lists, costs }, { times, weights, share, budget }) {
  const cost = costs.map((cost, column) => `${cost} x${column}`).join(" + ");
  const weight = weights?.map((weight, row) => `${weight} y${row}`).join(" + ");
  const rows = lists.map(
    (list, row) =>
      `${list.map((at) => `x${at}`).join(" + ")} ${times ? `>= ${times[row]}` : `- y${row} >= 0`}`,
  );
  if (share) rows.push(`${weight} >= ${share * weights.reduce((a, b) => a + b)}`);
  if (budget) rows.push(`${cost} <= ${budget}`);
  const names = [...costs.map((_, at) => `x${at}`), ...(times ? [] : lists.map((_, at) => `y${at}`))];
  return `${budget ? `Maximize\n${weight}` : `Minimize\n${cost}`}\nSubject To\n${rows.join("\n")}\nBinary\n${names.join("\n")}\nEnd\n`;
}

test("on cases too large for every subset, each goal's optimum is that of HiGHS", () => {
  for (let seed = 1; seed <= 8; seed++) {
    const problem = randomCase(seed);
    const { weights, times } = problem;
    for (const goal of [{ times }, { weights, share: 0.85 }, { weights, budget: seed % 2 ? 5 : 40 }]) {
      const optimum = Math.round(highs.solve(programme(problem, goal), { mip_rel_gap: 0 }).ObjectiveValue);
      for (const algorithm of ["exact", "memetic"]) {
        const { covered, bestCost, optimal } = finish(problem.instance.withGoal(goal), {
          algorithm,
          patience: 0,
        });
        assert.deepEqual(
          [goal.budget ? covered : bestCost, optimal],
          [optimum, true],
          `seed ${seed}, ${algorithm}`,
        );
      }
    }
  }
});
