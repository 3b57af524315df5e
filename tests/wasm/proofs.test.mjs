// Proofs on instances too large to try every subset of, against HiGHS. COVERLAB_CASES makes it longer.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { mip } from "../../benches/solvers/peers.js";
import init, { Instance, Run } from "../../pkg/coverlab.js";

await init({ module_or_path: readFileSync(new URL("../../pkg/coverlab_bg.wasm", import.meta.url)) });

let state = 1;
const below = (limit) => (state = (state * 48_271) % 2_147_483_647) % limit;

/** A cost for a column of so many rows. Those that follow its size leave the narrow gaps of crew problems. */
const COSTS = {
  unit: () => 1,
  "often zero": () => below(4),
  "by size": (rows) => 1000 * rows + below(300),
  cents: (rows) => (100 * rows + below(40)) / 100,
  sevenths: (rows) => (50 * rows + below(30)) / 7,
};

/** Columns that cover nearby rows, so that presolve and components have something to find. */
function problemWith(cost) {
  const [rows, reach] = [20 + below(25), 4 + below(30)];
  const near = (first) => [
    ...new Set([first, ...Array.from({ length: 1 + below(4) }, () => (first + below(reach)) % rows)]),
  ];
  const columns = Array.from({ length: rows + below(2 * rows) }, (_, column) => near(column % rows));
  return { rows, columns, costs: columns.map((list) => cost(list.length)) };
}

for (const [name, cost] of Object.entries(COSTS)) {
  test(`with ${name} costs, what is proven is HiGHS's optimum, and presolve loses no cover`, () => {
    for (let seed = 0; seed < Number(process.env.COVERLAB_CASES ?? 6); seed++) {
      const problem = problemWith(cost);
      const [instance, optimum] = [Instance.fromSets(problem.columns, problem.costs), mip(problem, 60).cost];
      const lists = [{ algorithm: "exact" }, { algorithm: "exact", presolve: false }, { patience: 0 }].map(
        (settings) => {
          const run = new Run(instance, { seed, covers: 30, ...settings });
          let status;
          do {
            status = run.step();
            assert.ok(status.lowerBound <= optimum + 1e-9);
            assert.ok(!status.optimal || Math.abs(status.bestCost - optimum) < 1e-9);
          } while (!status.done);
          const { covers, complete } = run.covers();
          assert.ok(status.optimal && covers.length > 0);
          return complete ? covers : covers.length;
        },
      );
      assert.deepEqual(lists.slice(1), [lists[0], lists[0]]);
    }
  });
}
