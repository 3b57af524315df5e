// The instance and the run on the page. A change that fails leaves both as they were.

import { signal } from "@preact/signals";
import type { Description, Settings as Values } from "../../wasm/coverlab";
import { Ended, type Engine } from "../engine/engine";
import { type Job, type Opened, runJob } from "../engine/job";
import type { Settings, Setup, Source } from "../engine/source";
import { complain, dismiss, sentence } from "./notices";
import { readOnly } from "./read-only";

export interface Current extends Setup, Opened {
  /** The reader's own operator, which the worker holds, once they have pressed Run. */
  code: string | null;
  /** Every setting in force. */
  values: Required<Values>;
}

const state = {
  current: signal<Current | undefined>(),
  /** While a run is being replaced, nothing may be asked of the old one. */
  restarting: signal(0),
  loading: signal<{ job: Job; name: string; share?: number } | undefined>(),
};
export const { current, restarting, loading } = readOnly(state);

export const isGeneticAlgorithm = (algorithm: unknown) =>
  current.peek()?.catalogue.genetic.some((name) => name === algorithm) ?? false;

/** The link and a restart need the seed that was drawn. */
const pinned = (settings: Settings, { algorithm, seed }: Required<Values>): Settings => ({
  ...{ algorithm, seed },
  ...settings,
  ...{ algorithm, seed },
});

/** A file may be dropped before the page has started, and should get the link's settings all the same. */
export const untilStarted = () =>
  new Promise<Current>((resolve) => {
    const stop = current.subscribe((now) => {
      if (!now) return;
      resolve(now);
      queueMicrotask(() => stop());
    });
  });

export function cancelLoad() {
  loading.peek()?.job.end();
  state.loading.value = undefined;
}

/**
 * Each instance gets a new worker: that lets a load be cancelled, and returns the old one's memory.
 * The settings are asked for once it is read, since they may change while it loads.
 * `settingsThen` may still refuse it, by throwing.
 */
export async function load(
  source: Source,
  settingsThen: (engine: Engine, description: Description) => Settings | Promise<Settings>,
  code = current.peek()?.code ?? null,
) {
  cancelLoad();
  const name = "name" in source.origin ? source.origin.name : "the generated instance";
  function onProgress(share: number) {
    if (loading.peek()?.job === job) state.loading.value = { job, name, share };
  }
  async function start(opened: Opened) {
    const settings = await settingsThen(opened.engine, opened.description);
    const values = await opened.engine.call("start", settings, true);
    current.peek()?.engine.end();
    dismiss("link", "settings", "worker", "action");
    state.current.value = { ...opened, code, source, settings: pinned(settings, values), values };
  }
  const job = runJob(source, start, { code, onProgress, stays: true });
  state.loading.value = { job, name };
  try {
    await job.done;
  } finally {
    if (loading.peek()?.job === job) state.loading.value = undefined;
  }
}

let changes: Promise<unknown> = Promise.resolve();

/** Each change builds on the one before, however quickly they come. */
function inTurn(change: (now: Current) => Promise<void>) {
  const done = changes.then(() => {
    const now = current.peek();
    return now && change(now);
  });
  changes = done.catch(() => {});
  return done;
}

/** Changes the instance, and runs again with the same settings. */
export const changeSource = (change: (source: Source) => Partial<Source>) =>
  inTurn(({ source, settings }) => load({ ...source, ...change(source) }, () => settings));

/** Starts the run again with other settings, if they are accepted. */
export async function changeSettings(change: (settings: Settings) => Settings) {
  state.restarting.value += 1;
  try {
    await inTurn(async (now) => {
      const settings = change(now.settings);
      const values = await now.engine.call("start", settings, true);
      dismiss("settings");
      if (current.peek() === now)
        state.current.value = { ...now, settings: pinned(settings, values), values };
    });
  } catch (error) {
    if (!(error instanceof Ended)) complain("settings", `${sentence(error)} The run is unchanged.`);
  } finally {
    state.restarting.value -= 1;
  }
}

export const restart = () => changeSettings((settings) => settings);
