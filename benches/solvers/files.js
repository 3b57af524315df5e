// The public files, read without Coverlab's help, so that every cover gets an independent check.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";

/**
 * @typedef {{ rows: number, costs: number[], columns: number[][] }} Problem Rows count from 0.
 * @typedef {{ name: string, path: string, format: string, best: number }} File
 */

const FOLDER = process.env.COVERLAB_INSTANCES ?? "../shared/instances";

export const WEIGHTED = /^scp([456a-d]\d|nr)/;
export const A_TO_D = /^scp[a-d]\d/;
export const CREW = /^(rail|sc_(?!6_))/;
export const UNIT = /^(scpclr|scpcyc0[678]|data\.(9|15|27|45|81|243)$)/;

/** @type {(...patterns: RegExp[]) => File[]} */
export function files(...patterns) {
  const lines = readFileSync(join(FOLDER, "best-known.csv"), "utf8").trim().split("\n").slice(1);
  const all = lines.map((line) => {
    const [file, format, , , best] = line.split(",");
    return { name: file.replace(/\.txt$/, ""), path: join(FOLDER, file), format, best: Number(best) };
  });
  return patterns.flatMap((pattern) => all.filter(({ name }) => pattern.test(name)));
}

/** @type {(text: string, format: string) => Problem} */
export function parse(text, format) {
  const numbers = (/** @type {string} */ part) => part.trim().split(/\s+/).map(Number);
  if (format === "sets") {
    const [[rows], ...lines] = text.trim().split("\n").map(numbers);
    return { rows, costs: lines.map((line) => line[0]), columns: lines.map((line) => line.slice(1)) };
  }
  const all = numbers(text);
  let at = 0;
  const take = (/** @type {number} */ count) => all.slice(at, (at += count));
  const [rows, count] = format === "steiner" ? take(2).reverse() : take(2);
  const costs = format === "orlib" ? take(count) : Array(count).fill(1);
  const columns = costs.map(() => []);
  if (format === "rail") {
    for (let column = 0; column < count; column++) {
      costs[column] = all[at++];
      columns[column] = take(all[at++]).map((row) => row - 1);
    }
  } else {
    for (let row = 0; row < rows; row++) {
      for (const column of take(format === "steiner" ? 3 : all[at++])) columns[column - 1].push(row);
    }
  }
  return { rows, costs, columns };
}

/** @type {(file: File) => Problem} */
export const problemOf = (file) => parse(readFileSync(file.path, "utf8"), file.format);

/** @type {() => Problem} A line for each column: its rows, counted from 0. */
export function retail() {
  const text = String(gunzipSync(readFileSync(join(FOLDER, "hard/retail.dat.gz"))));
  const columns = text
    .trim()
    .split("\n")
    .map((line) => line.trim().split(" ").map(Number));
  return { rows: new Set(columns.flat()).size, costs: columns.map(() => 1), columns };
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
