// How good and how quick our own solvers are, in wasm.

import { A_TO_D, CREW, files, UNIT, WEIGHTED } from "./files.js";
import { generate, load, loadRetail, wasm } from "./ours.js";
import { linearOptimum } from "./peers.js";
import { howMany, median, oneTo, percent, row, table, time } from "./report.js";

const SEEDS = oneTo(10);

/** @type {() => import("./ours.js").Loaded[]} */
const firstExperiment = () =>
  oneTo(20).flatMap((size) => SEEDS.map((seed) => generate(`table1-${size}`, 100 * seed + size)));

/** @type {() => void} */
export function targets() {
  table(
    "`memetic`, ten seeds",
    "files",
    "limit",
    "runs that reach the best known",
    "median time",
    "slowest",
    "most above",
  );
  const summarise = (name, limit, runs) => {
    const seconds = runs.map((run) => (run.above <= 0 ? run.seconds : Infinity));
    const [reached, above] = [howMany(seconds, Number.isFinite), Math.max(...runs.map((run) => run.above))];
    row(name, time(limit), reached, time(median(seconds)), time(Math.max(...seconds)), percent(above));
  };
  const attempt = (loaded, seed, limit, best) => {
    const { cost, seconds } = wasm(loaded, { seed, patience: 0 }, limit, best);
    return { seconds, above: cost / best - 1 };
  };
  for (const [name, pattern, limit] of [
    ["weighted random", WEIGHTED, 1],
    ["unit cost", UNIT, 10],
    ["crew", CREW, 5],
  ]) {
    const byFile = files(pattern).map((file) => {
      const loaded = load(file);
      return [file.name, SEEDS.map((seed) => attempt(loaded, seed, limit, file.best))];
    });
    summarise(
      `${byFile.length} ${name}`,
      limit,
      byFile.flatMap(([, runs]) => runs),
    );
    if (pattern === CREW) for (const [file, runs] of byFile) summarise(`· ${file}`, limit, runs);
  }
  const optimum = (loaded) => wasm(loaded, { algorithm: "exact" }).cost;
  summarise(
    "Table 1's 200, one seed",
    1,
    firstExperiment().map((loaded) => attempt(loaded, 1, 1, optimum(loaded))),
  );
}

/** @type {() => void} */
export function generations() {
  table("A generation on the files A to D", "algorithm", "median file", "slowest file");
  for (const algorithm of ["paper", "repair", "memetic"]) {
    const runs = files(A_TO_D).map((file) => wasm(load(file), { algorithm, seed: 1, prove: false }, 0.5));
    const each = runs.map((run) => run.seconds / run.generation);
    row(`\`${algorithm}\``, time(median(each)), time(Math.max(...each)));
  }
}

/** @type {() => void} */
export function proofs() {
  table(
    "Proofs within 10 s, with no setting given",
    "files",
    "algorithm",
    "proven",
    "median time",
    "slowest proof",
  );
  const loadAll = (pattern) => files(pattern).map(load);
  const groups = {
    "Table 1's": firstExperiment(),
    "scp4*, scp6*": loadAll(/^scp[46]/),
    "A to D": loadAll(A_TO_D),
    "sc_*": loadAll(/^sc_/),
    "rail507, rail516": loadAll(/^rail/),
    "retail.dat": [loadRetail()],
  };
  for (const [name, all] of Object.entries(groups)) {
    for (const [algorithm, seeds] of Object.entries({ memetic: oneTo(3), exact: [1] })) {
      const runs = all.flatMap((loaded) => seeds.map((seed) => wasm(loaded, { algorithm, seed }, 10)));
      const seconds = runs.map((run) => (run.optimal ? run.seconds : Infinity));
      const proven = seconds.filter(Number.isFinite);
      const slowest = proven.length > 0 ? Math.max(...proven) : Infinity;
      row(name, `\`${algorithm}\``, howMany(seconds, Number.isFinite), time(median(seconds)), time(slowest));
    }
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
