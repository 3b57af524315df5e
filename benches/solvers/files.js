// The public files and their best known costs, and the check on every cover.

import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { gunzipSync } from "node:zlib";
import { PARSERS } from "./parse.js";

/**
 * @typedef {import("./parse.js").Problem} Problem
 * @typedef {{ name: string, path: string, format: string, best: number, unitCosts?: boolean }} File
 * @typedef {File & { family: string, records: Record<string, number> }} HardFile
 */

export const FOLDER = process.env.COVERLAB_INSTANCES ?? "../shared/instances";

export const WEIGHTED = /^scp([456a-d]\d|nr)/;
export const A_TO_D = /^scp[a-d]\d/;
export const CREW = /^(rail|sc_)/;
export const UNIT = /^(scpclr|scpcyc|scpe|data\.)/;

/** @type {(table: string) => Record<string, string>[]} */
export function records(table) {
  const [names, ...lines] = readFileSync(join(FOLDER, table), "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  return lines.map((cells) => Object.fromEntries(names.map((name, index) => [name, cells[index]])));
}

/** @type {(folder: string, record: Record<string, string>) => File} */
const fileOf = (folder, { file, format, best_known }) => ({
  name: basename(file).replace(/(\.(txt|hgr|gr|mps|mis|gz))+$/, ""),
  path: join(FOLDER, folder, file),
  format,
  best: Number(best_known),
});

/** @type {(...patterns: RegExp[]) => File[]} */
export function files(...patterns) {
  const all = records("best-known.csv").map((record) => fileOf("", record));
  return patterns.flatMap((pattern) => all.filter(({ name }) => pattern.test(name)));
}

/** @type {() => HardFile[]} A solver's record is NaN where it has none. */
export const hardFiles = () =>
  records("hard/records.csv").map((record) => ({
    ...fileOf("hard", record),
    family: record.family,
    unitCosts: record.costs === "unit",
    records: Object.fromEntries(
      Object.entries({ Root: record.root, NuSC: record.nusc, pycft: record.pycft }).map(([name, cost]) => [
        name,
        Number(cost || Number.NaN),
      ]),
    ),
  }));

/** @type {(family: string) => (File & { root: string })[]} */
export const openFiles = (family) =>
  records("open/records.csv")
    .filter((record) => record.family === family)
    .map((record) => ({ ...fileOf("open", { ...record, format: "orlib" }), root: record.root }));

/** @type {(file: File) => Problem} */
export function problemOf({ path, format, unitCosts }) {
  const bytes = readFileSync(path);
  const problem = PARSERS[format](String(path.endsWith(".gz") ? gunzipSync(bytes) : bytes));
  return unitCosts ? { ...problem, costs: problem.costs.map(() => 1) } : problem;
}

/**
 * What these columns, counted from 1, achieve: their cost, or under a budget the weight covered. Throws if they miss the goal.
 * @type {(problem: Problem & { goal: Record<string, number> }, columns: number[]) => number}
 */
export function checkedValue({ rows, costs, columns: lists, goal }, columns) {
  const coverage = Array(rows).fill(0);
  for (const column of columns) for (const row of new Set(lists[column - 1])) coverage[row] += 1;
  const cost = columns.reduce((sum, column) => sum + costs[column - 1], 0);
  const weigh = (least) =>
    coverage.reduce((sum, times, row) => sum + (times >= least ? (goal.weights?.[row] ?? 1) : 0), 0);
  if (
    cost > goal.budget ||
    weigh(1) < goal.share * weigh(0) - 1e-9 ||
    coverage.some((times) => times < goal.times)
  )
    throw new Error("a reported choice misses its goal");
  return "budget" in goal ? weigh(1) : cost;
}

/**
 * The cost of these columns, counted from 1. Throws unless they are a cover of the claimed cost.
 * @type {(problem: Problem, cover: { columns: number[], cost?: number }) => number}
 */
export function checkedCost(problem, cover) {
  const covered = new Set(cover.columns.flatMap((column) => problem.columns[column - 1]));
  const cost = cover.columns.reduce((sum, column) => sum + problem.costs[column - 1], 0);
  if (covered.size !== problem.rows) throw new Error("a reported cover leaves rows uncovered");
  if (Math.abs(cost - (cover.cost ?? cost)) > 1e-6) throw new Error(`${cover.cost} is really ${cost}`);
  return cost;
}
