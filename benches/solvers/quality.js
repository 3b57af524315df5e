// How good and how quick our own solvers are, in wasm.

import { A_TO_D, CREW, files, UNIT, WEIGHTED } from "./files.js";
import { generate, load, wasm } from "./ours.js";
import { linearOptimum } from "./peers.js";
import { howMany, median, oneTo, percent, row, table, time } from "./report.js";

const SEEDS = oneTo(5);
/** A run is given this long to end by itself. */
const LONGEST_WAIT = 20;

/** @type {() => [import("./ours.js").Loaded, number][]} The paper's first experiment, with its optima. */
const firstExperiment = () =>
  oneTo(20).flatMap((size) =>
    oneTo(10).map((seed) => {
      const loaded = generate(`table1-${size}`, 100 * seed + size);
      return [loaded, wasm(loaded, { algorithm: "exact" }).cost];
    }),
  );

/** @type {(seconds: number[]) => string} */
const medianAndSlowest = (seconds) => [median(seconds), Math.max(...seconds)].map(time).join("; ");

/** @type {() => void} */
export function targets() {
  const headings = [
    "runs that reach the best known",
    "most above",
    "time to it: median; slowest",
    "wait for the end: median; slowest",
  ];
  table("`memetic`", "files", "limit", ...headings, "proven", "`exact` proves");
  const loadAll = (pattern) => files(pattern).map((file) => [load(file), file.best]);
  for (const [name, all, limit] of [
    ["of Table 1's sizes", firstExperiment(), 1],
    ["`scp4*`, `scp6*`", loadAll(/^scp[46]/), 1],
    ["`scpa*` to `scpd*`", loadAll(A_TO_D), 1],
    ["`scpnr*`", loadAll(/^scpnr/), 1],
    ["`sc_*`, `rail516`", loadAll(/^(sc_|rail516)/), 5],
    ["`rail507`", loadAll(/^rail507/), 5],
    ["of unit cost", loadAll(new RegExp(`^(?!scpcyc09|data\\.135)${UNIT.source}`)), 10],
    ["`data.135`", loadAll(/^data\.135/), 10],
    ["`scpcyc09`", loadAll(/^scpcyc09/), 10],
  ]) {
    const runs = all.flatMap(([loaded, best]) =>
      SEEDS.map((seed) => {
        const { cost, seconds } = wasm(loaded, { seed, patience: 0 }, limit, { cost: best });
        return { above: cost / best - 1, seconds: cost <= best ? seconds : Infinity };
      }),
    );
    const ends = all.map(([loaded]) => wasm(loaded, { seed: 1 }, LONGEST_WAIT));
    const isProven = ({ optimal }) => optimal;
    const exact = all.map(([loaded]) => wasm(loaded, { algorithm: "exact" }, 2));
    row(
      all.length > 1 ? `${all.length} ${name}` : name,
      time(limit),
      howMany(runs, ({ above }) => above <= 0),
      percent(Math.max(...runs.map(({ above }) => above))),
      medianAndSlowest(runs.map(({ seconds }) => seconds)),
      medianAndSlowest(ends.map(({ done, seconds }) => (done ? seconds : Infinity))).replaceAll(
        "never",
        `over ${LONGEST_WAIT} s`,
      ),
      ends.filter(isProven).length,
      exact.filter(isProven).length,
    );
  }
}

/** @type {() => void} */
export function bounds() {
  table(
    "`lagrangian` against HiGHS's LP optimum",
    "files",
    "furthest below it",
    "median time",
    "its covers, median above the best known",
  );
  for (const [name, pattern] of Object.entries({ "weighted random": WEIGHTED, crew: CREW })) {
    const runs = files(pattern).map((file) => {
      const loaded = load(file);
      const { bound, cost, seconds } = wasm(loaded, { algorithm: "lagrangian" });
      if (bound > file.best) throw new Error(`${file.name}: the bound ${bound} is above a known cover`);
      return {
        below: Math.max(0, 1 - bound / linearOptimum(loaded.problem)),
        above: cost / file.best - 1,
        seconds,
      };
    });
    const all = (key) => runs.map((run) => run[key]);
    row(
      name,
      percent(Math.max(...all("below"))),
      time(median(all("seconds"))),
      percent(median(all("above"))),
    );
  }
}
