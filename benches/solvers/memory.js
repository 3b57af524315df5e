// Whether memory follows the ones, on the sparse instances that folding and the swap and span searches serve.

import { readFileSync } from "node:fs";
import { asFile, sparse } from "./generated.js";
import { row, table } from "./report.js";

const ROWS = [30_000, 100_000, 300_000, 1_000_000];
const GENERATIONS = 2;

/** @type {() => Promise<void>} */
export async function memory() {
  const counts = ROWS.map((rows) => `${rows.toLocaleString("en")} rows`);
  table(`Bytes of wasm memory for each one, after ${GENERATIONS} generations`, "columns to a row", ...counts);
  for (const perRow of [2, 3]) {
    const cells = [];
    for (const rows of ROWS) {
      // A fresh wasm instance, whose memory only grows.
      const { initSync, Instance, Run } = await import(`../../pkg/coverlab.js?${perRow}-${rows}`);
      const { memory } = initSync({ module: readFileSync("pkg/coverlab_bg.wasm") });
      const { path, format } = asFile(sparse(rows, rows / 2, perRow));
      const run = new Run(Instance.parse(readFileSync(path), { format }), { algorithm: "memetic", seed: 1 });
      let status = run.step();
      while (!status.done && status.generation < GENERATIONS) status = run.step();
      cells.push(Math.round(memory.buffer.byteLength / (rows * perRow)));
    }
    row(perRow, ...cells);
  }
}
