// Replaces a worker that has died, with the same instance and settings.

import { effect } from "@preact/signals";
import { Ended } from "../engine/engine";
import { complain, notify, sentence } from "./notices";
import { pause } from "./playback";
import { current, load } from "./session";

const CALM_AFTER_MS = 1_000;

let hasJustRecovered = false;

async function recover(cause: string) {
  const lost = current.peek();
  if (!lost) return;
  const news = `The solver's worker stopped: ${cause}.`;
  const retry = { label: "Try again", run: () => recover(cause) };
  try {
    // A worker that dies as soon as it is back would otherwise be revived without end.
    if (hasJustRecovered) throw new Error("it stopped again at once");
    pause();
    await load(lost.source, () => lost.settings);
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

export function startRecovery() {
  effect(() => {
    if (current.value) current.value.engine.onDeath = recover;
  });
}
