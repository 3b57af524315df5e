// Work that a view asks of the worker beside the run, in turns short enough to leave the run its share.

import { computed, signal } from "@preact/signals";
import { attempt } from "./notices";
import { type Shown, shown } from "./playback";
import { current, restarting } from "./session";

export const TURN_MS = 8;

/** The run on show, unless it is being replaced. */
export const settled = computed(() =>
  restarting.value === 0 && shown.value?.values === current.value?.values ? shown.value : undefined,
);

/** Gives a function that starts turns, until one tells that it was the last. One turn runs at a time. */
export function inTurns(turn: (now: Shown) => Promise<boolean>) {
  let [isWanted, isBusy] = [false, false];
  return async () => {
    isWanted = true;
    if (isBusy) return;
    isBusy = true;
    await attempt(async () => {
      for (let now = settled.peek(); now && isWanted; now = settled.peek()) {
        isWanted = false;
        if (!(await turn(now))) isWanted = true;
      }
    });
    isBusy = false;
  };
}

/** Whether some view is on the page. `enter` gives what undoes it. */
export function presence() {
  // A view that moves to another slot is mounted there before it is unmounted here.
  const views = signal(0);
  function enter() {
    views.value = views.peek() + 1;
    return () => {
      views.value = views.peek() - 1;
    };
  }
  return { isPresent: computed(() => views.value > 0), enter };
}
