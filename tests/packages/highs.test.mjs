// Another solver must find in our LP export the optimum that `exact` finds in the instance.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import loadHighs from "highs";
import { benchmark, instancesSkip, ROOT } from "../../www/tests/support/machine.js";
import { COVERLAB, run } from "./support.mjs";

const highs = await loadHighs();

function assertSameOptimum(input) {
  const ours = JSON.parse(run(COVERLAB, ["solve", "-", "--algorithm", "exact", "--json"], { input }));
  const theirs = highs.solve(run(COVERLAB, ["convert", "-", "--to", "lp"], { input }), { mip_rel_gap: 0 });
  assert.deepEqual([ours.optimal, theirs.Status], [true, "Optimal"]);
  assert.ok(
    Math.abs(theirs.ObjectiveValue - ours.cost) < 1e-5,
    `${theirs.ObjectiveValue} is not ${ours.cost}`,
  );
}

test("with names, and with decimal, zero and large costs", () => {
  const files = [
    "exports/instance.csv",
    "inputs/decimal-costs.txt",
    "inputs/zero-cost.txt",
    "inputs/large-costs.txt",
  ];
  for (const file of files) assertSameOptimum(readFileSync(join(ROOT, "tests/fixtures", file)));
});

test("on generated instances, some with a fractional relaxation", () => {
  for (const recipe of ["table1-1", "table1-20", "town", "steiner-15", "hypercube-4"]) {
    assertSameOptimum(run(COVERLAB, ["generate", recipe, "--to", "csv"]));
  }
});

test("on scp41", { skip: instancesSkip }, () => {
  assertSameOptimum(readFileSync(benchmark("scp41")));
});
