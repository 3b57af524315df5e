// The same solver as wasm and native, and on one core and two.

import { files, hardFiles } from "./files.js";
import { load, native, wasm } from "./ours.js";
import { howMany, mean, median, oneTo, percent, row, table, time, times } from "./report.js";

const TRIES = 3;
const SECONDS = 1.5;
/** The native run stops within a generation, which must be a small part of its time. */
const FEWEST_GENERATIONS = 5;

/** @type {() => void} */
export function builds() {
  table(
    "The same generations, the median of three tries",
    "file",
    "algorithm",
    "native",
    "wasm",
    "wasm over native",
  );
  const hard = hardFiles().filter(({ name }) => /^(hs_heuristic_072|scpnrh1|ramos3|routes-573)$/.test(name));
  const runs = { memetic: [...files(/^(scpd1|scpnrg1|rail507)$/), ...hard], exact: files(/^scpd2$/) };
  for (const [algorithm, all] of Object.entries(runs)) {
    for (const file of all) {
      const loaded = load(file);
      const pairs = oneTo(TRIES).map(() => {
        const machine = native(
          file,
          loaded.problem,
          `--algorithm ${algorithm} --seed 1 --time-limit ${SECONDS}`,
        );
        if (machine.generation < FEWEST_GENERATIONS)
          throw new Error(`${file.name}: too few generations to time`);
        const until = { generation: machine.done ? Infinity : machine.generation };
        return [machine.seconds, wasm(loaded, { algorithm, seed: 1 }, Infinity, until).seconds];
      });
      const [machine, web] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
      row(file.name, `\`${algorithm}\``, time(machine), time(web), times(web / machine));
    }
  }
}

/** @type {() => void} */
export function cores() {
  table(
    "Runs that reach the best known, and mean cost above it; native, twenty seeds",
    "file",
    "limit",
    "one thread",
    "two threads",
  );
  for (const file of files(/^(rail507|data\.135)$/)) {
    const [{ problem }, limit] = [load(file), 0.5];
    const cells = [1, 2].map((threads) => {
      // Islands take the next seeds, so these are ten apart.
      const flags = (seed) => `--threads ${threads} --seed ${10 * seed} --patience 0 --time-limit ${limit}`;
      const above = oneTo(20).map((seed) => native(file, problem, flags(seed)).cost / file.best - 1);
      return `${howMany(above, (share) => share <= 0)}, ${percent(mean(above))}`;
    });
    row(file.name, time(limit), ...cells);
  }
}
