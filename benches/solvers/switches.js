// What each switch adds on the way from `paper` to `memetic`.

import { files } from "./files.js";
import { load, wasm } from "./ours.js";
import { mean, oneTo, percent, row, table, time } from "./report.js";

const GROUPS = {
  "A.1 to D.1": /^scp[a-d]1$/,
  "NRG.1, NRH.1": /^scpnr[gh]1$/,
  "rail507, sc_10370_0, sc_4413_0": /^(rail507|sc_10370_0|sc_4413_0)$/,
  "scpclr12, scpcyc08": /^(scpclr12|scpcyc08)$/,
};
const LADDER = [
  "sparseStart",
  "repair",
  "dropRedundant",
  "noDuplicates",
  "fusion",
  "core",
  "localSearch",
  "reprice",
  "graft",
  "restarts",
  "greedyStart",
  "presolve",
  "prove",
  "swapSearch",
  "anneal",
  "symmetry",
  "beam",
  "span",
  "fullPricing",
];
const LIMIT = 1;

/** @type {() => void} */
export function switches() {
  const groups = Object.values(GROUPS).map((pattern) =>
    files(pattern).map((file) => [load(file), file.best]),
  );
  const measure = (name, settings, limit = LIMIT) => {
    const cells = groups.map((group) => {
      const runs = group.flatMap(([loaded, best]) =>
        oneTo(3).map((seed) => {
          const { cost, seconds } = wasm(loaded, { ...settings, seed, patience: 0 }, limit, { cost: best });
          return { above: cost / best - 1, seconds };
        }),
      );
      const above = mean(runs.map((run) => run.above));
      return above > 0 ? percent(above) : `best in ${time(mean(runs.map((run) => run.seconds)))}`;
    });
    row(name, ...cells);
  };

  table(
    `Mean cost above the best known after ${time(LIMIT)}, three seeds`,
    "settings",
    ...Object.keys(GROUPS),
  );
  const ladder = { algorithm: "paper" };
  measure("`paper`, given 5 s", ladder, 5);
  for (const name of LADDER) {
    ladder[name] = true;
    // Fusion is of use only if most offspring have two parents, and local search only with few offspring.
    if (name === "fusion") Object.assign(ladder, { algorithm: "repair" });
    if (name === "localSearch") {
      const later = LADDER.filter((other) => !(other in ladder)).map((other) => [other, false]);
      Object.assign(ladder, { algorithm: "memetic" }, Object.fromEntries(later));
    }
    measure(`+ \`${name}\``, ladder);
  }
}
