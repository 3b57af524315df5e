// The longest step of each algorithm, on instances at the limits of size.

import { Instance, Run } from "../../pkg/coverlab.js";
import { generator } from "./generated.js";
import { row, table, time } from "./report.js";

/** Rows, columns, columns to a row, and the highest cost. */
const SHAPES = [
  [1_000_000, 300_000, 3, 1],
  [1_000_000, 2_000_000, 30, 100],
  [4_284, 2_000_000, 7_000, 2],
  [1_000_000, 100, 30, 100],
];
/** Seconds for each. `memetic` has the most kinds of step to get through. */
const ALGORITHMS = { paper: 2, repair: 2, memetic: 30, greedy: 5, lagrangian: 5, exact: 15 };

/** @type {(shape: number[]) => Instance} Each row takes a random column from each of so many bands. */
function randomInstance([rows, columns, perRow, highestCost]) {
  let end = 0;
  const below = generator();
  const file = Buffer.allocUnsafe(250_000_000);
  const write = (numbers) => (end += file.write(`${numbers.join(" ")}\n`, end));
  write([rows, columns]);
  write(Array.from({ length: columns }, () => 1 + below(highestCost)));
  const band = Math.floor(columns / perRow);
  for (let count = 0; count < rows; count++)
    write([perRow, ...Array.from({ length: perRow }, (_, index) => 1 + index * band + below(band))]);
  return Instance.parse(file.subarray(0, end), { format: "orlib" });
}

/** @type {(instance: Instance, algorithm: string, limit: number) => number} Setting the run up counts as a step. */
function longestStep(instance, algorithm, limit) {
  const start = performance.now();
  const run = new Run(instance, { algorithm, seed: 1 });
  let [last, isDone] = [performance.now(), false];
  let longest = last - start;
  while (!isDone && last - start < 1e3 * limit) {
    isDone = run.step().done;
    const now = performance.now();
    [longest, last] = [Math.max(longest, now - last), now];
  }
  run.free();
  return longest / 1e3;
}

/** @type {() => void} */
export function steps() {
  table(
    "The longest step",
    "rows × columns",
    "ones",
    ...Object.keys(ALGORITHMS).map((name) => `\`${name}\``),
  );
  for (const shape of SHAPES) {
    const instance = randomInstance(shape);
    const [rows, columns, ones] = [shape[0], shape[1], shape[0] * shape[2]].map((count) =>
      count.toLocaleString("en"),
    );
    const longest = Object.entries(ALGORITHMS).map(([name, limit]) => longestStep(instance, name, limit));
    row(`${rows} × ${columns}`, ones, ...longest.map(time));
    instance.free();
  }
}
