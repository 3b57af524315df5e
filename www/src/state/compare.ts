// Runs kept side by side: pinned ones, a race of all the algorithms, and one setting over many seeds.

import { computed, effect, signal } from "@preact/signals";
import type { Sample, Status } from "../../wasm/coverlab";
import type { Engine } from "../engine/engine";
import { stepRun } from "../engine/job";
import { Pool } from "../engine/pool";
import type { Settings } from "../engine/source";
import { settingText } from "../operators";
import { attempt } from "./notices";
import { pause, shown } from "./playback";
import { readOnly } from "./read-only";
import { type Current, current, isGeneticAlgorithm } from "./session";

/** As many as the chart has line styles for. */
const MOST_PINS = 10;

export interface Result {
  settings: Settings;
  /** Each new best cost, then the last moment. */
  curve: Sample[];
  status: Status;
}

export type ChartAxis = "generation" | "seconds";

const state = {
  pins: signal<readonly Result[]>([]),
  repeats: signal<readonly Result[]>([]),
  timeLimit: signal(2),
  chartAxis: signal<ChartAxis>("generation"),
  /** The race or the repeats under way. */
  series: signal<{ pool: Pool; done: number; total: number } | undefined>(),
};
export const { pins, repeats, timeLimit, chartAxis, series } = readOnly(state);

export function setTimeLimit(seconds: number) {
  state.timeLimit.value = seconds;
}

export function setChartAxis(axis: ChartAxis) {
  state.chartAxis.value = axis;
}

export function unpin(index: number) {
  state.pins.value = pins.peek().toSpliced(index, 1);
}

export function labelOf({ algorithm, ...changes }: Settings) {
  const read = Object.entries(changes).filter(
    ([name]) => isGeneticAlgorithm(algorithm) || name === "presolve",
  );
  const catalogue = current.peek()?.catalogue;
  return [algorithm, ...read.map((change) => catalogue && settingText(catalogue, ...change))].join(", ");
}

function keep(result: Result) {
  const others = pins.peek().filter(({ settings }) => labelOf(settings) !== labelOf(result.settings));
  state.pins.value = [...others, result].slice(-MOST_PINS);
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

export function stopSeries() {
  series.peek()?.pool.end();
  state.series.value = undefined;
}

async function runOnce(engine: Engine, settings: Settings, limit: number): Promise<Result> {
  await engine.call("start", settings, false);
  const status = await stepRun(engine, ({ latest }) => 1000 * (limit - latest.seconds));
  return { settings, curve: await engine.call("curve"), status };
}

/** One run after another in a worker of their own, with the page's run paused, so that times compare. */
async function runAll({ source, code }: Current, all: Settings[], onResult: (result: Result) => void) {
  stopSeries();
  pause();
  const total = all.length;
  const pool: Pool = new Pool<Result>(source, code, 1, {
    prepare: () => total,
    advance: (engine, index) => runOnce(engine, all[index] ?? {}, timeLimit.peek()),
    gather(result, { done }) {
      onResult(result);
      state.series.value = { pool, done, total };
    },
  });
  state.series.value = { pool, done: 0, total };
  await attempt(() => pool.done);
  if (series.peek()?.pool === pool) stopSeries();
}

export function race(now: Current) {
  state.chartAxis.value = "seconds";
  const all = now.catalogue.algorithms.map((algorithm) => ({ algorithm, seed: now.values.seed }));
  return runAll(now, all, keep);
}

export function repeat(now: Current, seeds: number) {
  state.repeats.value = [];
  const all = Array.from({ length: seeds }, (_, index) => ({ ...now.settings, seed: index + 1 }));
  return runAll(now, all, (result) => {
    state.repeats.value = [...repeats.peek(), result];
  });
}

export function clearComparison() {
  stopSeries();
  [state.pins.value, state.repeats.value] = [[], []];
}

export function startCompare() {
  const source = computed(() => current.value?.source);
  // Costs on one instance say nothing about another.
  effect(() => {
    if (source.value) clearComparison();
  });
}
