// One seed gives one run, in the native program and in the wasm.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import init, { Instance, Run } from "../../pkg/coverlab.js";
import { COVERLAB } from "../packages/support.mjs";

await init({ module_or_path: readFileSync(new URL("../../pkg/coverlab_bg.wasm", import.meta.url)) });

const folder = mkdtempSync(join(tmpdir(), "coverlab-"));
after(() => rmSync(folder, { recursive: true }));

const coverlab = (args, input) => execFileSync(COVERLAB, args, { input });

/** Decimal costs, nearly equal: rounding could differ, and no bound ends a run early. */
function hardInstance(rows, columns) {
  let state = 1;
  const below = (limit) => (state = (state * 48_271) % 2_147_483_647) % limit;
  const costs = Array.from({ length: columns }, () => 1 + below(100) / 250);
  const lists = Array.from({ length: rows }, () => [
    ...new Set(Array.from({ length: 6 }, () => 1 + below(columns))),
  ]);
  return Buffer.from(
    [[rows, columns], costs, ...lists.map((list) => [list.length, ...list])]
      .map((line) => line.join(" "))
      .join("\n"),
  );
}

const file = hardInstance(120, 90);

function native(settings) {
  const history = join(folder, "history.csv");
  const flags = Object.entries(settings).map(([name, value]) => `--${name}=${value}`);
  const { cost, columns } = JSON.parse(
    coverlab(["solve", "-", "--json", "--history", history, ...flags], file),
  );
  const rows = readFileSync(history, "utf8")
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split(","));
  const bests = rows.map(([generation, , best]) => [Number(generation), best ? Number(best) : null]);
  return { cover: { cost, columns }, bests: bests.filter(([generation]) => generation > 0) };
}

function wasm(settings) {
  const run = new Run(Instance.parse(file), settings);
  const bests = new Map();
  let status;
  do {
    status = run.step();
    if (status.generation > 0) bests.set(status.generation, status.bestCost);
  } while (!status.done);
  return { cover: run.best(), bests: [...bests] };
}

const ALGORITHMS = ["paper", "textbook", "repair", "memetic", "greedy", "lagrangian", "exact"];
const OPERATORS = [
  { algorithm: "textbook", selection: "rank", recombination: "twoPoint", replacement: "steadyState" },
  { algorithm: "textbook", selection: "roulette", recombination: "onePoint", replacement: "plus" },
];

for (const given of [...ALGORITHMS.map((algorithm) => ({ algorithm })), ...OPERATORS]) {
  test(`${Object.values(given).join(" ")} makes the same run in native and wasm`, () => {
    // A seed above 2³² would show one that is cut to wasm's word.
    const settings = { ...given, seed: 2 ** 40 + 3, patience: 40 };
    const expected = native(settings);
    assert.ok(expected.bests.length > 10, "the run is long enough to differ");
    assert.deepEqual(wasm(settings), expected);
  });
}
