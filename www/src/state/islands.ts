// At top speed, more workers run the same settings on other seeds and trade their best covers.

import { computed, effect, signal } from "@preact/signals";
import type { Engine } from "../engine/engine";
import { type Job, type Opened, runJob } from "../engine/job";
import { attempt } from "./notices";
import { isGenetic, isRunning } from "./playback";
import { readOnly } from "./read-only";
import { type Current, current, restarting } from "./session";
import { setSpeed, speed, TOP_SPEED } from "./speed";

const MOST_ISLANDS = 16;
/** Each island holds its own copy of the matrix. */
const MOST_ONES_IN_ALL = 24_000_000;

const state = {
  wantsIslands: signal(false),
  /** How many times another island has sent the one on show a better cover. */
  coversReceived: signal(0),
};
export const { wantsIslands, coversReceived } = readOnly(state);

export function setIslands(isOn: boolean) {
  state.wantsIslands.value = isOn;
  if (isOn) setSpeed(TOP_SPEED);
}

export const possibleIslands = computed(() => {
  const room = Math.floor(MOST_ONES_IN_ALL / (current.value?.description.ones ?? 1));
  return Math.max(1, Math.min(navigator.hardwareConcurrency || 1, MOST_ISLANDS, room));
});

const isEnabled = computed(() => wantsIslands.value && isGenetic.value);
export const areIslandsActive = computed(
  () => isEnabled.value && isRunning.value && speed.value === TOP_SPEED,
);

class Island {
  readonly job: Job<Engine>;
  private isBusy = false;
  private isDone = false;

  constructor(
    private readonly home: Current,
    number: number,
  ) {
    async function start({ engine }: Opened) {
      await engine.call("startIsland", home.settings, number);
      return engine;
    }
    this.job = runJob(home.source, start, { code: home.code, stays: true });
    void attempt(() => this.job.done);
  }

  async work() {
    if (this.isBusy) return;
    this.isBusy = true;
    const engine = await this.job.done;
    while (areIslandsActive.peek() && !this.isDone) {
      this.isDone = (await engine.call("advanceIsland")).status.done;
      const [here, atHome] = await Promise.all([engine.call("best"), this.home.engine.call("best")]);
      if (atHome) await engine.call("receive", Uint32Array.from(atHome.columns));
      if (!here || this.home !== current.peek() || restarting.peek() > 0) continue;
      if (await this.home.engine.call("receive", Uint32Array.from(here.columns)))
        state.coversReceived.value += 1;
    }
    this.isBusy = false;
  }
}

export function startIslands() {
  effect(() => {
    const home = current.value;
    state.coversReceived.value = 0;
    if (!home || !isEnabled.value) return;
    let islands: Island[] | undefined;
    const stop = effect(() => {
      if (!areIslandsActive.value) return;
      islands ??= Array.from(
        { length: possibleIslands.peek() - 1 },
        (_, index) => new Island(home, index + 1),
      );
      for (const island of islands) void attempt(() => island.work());
    });
    return () => {
      stop();
      for (const island of islands ?? []) island.job.end();
    };
  });
}
