// `memetic` beside the other solvers.

import { CREW, files, UNIT, WEIGHTED } from "./files.js";
import { asFile, siting as sitingProblem } from "./generated.js";
import { load, native, wasm } from "./ours.js";
import { mip, python } from "./peers.js";
import { median, row, table, time, times } from "./report.js";

const LIMIT = 5;
const SITING_LIMIT = 10;

/** @type {Record<string, (problem: import("./parse.js").Problem) => ReturnType<typeof python>>} */
const PEERS = {
  pycft: (problem) => python("cft", problem, LIMIT),
  "OR-Tools": (problem) => python("gls", problem, LIMIT / 2),
  "HiGHS, native": (problem) => python("highs", problem, LIMIT),
  "HiGHS, wasm": (problem) => mip(problem, LIMIT),
};

/** @type {(file: import("./files.js").File) => Record<string, { sign: number, speedUp: number, proofs: boolean[] }>} */
function contest(file) {
  const loaded = load(file);
  const settings = { seed: 1, patience: 0 };
  const ours = wasm(loaded, settings, LIMIT);
  const duel = ({ cost, found, optimal }) => {
    const toTheirs = Number.isFinite(cost) && found !== undefined && wasm(loaded, settings, LIMIT, { cost });
    const speedUp = toTheirs && (toTheirs.cost <= cost ? found / toTheirs.seconds : 0);
    return { name: file.name, sign: Math.sign(ours.cost - cost), speedUp, proofs: [ours.optimal, optimal] };
  };
  return Object.fromEntries(
    Object.entries(PEERS).map(([name, solve]) => [name, duel(solve(loaded.problem))]),
  );
}

/** @type {() => void} */
export function peers() {
  const headings = [
    "we are cheaper",
    "equal",
    "dearer",
    "its time to its cost over ours, median",
    "it is sooner on",
  ];
  table(`At most ${time(LIMIT)} each`, "files", "peer", ...headings, "proofs, ours to its");
  for (const [group, pattern] of Object.entries({
    "weighted random": WEIGHTED,
    crew: CREW,
    "unit cost": UNIT,
  })) {
    const results = files(pattern).map(contest);
    for (const peer of Object.keys(PEERS)) {
      const duels = results.map((result) => result[peer]);
      const named = (some) =>
        some.length > 0 && some.length < 4 ? some.map(({ name }) => name).join(", ") : some.length;
      const [cheaper, equal, dearer] = [-1, 0, 1].map((sign) => duels.filter((duel) => duel.sign === sign));
      const timed = duels.filter(({ speedUp }) => speedUp !== false);
      const speed =
        timed.length > 0
          ? [
              times(median(timed.map(({ speedUp }) => speedUp))),
              named(timed.filter(({ speedUp }) => speedUp < 1)),
            ]
          : ["", ""];
      const proofs = [0, 1].map((side) => duels.filter((duel) => duel.proofs[side]).length);
      row(
        `${duels.length} ${group}`,
        peer,
        cheaper.length,
        equal.length,
        named(dearer),
        ...speed,
        peer.startsWith("HiGHS") ? proofs.join(" to ") : "",
      );
    }
  }
}

/** @type {() => void} */
export function siting() {
  table(
    `Siting, native, at most ${time(SITING_LIMIT)} each`,
    "points",
    "in reach",
    "costs",
    "`memetic`",
    "our bound",
    "HiGHS",
  );
  const told = ({ cost, optimal, seconds }) =>
    `${Number.isFinite(cost) ? cost : "no cover"}${optimal ? `, proven in ${time(seconds)}` : ""}`;
  for (const points of [2_000, 5_000]) {
    for (const [inReach, highestCost] of [
      [10, 1],
      [10, 100],
      [30, 1],
      [30, 100],
    ]) {
      const problem = sitingProblem(points, inReach, highestCost);
      const ours = native(asFile(problem), problem, `--seed 1 --time-limit ${SITING_LIMIT}`);
      const costs = highestCost === 1 ? "1" : `1 to ${highestCost}`;
      row(
        points.toLocaleString("en"),
        inReach,
        costs,
        told(ours),
        ours.bound,
        told(python("highs", problem, SITING_LIMIT)),
      );
    }
  }
}
