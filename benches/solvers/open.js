// Graphs, whose bounds need cuts, and maps, natively and on one thread. HiGHS runs beside them.

import { openFiles, problemOf } from "./files.js";
import { asFile } from "./generated.js";
import { coverlab, native } from "./ours.js";
import { PARSERS } from "./parse.js";
import { python } from "./peers.js";
import { mean, oneTo, row, table, time } from "./report.js";

const LIMIT = 10;
const SEEDS = 3;

/** @type {(file: import("./files.js").File, problem: import("./parse.js").Problem, flags?: string) => number[]} */
const costs = (file, problem, flags = "--algorithm memetic") =>
  oneTo(SEEDS).map(
    (seed) => native(file, problem, `--seed ${seed} --patience 0 --time-limit ${LIMIT} ${flags}`).cost,
  );

/** @type {() => void} */
export function graphs() {
  table(
    `Cost (bound) after ${time(LIMIT)}`,
    "file",
    "`memetic`",
    "proven in",
    "without `prove`",
    "HiGHS",
    "proven in",
  );
  for (const file of openFiles("bounds")) {
    const problem = problemOf(file);
    const [ours, without] = ["on", "off"].map((prove) =>
      native(file, problem, `--seed 1 --patience 0 --time-limit ${LIMIT} --prove=${prove}`),
    );
    const cells = ({ cost, bound, optimal, seconds }) => [
      `${cost} (${Math.ceil(bound - 1e-6)})`,
      optimal ? time(seconds) : "",
    ];
    row(file.name, ...cells(ours), cells(without)[0], ...cells(python("highs", problem, LIMIT)));
  }
}

/** @type {() => void} */
export function maps() {
  table(
    `Costs after ${time(LIMIT)}, by seed`,
    "file",
    "best known",
    "Root",
    "`memetic`",
    "mean without recombination",
  );
  for (const file of openFiles("geometric")) {
    const problem = problemOf(file);
    const without = costs(
      file,
      problem,
      "--population 2 --reproduction 0 --crossover 0 --mutation 1 --graft=off",
    );
    row(file.name, file.best, file.root, costs(file, problem).join(", "), mean(without).toFixed(1));
  }
}

/** @type {() => void} */
export function designs() {
  table(`Steiner systems after ${time(LIMIT)}, by seed`, "columns", "`memetic`");
  for (const points of [1215, 2187]) {
    const problem = PARSERS.orlib(coverlab("generate", "steiner", "--points", `${points}`));
    row(points, costs(asFile(problem), problem).join(", "));
  }
}
