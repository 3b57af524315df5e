// Time and memory against the number of ones, up to the shape of OR-Library's largest file, in wasm.
// Then the time to read the largest PACE file, and points.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";

const [ROWS, COLUMNS] = [4_284, 1_092_610];
const SHARES = [0.01, 0.03, 0.1, 0.3, 1];
const REPEATS = 3;
const LARGEST_PACE = join(
  process.env.COVERLAB_INSTANCES ?? "../shared/instances",
  "hard/hs_heuristic_040.hgr.gz",
);
const POINTS = [50_000, 500_000];
const wasm = new WebAssembly.Module(readFileSync("pkg/coverlab_bg.wasm"));
let loads = 0;

/** @typedef {{ read: number, cover: number, memory: number }} Figures Seconds, seconds and bytes. */

/**
 * Reads a file and finds a first cover in a fresh wasm instance, whose memory only grows.
 * @param {Uint8Array} bytes
 * @param {object} [options]
 * @returns {Promise<Figures>}
 */
async function measure(bytes, options) {
  const { initSync, Instance, Run } = await import(`../pkg/coverlab.js?${loads++}`);
  const { memory } = initSync({ module: wasm });
  const start = performance.now();
  const instance = Instance.parse(bytes, options);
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
 * @param {object} [options]
 * @returns {Promise<Figures>}
 */
async function bestOfRepeats(bytes, options) {
  const runs = [];
  for (let repeat = 0; repeat < REPEATS; repeat++) runs.push(await measure(bytes, options));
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

/**
 * Points spread evenly at one to a unit of area, so that a radius reaches as many in any file.
 * @param {number} count
 * @returns {Buffer}
 */
function points(count) {
  // The multiples of these two numbers fill a square without a pattern.
  const steps = [0.754877666246693, 0.569840290998053];
  const place = (index) => steps.map((step) => (((index * step) % 1) * Math.sqrt(count)).toFixed(4));
  const lines = Array.from({ length: count }, (_, index) => `P${index},${place(index)}`);
  return Buffer.from(`name,x,y\n${lines.join("\n")}\n`);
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

const files = POINTS.map((count) => [`${count.toLocaleString("en")} points`, points(count), { radius: 2 }]);
if (existsSync(LARGEST_PACE)) files.push(["hs_heuristic_040", gunzipSync(readFileSync(LARGEST_PACE))]);
else console.error(`skipped: ${LARGEST_PACE} is missing; set COVERLAB_INSTANCES`);
console.log("\n| file | MB | read, s | first cover, s | memory, MB |");
console.log(`| --- |${" ---: |".repeat(4)}`);
for (const [name, bytes, options] of files) {
  const { read, cover, memory } = await bestOfRepeats(bytes, options);
  const figures = [
    (bytes.length / 1e6).toFixed(1),
    read.toFixed(3),
    cover.toFixed(3),
    Math.round(memory / 1e6),
  ];
  console.log(`| ${name} | ${figures.join(" | ")} |`);
}
