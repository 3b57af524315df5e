// A run of `memetic` in a worker of its own, for its result alone.

import type { Answer, Status } from "../../wasm/coverlab";
import { Engine } from "./engine";
import type { Settings, Source } from "./source";
import { wholeWasm } from "./wasm";

const SEARCH_SECONDS = 10;
const TURN_MS = 100;
const FIGURES = ["bestCost", "lowerBound", "covered", "upperBound"] as const;

/** With no patience to run out, only a proof or the clock ends it. */
const SETTINGS: Settings = { algorithm: "memetic", seed: 1, patience: 0 };

export class Search {
  readonly engine = new Engine();
  private readonly started: Promise<unknown>;

  /** `known` is a cover to start from. */
  constructor(source: Source, changes: Settings = {}, known?: readonly number[]) {
    // Waiting for the wasm in the middle of a spell would use up its seconds.
    const opening = wholeWasm().then(() => this.engine.open(source));
    this.started = opening.then(async (opened) => {
      if ("refusal" in opened) throw new Error(opened.refusal.message);
      await this.engine.call("start", { ...SETTINGS, ...changes }, false);
      if (known) await this.engine.call("receive", Uint32Array.from(known));
    });
  }

  /** Goes on from where it was, for one spell. `onAnswer` hears of each better cover or bound. */
  async work(onAnswer?: (answer: Answer) => Promise<void>) {
    await this.started;
    const deadline = performance.now() + 1000 * SEARCH_SECONDS;
    let told: Status | undefined;
    do {
      const { status } = await this.engine.call("advance", Infinity, told ? TURN_MS : 0);
      const isNews = FIGURES.some((name) => status[name] !== told?.[name]);
      const answer = isNews && onAnswer && (await this.engine.call("answer"));
      if (answer) await onAnswer(answer);
      told = status;
    } while (!told.done && performance.now() < deadline);
    return told;
  }
}
