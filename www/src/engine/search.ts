// A run of `memetic` in a worker of its own, for its result alone.

import type { Answer, Status } from "../../wasm/coverlab";
import type { Engine } from "./engine";
import { stepRun } from "./job";
import type { Settings } from "./source";
import { wholeWasm } from "./wasm";

const SEARCH_SECONDS = 10;
const FIGURES = ["bestCost", "lowerBound", "covered", "upperBound"] as const;

/** With no patience to run out, only a proof or the clock ends it. */
const SETTINGS: Settings = { algorithm: "memetic", seed: 1, patience: 0 };

/** `known` is a cover to start from. */
export async function startSearch(engine: Engine, changes: Settings = {}, known?: ArrayLike<number>) {
  // Waiting for the wasm in the middle of a spell would use up its seconds.
  await wholeWasm();
  await engine.call("start", { ...SETTINGS, ...changes }, false);
  if (known) await engine.call("receive", Uint32Array.from(known));
  return engine;
}

/** Goes on from where it was, for one spell. `onAnswer` hears of each better cover or bound. */
export function search(engine: Engine, onAnswer?: (answer: Answer) => Promise<void>) {
  const deadline = performance.now() + 1000 * SEARCH_SECONDS;
  let told: Status | undefined;
  return stepRun(engine, async ({ status }) => {
    const isNews = FIGURES.some((name) => status[name] !== told?.[name]);
    const answer = isNews && onAnswer && (await engine.call("answer"));
    if (answer) await onAnswer(answer);
    told = status;
    return deadline - performance.now();
  });
}
