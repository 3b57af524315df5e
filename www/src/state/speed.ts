// How fast the run plays. All speeds but one go by the clock, so they are the same on any screen.

import { computed, signal } from "@preact/signals";
import { clamp } from "../draw/surface";
import { readOnly } from "./read-only";

export interface Speed {
  label: string;
  /** Generations a second; absent for one in each frame. */
  rate?: number;
}

const byTheClock = (rate: number): Speed => ({ label: `${rate} a second`, rate });

/** The time that it takes to follow one birth. The slowest speed waits as long. */
export const BIRTH_MS = 5_000;
const SLOWEST_RATE = 1000 / BIRTH_MS;

export const SPEEDS: readonly Speed[] = [
  { label: `1 in ${BIRTH_MS / 1000} seconds`, rate: SLOWEST_RATE },
  ...[1, 2, 5, 15].map(byTheClock),
  { label: "1 per frame" },
  ...[240, 960].map(byTheClock),
  { label: "top speed", rate: Infinity },
];
export const TOP_SPEED = SPEEDS.length - 1;
const USUAL_SPEED = SPEEDS.findIndex(({ rate }) => rate === undefined);

const state = { speed: signal(USUAL_SPEED) };
/** A place in `SPEEDS`. */
export const { speed } = readOnly(state);
export const rate = computed(() => SPEEDS[speed.value]?.rate);

let isStaged = false;

export function setSpeed(place: number) {
  isStaged = false;
  state.speed.value = clamp(place, 0, TOP_SPEED);
}

/** The opening and the lessons bring a speed of their own. */
export function stageSpeed(perSecond: number) {
  setSpeed(SPEEDS.findIndex(({ rate = 0 }) => rate >= perSecond));
  isStaged = true;
}

/** Gives up a staged speed, for another or else the usual. One that the user chose stays. */
export function unstageSpeed(perSecond?: number) {
  if (isStaged && perSecond) stageSpeed(perSecond);
  else if (isStaged) setSpeed(USUAL_SPEED);
}

/** Changes a staged speed for the slowest, and returns what gives it back. */
export function slowDown() {
  const before = rate.peek();
  unstageSpeed(SLOWEST_RATE);
  return () => void (rate.peek() === SLOWEST_RATE && unstageSpeed(before));
}

/** After a stall, no more than this much time is made up for. */
const MOST_OWED_MS = 100;

/** Counts the generations that fall due as frames go by. */
export class Pacer {
  private owed = 1;
  private lastFrame: number | undefined;

  onFrame(now: number) {
    const perMs = (rate.peek() ?? 0) / 1000;
    const elapsed = now - (this.lastFrame ?? now);
    this.lastFrame = now;
    if (Number.isFinite(perMs)) this.owed = Math.min(this.owed + elapsed * perMs, 1 + MOST_OWED_MS * perMs);
  }

  /** The next generation is due at once. */
  hurry() {
    this.owed = 1;
  }

  /** The generations that are due, which the caller then makes. */
  take() {
    if (rate.peek() === Infinity) return Infinity;
    const due = Math.floor(this.owed);
    this.owed -= due;
    return due;
  }
}
