// Whether each specialist method pays, on the files that it is for.

import { files, hardFiles, problemOf } from "./files.js";
import { asFile, mesh, sparse } from "./generated.js";
import { native } from "./ours.js";
import { mean, oneTo, row, table, time } from "./report.js";

const LIMIT = 5;
const SEEDS = 3;

const FAMILIES = {
  "swap-search": /^(hs_heuristic_0(01|04|40|72)|ds_exact|scpnrg1|frb53)/,
  anneal: /^(hs_heuristic_0(01|44)|ds_heuristic|mesh|random)/,
  symmetry: /^(scpcyc10|data|ramos3)/,
  beam: /^scp(d1|nre1|nrg1|nrh1)/,
  span: /^(hs_heuristic_0(01|04|40|72)|mesh)/,
  "full-pricing": /^(routes|rail507)/,
};

/** @type {() => void} */
export function methods() {
  const generated = Object.entries({ mesh: mesh(500), random: sparse(1_000_000, 300_000, 3) });
  const all = [
    ...[...hardFiles(), ...files(/^rail507$/)].map((file) => ({ file, problem: () => problemOf(file) })),
    ...generated.map(([name, problem]) => ({ file: { ...asFile(problem), name }, problem: () => problem })),
  ];
  table(
    `Mean cost after ${time(LIMIT)}, and the range of ${SEEDS} seeds`,
    "file",
    "`memetic`",
    "without",
    "cost",
  );
  for (const { file, problem: read } of all) {
    const switches = Object.keys(FAMILIES).filter((name) => FAMILIES[name].test(file.name));
    if (switches.length === 0) continue;
    const problem = read();
    const measure = (given) => {
      const flags = (seed) => `--seed ${seed} --patience 0 --time-limit ${LIMIT} ${given}`;
      const costs = oneTo(SEEDS).map((seed) => native(file, problem, flags(seed)).cost);
      return `${mean(costs).toFixed(1)} (${Math.min(...costs)} to ${Math.max(...costs)})`;
    };
    const whole = measure("--algorithm memetic");
    for (const name of switches) row(file.name, whole, name, measure(`--${name}=off`));
  }
}
