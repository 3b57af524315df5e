// `memetic` beside the other solvers, and its builds beside each other.

import { CREW, files, UNIT, WEIGHTED } from "./files.js";
import { load, native, wasm } from "./ours.js";
import { mip, python } from "./peers.js";
import { howMany, mean, median, oneTo, percent, row, table, time, times } from "./report.js";

const LIMITS = { pycft: 10, "OR-Tools GLS": 2, HiGHS: 5 };

/** @type {() => void} */
export function peers() {
  const names = Object.keys(LIMITS);
  for (const [group, pattern] of Object.entries({
    "weighted random": WEIGHTED,
    crew: CREW,
    "unit cost": UNIT,
  })) {
    table(`The ${group} files`, "file", "best known", "ours in a tenth of pycft's time", ...names);
    const results = files(pattern).map(contest);

    table(
      "Given the peer's time",
      "peer",
      "we are cheaper",
      "equal",
      "dearer",
      "its time over ours to its cost, median",
    );
    for (const name of names) {
      const duels = results.map((result) => result.duels[name]);
      const count = (sign) => duels.filter((duel) => duel.sign === sign).length;
      row(name, count(-1), count(0), count(1), times(median(duels.map((duel) => duel.speedUp))));
    }
    console.log(
      `\nAs cheap as pycft in a tenth of its time: ${howMany(results, (result) => result.winsInATenth)}.`,
    );
  }
}

/** @type {(file: import("./files.js").File) => { winsInATenth: boolean, duels: object }} */
function contest(file) {
  const loaded = load(file);
  const theirs = {
    pycft: python("cft", loaded.problem, LIMITS.pycft),
    "OR-Tools GLS": python("gls", loaded.problem, LIMITS["OR-Tools GLS"]),
    HiGHS: mip(loaded.problem, LIMITS.HiGHS),
  };
  const ours = (limit, target) => wasm(loaded, { seed: 1, patience: 0 }, limit, target);
  const duel = ({ cost, seconds }) => {
    const toTheirs = ours(seconds, Math.min(cost, Number.MAX_VALUE));
    const sign = Math.sign(ours(seconds, file.best).cost - cost) || 0;
    return { sign, speedUp: toTheirs.cost <= cost ? seconds / toTheirs.seconds : 0 };
  };
  const inATenth = ours(theirs.pycft.seconds / 10, file.best).cost;
  const shown = (cost) => (Number.isFinite(cost) ? cost : "none");
  const cells = Object.values(theirs).map(
    (it) => `${shown(it.cost)}${it.optimal ? ", proven," : ""} in ${time(it.seconds)}`,
  );
  row(file.name, file.best, shown(inATenth), ...cells);
  const duels = Object.fromEntries(Object.entries(theirs).map(([name, result]) => [name, duel(result)]));
  return { winsInATenth: inATenth <= theirs.pycft.cost, duels };
}

/** @type {() => void} */
export function builds() {
  table("The same run to its own end", "file", "algorithm", "native", "wasm", "wasm over native");
  const runs = { memetic: /^(scpa1|scpd1|scpnrg1|rail507|sc_4413_0|scpcyc07)$/, exact: /^(scpd2|scpb4)$/ };
  for (const [algorithm, pattern] of Object.entries(runs)) {
    for (const file of files(pattern)) {
      const loaded = load(file);
      const machine = native(file, loaded.problem, `--algorithm ${algorithm} --seed 1`);
      const web = wasm(loaded, { algorithm, seed: 1 });
      if (machine.generation !== web.generation) throw new Error(`${file.name}: the two runs differ`);
      row(
        file.name,
        `\`${algorithm}\``,
        time(machine.seconds),
        time(web.seconds),
        times(web.seconds / machine.seconds),
      );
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
  for (const file of files(/^(rail507|sc_10370_0|scpcyc09|data\.135)$/)) {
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
