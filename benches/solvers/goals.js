// Budgets, shares and several times, natively on one thread, beside HiGHS in the same run.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Instance, Run, Tradeoff } from "../../pkg/coverlab.js";
import { checkedValue, FOLDER, files, problemOf, records } from "./files.js";
import { generator } from "./generated.js";
import { coverlab } from "./ours.js";
import { python } from "./peers.js";
import { percent, row, table, time, times } from "./report.js";

const EARTH_KM = 6371.0088;
const LP_SECONDS = 90;

/** @type {(path: string, flags: string) => Record<string, number>} */
const solve = (path, flags) =>
  JSON.parse(coverlab("solve", path, ...`--json --seed 1 --patience 0 ${flags}`.split(" ")));

/** @type {(record: Record<string, string>) => import("./parse.js").Problem & { path: string, weights: number[] }} */
function city({ file, radius }) {
  const places = records(`places/${file}`);
  const onSphere = places.map(({ lat, lon }) => {
    const [up, across] = [lat, lon].map((degrees) => (degrees * Math.PI) / 180);
    return [Math.cos(up) * Math.cos(across), Math.cos(up) * Math.sin(across), Math.sin(up)];
  });
  const chord = 2 * Math.sin(radius / EARTH_KM / 2);
  const near = ([x, y, z]) =>
    onSphere.flatMap(([a, b, c], at) => (Math.hypot(a - x, b - y, c - z) <= chord ? at : []));
  const [path, weights] = [join(FOLDER, "places", file), places.map(({ population }) => Number(population))];
  return { rows: places.length, costs: places.map(() => 1), columns: onSphere.map(near), path, weights };
}

/** @type {() => void} */
export function budgets() {
  const headings = ["short after 1 s", "after 10 s", "HiGHS after 10 s", "our bound above the LP's"];
  table("Below the published best", "city", "sites", ...headings);
  for (const record of records("places/budgets.csv")) {
    const { path, weights, ...matrix } = city(record);
    const goal = { weights, budget: Number(record.budget) };
    const problem = { ...matrix, goal };
    const runs = [1, 10].map((limit) =>
      solve(path, `--radius ${record.radius} --budget ${goal.budget} --time-limit ${limit}`),
    );
    const covered = [
      ...runs.map(({ columns }) => checkedValue(problem, columns)),
      python("highs", problem, 10).cost,
    ];
    const relaxed = python("highs", { ...matrix, goal: { ...goal, relaxed: true } }, LP_SECONDS);
    const above = relaxed.optimal ? percent(runs[1].upper_bound / relaxed.bound - 1) : "no LP";
    row(record.file, goal.budget, ...covered.map((weight) => percent(1 - weight / record.best_known)), above);
  }
}

/** @type {() => void} */
export function goals() {
  table(
    "Ours in 5 s, and HiGHS in 10 s",
    "file",
    "goal",
    "our cost (bound)",
    "proven in",
    "HiGHS",
    "proven in",
  );
  for (const { file: name, goal, value } of records("goals.csv")) {
    const [file] = files(new RegExp(`^${name.replace(".txt", "")}$`));
    const problem = { ...problemOf(file), goal: { [goal]: Number(value) } };
    const ours = solve(file.path, `--${goal} ${value} --time-limit 5`);
    const results = [
      { ...ours, cost: checkedValue(problem, ours.columns), bound: ours.lower_bound },
      python("highs", problem, 10),
    ];
    const cells = ({ cost, bound, optimal, seconds }) => [
      `${cost} (${Math.ceil(bound - 1e-6)})`,
      optimal ? time(seconds) : "",
    ];
    row(file.name, `${goal} ${value}`, ...results.flatMap(cells));
  }
}

/** @type {() => void} */
export function curve() {
  const published = records("places/budgets.csv").filter(({ file }) => file === "manhattan.csv");
  const { path, weights, ...matrix } = city(published[0]);
  table(
    "The curve of manhattan, below the published best",
    "limit",
    "took",
    "points",
    ...published.map(({ budget }) => budget),
  );
  for (const limit of [0, 2, 30]) {
    const flags = `--radius ${published[0].radius} --time-limit ${limit} --json`;
    const { points, seconds } = JSON.parse(coverlab("tradeoff", path, ...flags.split(" ")));
    const shortOf = ({ budget, best_known }) => {
      const { columns } = points.findLast(({ cost }) => cost <= budget);
      return percent(1 - checkedValue({ ...matrix, goal: { weights, budget } }, columns) / best_known);
    };
    row(time(limit), time(seconds), points.length, ...published.map(shortOf));
  }
}

/** @type {(make: () => { step(): { done: boolean }, free(): void }, limit: number) => number} */
function longestStep(make, limit) {
  const start = performance.now();
  const stepper = make();
  let last = performance.now();
  let longest = last - start;
  for (let isDone = false; !isDone && last - start < 1e3 * limit; ) {
    isDone = stepper.step().done;
    [longest, last] = [Math.max(longest, performance.now() - last), performance.now()];
  }
  stepper.free();
  return longest / 1e3;
}

/** @type {() => void} */
export function goalSteps() {
  const below = generator();
  const lines = Array.from({ length: 40_000 }, () => [below(1e6), below(1e6), 1 + below(2000)].join());
  const places = Instance.parse(Buffer.from(`x,y,population\n${lines.join("\n")}`), { radius: 28_000 });
  const algorithms = ["paper", "repair", "memetic", "greedy", "lagrangian", "exact"];
  table("The longest step as wasm, on 40,000 places with about 100 in reach of each", "goal", ...algorithms);
  for (const goal of [{ budget: 300 }, { share: 0.9 }, { times: 3 }]) {
    const instance = places.withGoal(goal);
    row(
      Object.entries(goal)[0].join(" "),
      ...algorithms.map((algorithm) => time(longestStep(() => new Run(instance, { algorithm, seed: 1 }), 4))),
    );
  }
  row("the curve", time(longestStep(() => new Tradeoff(places, { seed: 1 }), 10)));

  table("The same generations of `memetic`", "file", "goal", "native", "wasm over native");
  for (const [name, options, goal] of [
    ["places/manhattan.csv", { radius: 0.4 }, { budget: 70 }],
    ["scpa1.txt", {}, { times: 21 }],
  ]) {
    const [path, flags] = [
      join(FOLDER, name),
      Object.entries({ ...options, ...goal }).map(([flag, value]) => `--${flag} ${value}`),
    ];
    const { generations, seconds } = solve(path, `${flags.join(" ")} --time-limit 15`);
    const [instance, start] = [Instance.parse(readFileSync(path), { ...options, goal }), performance.now()];
    for (
      const run = new Run(instance, { seed: 1, patience: 0 });
      run.step().generation < generations + 0.5;
    );
    row(name, flags.at(-1), time(seconds), times((performance.now() - start) / 1e3 / seconds));
  }
}
