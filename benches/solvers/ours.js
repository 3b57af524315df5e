// Timed runs of the wasm and the native build. Only the benchmark sees a best known cost.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { Instance, initSync, Run } from "../../pkg/coverlab.js";
import { checkedCost, problemOf } from "./files.js";
import { PARSERS } from "./parse.js";

/**
 * @typedef {{ instance: Instance, problem: import("./files.js").Problem }} Loaded
 * @typedef {{ cost: number, seconds: number, done: boolean, generation: number, bound: number, optimal: boolean }} Result
 */

initSync({ module: readFileSync("pkg/coverlab_bg.wasm") });

/** @type {(...words: string[]) => string} */
export const coverlab = (...words) =>
  execFileSync("dist/coverlab", words, {
    encoding: "utf8",
    maxBuffer: Infinity,
    stdio: ["ignore", "pipe", "ignore"],
  });

/** @type {(file: import("./files.js").File) => Loaded} */
export const load = (file) => ({
  instance: Instance.parse(readFileSync(file.path), {
    format: file.format,
    unitCosts: Boolean(file.unitCosts),
  }),
  problem: problemOf(file),
});

/** @type {(preset: string, seed: number) => Loaded} */
export function generate(preset, seed) {
  const text = coverlab("generate", preset, "--seed", String(seed), "--to", "orlib");
  return { instance: Instance.parse(Buffer.from(text)), problem: PARSERS.orlib(text) };
}

/**
 * Steps until the run ends, reaches the `goal` or is out of time. A step that ends late does not count.
 * @type {(loaded: Loaded, settings: object, limit?: number, goal?: { cost?: number, generation?: number }) => Result}
 */
export function wasm({ instance, problem }, settings, limit = Infinity, goal = {}) {
  const start = performance.now();
  const run = new Run(instance, settings);
  let [cover, status] = [run.best(), { done: false }];
  const elapsed = () => (performance.now() - start) / 1e3;
  if (elapsed() > limit) cover = null;
  while (!status.done && !(cover?.cost <= goal.cost || status.generation >= goal.generation)) {
    const next = run.step();
    if (elapsed() > limit) break;
    if (next.bestCost !== cover?.cost) cover = run.best();
    status = next;
  }
  const seconds = Math.min(elapsed(), limit);
  run.free();
  const cost = cover ? checkedCost(problem, cover) : Infinity;
  const { done, generation, lowerBound: bound, optimal } = status;
  return { cost, seconds, done, generation, bound, optimal };
}

/** @type {(file: import("./files.js").File, problem: Loaded["problem"], flags: string) => Result} */
export function native(file, problem, flags) {
  const reading = ["--format", file.format, ...(file.unitCosts ? ["--unit-costs"] : [])];
  const result = JSON.parse(coverlab("solve", file.path, "--json", ...reading, ...flags.split(" ")));
  const { seconds, generations: generation, lower_bound: bound, optimal } = result;
  const done = result.stop_reason !== "time limit";
  return { cost: checkedCost(problem, result), seconds, done, generation, bound, optimal };
}
