// Drives the run: asks the worker for generations, and for a snapshot at most once per frame.

import { computed, effect, type ReadonlySignal, signal } from "@preact/signals";
import type { Look, Snapshot } from "../../wasm/coverlab";
import { Ended } from "../engine/engine";
import { complain, sentence } from "./notices";
import { readOnly } from "./read-only";
import { type Current, current, restart, restarting } from "./session";
import { Pacer, speed } from "./speed";

/** The worker answers after about this long, so a pause never waits for more. */
const TURN_MS = 14;
/** While a run is busy, its bound gets one turn in this many. */
const BOUND_TURNS = 4;
/** How often a generation that takes long shows how far it has come. */
const PARTIAL_LOOK_MS = 250;

/** One moment of one run. Views draw from this alone, so they never mix two instances. */
export interface Shown extends Current {
  snapshot: Snapshot;
  look: Look;
}

const state = {
  shown: signal<Shown | undefined>(),
  /** What the user wants; a finished run stands still all the same. */
  playing: signal(true),
};
export const { shown, playing } = readOnly(state);
export const generation = computed(() => shown.value?.snapshot.status.generation ?? 0);
export const isDone = computed(() => shown.value?.snapshot.status.done ?? false);
export const isGenetic = computed(() => Boolean(shown.value?.snapshot.population));
export const isRunning = computed(() => playing.value && !isDone.value);

/** The generation that the worker is making for. An exact goal is the user's, and outlasts a pause. */
const goal = signal<{ generation: number; isExact: boolean } | undefined>();
export const destination = computed(() => (goal.value?.isExact ? goal.value.generation : undefined));

export function play() {
  goal.value = undefined;
  state.playing.value = true;
}

function dropPacedGoal() {
  if (!goal.peek()?.isExact) goal.value = undefined;
}

export function pause() {
  dropPacedGoal();
  state.playing.value = false;
}

export function goTo(wanted: number) {
  pause();
  goal.value = { generation: Math.max(0, Math.round(wanted)), isExact: true };
}

/** The generation that the worker has got to. The views may be a frame behind it. */
let reached = 0;

export const step = (by: number) => goTo((destination.peek() ?? reached) + by);

export function togglePlay() {
  if (isRunning.peek()) return pause();
  if (isDone.peek()) void restart();
  play();
}

/** The conversation with the worker about one run. */
class Driver {
  isOver = false;
  private isBusy = false;
  private status = { generation: 0, done: false };
  private isBoundFinal = false;
  private turns = 0;
  private readonly pacer = new Pacer();
  private lookedAt = -Infinity;
  private lastLook: Look | undefined;
  private news: "none" | "partial" | "whole" = "whole";
  private mayLook = true;

  constructor(
    private readonly run: Current,
    private readonly look: ReadonlySignal<Look>,
  ) {}

  onFrame(now: number) {
    this.mayLook = true;
    this.pacer.onFrame(now);
    const due = playing.peek() && this.lastLook && !goal.peek() && !this.status.done && this.pacer.take();
    if (due) goal.value = { generation: this.status.generation + due, isExact: false };
    if (!this.isBusy) void this.work();
  }

  private get isFree() {
    return !this.isOver && restarting.peek() === 0;
  }

  /** Goes on without frames, so that a run at top speed also works in a hidden tab. */
  private async work() {
    this.isBusy = true;
    try {
      do {
        if (this.isFree && this.lastLook) await this.advance();
        if (this.isFree) await this.show();
        if (this.isFree) await this.raiseBound();
      } while (this.isFree && (goal.peek() || !this.isBoundFinal));
      this.isBusy = false;
    } catch (error) {
      if (!(error instanceof Ended)) complain("worker", `The run cannot go on. ${sentence(error)}`);
    }
  }

  private async advance() {
    const asked = goal.peek();
    if (!asked) return;
    const { status, arrived } = await this.run.engine.call("advance", asked.generation, TURN_MS);
    if (arrived || status.generation !== this.status.generation) this.news = "whole";
    else if (this.news === "none") this.news = "partial";
    this.status = status;
    if (!this.isOver) reached = status.generation;
    if (arrived && goal.peek() === asked) goal.value = undefined;
  }

  private async raiseBound() {
    this.turns += 1;
    if (this.isBoundFinal || (goal.peek() && this.turns % BOUND_TURNS !== 0)) return;
    this.isBoundFinal = await this.run.engine.call("raiseBound", TURN_MS / 2);
    if (this.isBoundFinal) this.news = "whole";
    else if (this.news === "none") this.news = "partial";
  }

  private async show() {
    const request = this.look.peek();
    const isAtRest = !goal.peek() && this.isBoundFinal;
    const isOverdue =
      this.news === "partial" && (isAtRest || performance.now() - this.lookedAt > PARTIAL_LOOK_MS);
    const isStale = this.news === "whole" || isOverdue || request !== this.lastLook;
    // On the way back, the worker passes through moments that nobody asked to see.
    const isReplaying = this.lastLook && goal.peek()?.isExact && this.status.generation < generation.peek();
    if (!this.mayLook || !isStale || isReplaying) return;
    [this.mayLook, this.news, this.lastLook] = [false, "none", request];
    const snapshot = await this.run.engine.call("look", request);
    this.lookedAt = performance.now();
    this.isBoundFinal = snapshot.isBoundFinal;
    if (!this.isOver) state.shown.value = { ...this.run, snapshot, look: request };
  }
}

/** `look` says what the views want to see. */
export function startPlayback(look: ReadonlySignal<Look>) {
  effect(() => {
    if (!current.value) return;
    goal.value = undefined;
    reached = 0;
    const driver = new Driver(current.value, look);
    const onFrame = (now: number) => {
      frame = requestAnimationFrame(onFrame);
      driver.onFrame(now);
    };
    let frame = requestAnimationFrame(onFrame);
    return () => {
      driver.isOver = true;
      cancelAnimationFrame(frame);
    };
  });
  speed.subscribe(dropPacedGoal);
}
