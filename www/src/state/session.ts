// The instance and the run on the page. A change that fails leaves both as they were.

import { batch, signal } from "@preact/signals";
import type { Catalogue, Description, Settings as Values } from "../../wasm/coverlab";
import { Ended, Engine } from "../engine/engine";
import type { Settings, Setup } from "../engine/source";
import type { Refusal } from "../engine/worker";
import type { Lesson } from "../lessons";
import { complain, dismiss, notify, sentence } from "./notices";

export interface Current extends Setup {
  engine: Engine;
  catalogue: Catalogue;
  description: Description;
  /** Every setting in force. */
  values: Required<Values>;
}

/** The file gave no instance with these options. */
export class Refused extends Error {
  constructor(readonly refusal: Refusal) {
    super(refusal.message);
  }
}

export const current = signal<Current | undefined>();
export const lesson = signal<Lesson | undefined>();
/** What the user wants; a finished run stands still all the same. */
export const playing = signal(true);
/** While a run is being replaced, nothing may be asked of the old one. */
export const restarting = signal(0);
export const loading = signal<{ engine: Engine; name: string; share?: number } | undefined>();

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
  loading.peek()?.engine.end();
  loading.value = undefined;
}

/** Each instance gets a new worker: that lets a load be cancelled, and returns the old one's memory. */
export async function load({ source, settings }: Setup, { play = true } = {}) {
  cancelLoad();
  const engine = new Engine();
  const name = "name" in source.origin ? source.origin.name : "the generated instance";
  loading.value = { engine, name };
  try {
    const opened = await engine.open(source, (share) => {
      if (loading.peek()?.engine === engine) loading.value = { engine, name, share };
    });
    if ("refusal" in opened) throw new Refused(opened.refusal);
    const values = await engine.call("start", settings, true);
    engine.onDeath = recover;
    current.peek()?.engine.end();
    batch(() => {
      dismiss("instance", "link", "settings", "worker", "action");
      playing.value = play;
      current.value = { ...opened, engine, source, settings: pinned(settings, values), values };
    });
  } catch (error) {
    engine.end();
    throw error;
  } finally {
    if (loading.peek()?.engine === engine) loading.value = undefined;
  }
}

/** Starts the run again, with other settings if they are given and accepted. */
export async function restart(settings = current.peek()?.settings) {
  const engine = current.peek()?.engine;
  if (!engine || !settings) return;
  restarting.value += 1;
  try {
    const values = await engine.call("start", settings, true);
    const now = current.peek();
    dismiss("settings");
    if (now?.engine === engine) current.value = { ...now, settings: pinned(settings, values), values };
  } catch (error) {
    if (!(error instanceof Ended)) complain("settings", `${sentence(error)} The run is unchanged.`);
  } finally {
    restarting.value -= 1;
  }
}

let hasJustRecovered = false;
const CALM_AFTER_MS = 1_000;

async function recover(cause: string) {
  const lost = current.peek();
  if (!lost) return;
  const news = `The solver's worker stopped: ${cause}.`;
  const retry = { label: "Try again", run: () => void recover(cause) };
  try {
    // A worker that dies as soon as it is back would otherwise be revived without end.
    if (hasJustRecovered) throw new Error("it stopped again at once");
    await load(lost, { play: false });
    hasJustRecovered = true;
    setTimeout(() => {
      hasJustRecovered = false;
    }, CALM_AFTER_MS);
    complain("worker", `${news} A new one has the same instance and settings: press Play to run again.`);
  } catch (error) {
    if (error instanceof Ended) return;
    notify({ topic: "worker", isError: true, text: `${news} ${sentence(error)}`, actions: [retry] });
  }
}
