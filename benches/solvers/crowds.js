// Many places and few sites, natively on one thread. HiGHS gets the rows merged; ours gets the file.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Instance, Run } from "../../pkg/coverlab.js";
import { checkedValue, FOLDER } from "./files.js";
import { generator } from "./generated.js";
import { coverlab } from "./ours.js";
import { python } from "./peers.js";
import { row, table, time, times } from "./report.js";

const LAYOUT = "columns rows; site: _ name x y cost; point: _ name x y weight";
const SECONDS = 10;

/** @type {(places: number, hasCosts: boolean) => string} As Cordeau, Furini and Ljubić make them. */
function crowd(places, hasCosts) {
  const [below, path] = [generator(), `target/bench/crowd-${places}-${hasCosts ? "priced" : "equal"}.txt`];
  const lines = (kind, count, figure) =>
    Array.from({ length: count }, (_, at) =>
      [kind, at, below(3e7) / 1e6, below(3e7) / 1e6, figure()].join(" "),
    );
  const sites = lines("F", 100, () => (hasCosts ? 10 + below(91) : 1));
  mkdirSync("target/bench", { recursive: true });
  writeFileSync(
    path,
    [`100 ${places}`, ...sites, lines("C", places, () => 1 + below(100)).join("\n")].join("\n"),
  );
  return path;
}

/** @type {(path: string, radius: number) => import("./parse.js").Problem & { weights: number[] }} */
function merged(path, radius) {
  const lines = readFileSync(path, "utf8").split("\n");
  const [sites, places] = ["F", "C"].map((kind) =>
    lines
      .filter((line) => line.startsWith(kind))
      .map((line) => line.trim().split(/\s+/).slice(2).map(Number)),
  );
  const groups = new Map();
  for (const [x, y, weight] of places) {
    let key = "";
    for (let site = 0; site < sites.length; site++)
      if ((sites[site][0] - x) ** 2 + (sites[site][1] - y) ** 2 <= radius ** 2) key += `${site} `;
    groups.set(key, (groups.get(key) ?? 0) + weight);
  }
  const columns = sites.map(() => []);
  for (const [group, key] of [...groups.keys()].entries())
    for (const site of key.split(" ").slice(0, -1)) columns[site].push(group);
  return { rows: groups.size, costs: sites.map((site) => site[2]), columns, weights: [...groups.values()] };
}

/** @type {(path: string, radius: number, goal: object) => number} The time to the end of the same run as wasm. */
function inWasm(path, radius, goal) {
  const instance = Instance.parse(readFileSync(path), { layout: LAYOUT, radius, goal });
  // V8 compiles the code well only once it has run, so the second run counts.
  const [, seconds] = [0, 1].map(() => {
    const start = performance.now();
    const run = new Run(instance, { seed: 1, patience: 0 });
    while (!run.step().done);
    run.free();
    return (performance.now() - start) / 1e3;
  });
  instance.free();
  return seconds;
}

/** @type {(path: string, ...flags: string[]) => Record<string, number>} */
const solve = (path, ...flags) => JSON.parse(coverlab("solve", path, "--json", "--seed", "1", ...flags));

/** @type {() => void} */
export function crowds() {
  const published = (name) => join(FOLDER, "crowds", name);
  const headings = ["merged rows", "ours", "proven in", "HiGHS, merged", "proven in", "wasm over native"];
  table(`Crowds, in ${SECONDS} s`, "file", "radius", "goal", ...headings);
  for (const [path, radius, goal] of [
    [published("BDS100000A-100.txt"), 3.75, { budget: 20 }],
    [published("BDS100000A-100.txt"), 4.5, { budget: 15 }],
    [published("BDS100000A-100.txt"), 5.5, { budget: 10 }],
    [published("BDS100000A-1000.txt"), 4.5, { budget: 15 }],
    [crowd(1e6, false), 5.5, { budget: 10 }],
    [crowd(1e6, true), 4.5, { share: 0.7 }],
  ]) {
    const { weights, ...matrix } = merged(path, radius);
    const [problem, [asked]] = [
      { ...matrix, goal: { ...goal, weights, fractionalRows: true } },
      Object.entries(goal),
    ];
    const flags = `--radius ${radius} --${asked.join(" ")} --patience 0 --time-limit ${SECONDS}`;
    const ours = solve(path, "--layout", LAYOUT, ...flags.split(" "));
    const results = [
      { ...ours, cost: checkedValue(problem, ours.columns) },
      python("highs", problem, SECONDS),
    ];
    const cells = results.flatMap(({ cost, optimal, seconds }) => [cost, optimal ? time(seconds) : ""]);
    const slowdown = ours.optimal ? times(inWasm(path, radius, goal) / ours.seconds) : "";
    row(path.split("/").at(-1), radius, asked.join(" "), matrix.rows, ...cells, slowdown);
  }

  table("Default runs", "file", "result", "bound", "ends as", "after");
  for (const [name, ...flags] of [
    ["reserves.lp"],
    ["aa01-as-cover.txt"],
    ["bmcp-600.csv", "--budget", "1500"],
  ]) {
    const { cost, covered, lower_bound, upper_bound, stop_reason, seconds } = solve(
      published(name),
      ...flags,
    );
    row(name, upper_bound ? covered : cost, upper_bound ?? lower_bound, stop_reason, time(seconds));
  }
}
