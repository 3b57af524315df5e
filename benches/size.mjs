// Time and memory against the number of ones, up to the shape of OR-Library's largest file, in wasm.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

const [ROWS, COLUMNS] = [4_284, 1_092_610];
const SHARES = [0.01, 0.03, 0.1, 0.3, 1];
const REPEATS = 3;
const wasm = new WebAssembly.Module(readFileSync("pkg/coverlab_bg.wasm"));
let loads = 0;

/** @typedef {{ read: number, cover: number, memory: number }} Figures Seconds, seconds and bytes. */

/**
 * Reads a file and finds a first cover in a fresh wasm instance, whose memory only grows.
 * @param {Uint8Array} bytes
 * @returns {Promise<Figures>}
 */
async function measure(bytes) {
  const { initSync, Instance, Run } = await import(`../pkg/coverlab.js?${loads++}`);
  const { memory } = initSync({ module: wasm });
  const start = performance.now();
  const instance = Instance.parse(bytes);
  const read = performance.now();
  const run = new Run(instance, { algorithm: "memetic", seed: 1 });
  while (run.step().bestCost === null);
  return {
    read: (read - start) / 1e3,
    cover: (performance.now() - read) / 1e3,
    memory: memory.buffer.byteLength,
  };
}

/**
 * @param {Uint8Array} bytes
 * @returns {Promise<Figures>}
 */
async function bestOfRepeats(bytes) {
  const runs = [];
  for (let repeat = 0; repeat < REPEATS; repeat++) runs.push(await measure(bytes));
  const least = (key) => Math.min(...runs.map((figures) => figures[key]));
  return { read: least("read"), cover: least("cover"), memory: least("memory") };
}

/**
 * @param {number} columns
 * @param {string} format
 * @returns {Buffer}
 */
function generate(columns, format) {
  const words = `generate railway --rows ${ROWS} --columns ${columns} --to ${format}`;
  return execFileSync("dist/coverlab", words.split(" "), { maxBuffer: 1e9 });
}

// The engine compiles wasm well only once it has run for a while.
await bestOfRepeats(generate(Math.round(COLUMNS / 10), "rail"));

console.log(
  "| file | columns | ones | MB | read, s | first cover, s | memory, MB | read, ns a one | first cover, ns a one | bytes a one |",
);
console.log(`| --- |${" ---: |".repeat(9)}`);
for (const share of SHARES) {
  const columns = Math.round(share * COLUMNS);
  const rail = generate(columns, "rail");
  // A space leads every number: the two counts, and each column's cost, length and rows.
  const ones = rail.reduce((spaces, byte) => spaces + Number(byte === 0x20), 0) - 2 - 2 * columns;
  const others = share === 1 ? { orlib: generate(columns, "orlib"), "rail, gzipped": gzipSync(rail) } : {};
  for (const [name, bytes] of Object.entries({ rail, ...others })) {
    const { read, cover, memory } = await bestOfRepeats(bytes);
    const cells = [
      name,
      ...[columns, ones].map((count) => count.toLocaleString("en")),
      (bytes.length / 1e6).toFixed(1),
      ...[read, cover].map((seconds) => seconds.toFixed(3)),
      ...[memory / 1e6, (1e9 * read) / ones, (1e9 * cover) / ones, memory / ones].map(Math.round),
    ];
    console.log(`| ${cells.join(" | ")} |`);
  }
}
