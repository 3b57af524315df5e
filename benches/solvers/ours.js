// Timed runs of the wasm and the native build. Only the benchmark sees a best known cost.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { Instance, initSync, Run } from "../../pkg/coverlab.js";
import { checkedCost, parse, problemOf, retail } from "./files.js";

/**
 * @typedef {{ instance: Instance, problem: import("./files.js").Problem }} Loaded
 * @typedef {{ cost: number, seconds: number, generation: number, bound: number, optimal: boolean }} Result
 */

initSync({ module: readFileSync("pkg/coverlab_bg.wasm") });

/** @type {(...words: string[]) => string} */
const coverlab = (...words) => execFileSync("dist/coverlab", words, { encoding: "utf8" });

/** @type {(file: import("./files.js").File) => Loaded} */
export const load = (file) => ({
  instance: Instance.parse(readFileSync(file.path)),
  problem: problemOf(file),
});

/** @type {() => Loaded} */
export function loadRetail() {
  const problem = retail();
  return { instance: Instance.fromSets(problem.columns), problem };
}

/** @type {(preset: string, seed: number) => Loaded} */
export function generate(preset, seed) {
  const text = coverlab("generate", preset, "--seed", String(seed), "--to", "orlib");
  return { instance: Instance.parse(Buffer.from(text)), problem: parse(text, "orlib") };
}

/**
 * Steps until the run ends, reaches `target` or is out of time. A step that ends late does not count.
 * @type {(loaded: Loaded, settings: object, limit?: number, target?: number) => Result}
 */
export function wasm({ instance, problem }, settings, limit = Infinity, target = -1) {
  const start = performance.now();
  const run = new Run(instance, settings);
  let [cover, status] = [run.best(), { done: false }];
  const elapsed = () => (performance.now() - start) / 1e3;
  if (elapsed() > limit) cover = null;
  while (!status.done && !(cover?.cost <= target)) {
    const next = run.step();
    if (elapsed() > limit) break;
    if (next.bestCost !== cover?.cost) cover = run.best();
    status = next;
  }
  const seconds = Math.min(elapsed(), limit);
  run.free();
  const cost = cover ? checkedCost(problem, cover) : Infinity;
  return { cost, seconds, generation: status.generation, bound: status.lowerBound, optimal: status.optimal };
}

/** @type {(file: import("./files.js").File, problem: Loaded["problem"], flags: string) => Result} */
export function native(file, problem, flags) {
  const result = JSON.parse(coverlab("solve", file.path, "--json", ...flags.split(" ")));
  const { seconds, generations: generation, lower_bound: bound, optimal } = result;
  return { cost: checkedCost(problem, result), seconds, generation, bound, optimal };
}
