// Runs kept side by side: pinned ones, a race of all the algorithms, and one setting over many seeds.

import { computed, effect, signal } from "@preact/signals";
import type { Sample, Status } from "../../wasm/coverlab";
import { Engine } from "../engine/engine";
import type { Settings } from "../engine/source";
import { isGeneticAlgorithm } from "../names";
import { attempt } from "./notices";
import { shown } from "./playback";
import { type Current, current, playing } from "./session";

/** As many as the chart has line styles for. */
const MOST_PINS = 10;
const TURN_MS = 100;

export interface Result {
  settings: Settings;
  /** Each new best cost, then the last moment. */
  curve: Sample[];
  status: Status;
}

export const pins = signal<readonly Result[]>([]);
export const repeats = signal<readonly Result[]>([]);
export const timeLimit = signal(2);
export const chartAxis = signal<"generation" | "seconds">("generation");
export const experiment = signal<{ engine: Engine; done: number; total: number } | undefined>();

export function labelOf({ algorithm, ...changes }: Settings) {
  const read = Object.entries(changes).filter(
    ([name]) => isGeneticAlgorithm(algorithm) || name === "presolve",
  );
  return [algorithm, ...read.map((change) => change.join(" "))].join(", ");
}

function keep(result: Result) {
  const others = pins.peek().filter(({ settings }) => labelOf(settings) !== labelOf(result.settings));
  pins.value = [...others, result].slice(-MOST_PINS);
}

export const pin = () =>
  attempt(async () => {
    const now = shown.peek();
    if (!now) return;
    const { status } = now.snapshot;
    const last = now.snapshot.history.findLast(({ generation }) => generation <= status.generation);
    const curve = (await now.engine.call("curve")).filter(
      ({ generation }) => generation <= status.generation,
    );
    const end = curve.at(-1);
    if (last && end && last.generation > end.generation) curve.push(last);
    keep({ settings: now.settings, curve, status });
  });

export function stopExperiment() {
  experiment.peek()?.engine.end();
  experiment.value = undefined;
}

async function runOnce(engine: Engine, settings: Settings, limit: number): Promise<Result> {
  await engine.call("start", settings, false);
  let progress = await engine.call("advance", 0, 0);
  while (!progress.status.done && progress.latest.seconds < limit) {
    progress = await engine.call(
      "advance",
      Infinity,
      Math.min(TURN_MS, 1000 * (limit - progress.latest.seconds)),
    );
  }
  return { settings, curve: await engine.call("curve"), status: progress.status };
}

/** One run after another in a worker of their own, with the page's run paused, so that times compare. */
async function runAll({ source }: Current, all: Settings[], onResult: (result: Result) => void) {
  stopExperiment();
  playing.value = false;
  const engine = new Engine();
  experiment.value = { engine, done: 0, total: all.length };
  await attempt(async () => {
    await engine.open(source);
    for (const [index, settings] of all.entries()) {
      onResult(await runOnce(engine, settings, timeLimit.peek()));
      experiment.value = { engine, done: index + 1, total: all.length };
    }
  });
  if (experiment.peek()?.engine === engine) stopExperiment();
}

export function race(now: Current) {
  chartAxis.value = "seconds";
  const all = now.catalogue.algorithms.map((algorithm) => ({ algorithm, seed: now.values.seed }));
  return runAll(now, all, keep);
}

export function repeat(now: Current, seeds: number) {
  repeats.value = [];
  const all = Array.from({ length: seeds }, (_, index) => ({ ...now.settings, seed: index + 1 }));
  return runAll(now, all, (result) => {
    repeats.value = [...repeats.peek(), result];
  });
}

export function clearComparison() {
  stopExperiment();
  [pins.value, repeats.value] = [[], []];
}

export function startCompare() {
  const source = computed(() => current.value?.source);
  // Costs on one instance say nothing about another.
  effect(() => {
    if (source.value) clearComparison();
  });
}
