// Drives the run: asks the worker for generations, and for a snapshot at most once per frame.

import { computed, effect, type ReadonlySignal, signal } from "@preact/signals";
import type { Look } from "../../wasm/coverlab";
import { Ended } from "../engine/engine";
import { Ahead, BOUND_TURNS, type Moment, PARTIAL_LOOK_MS, TURN_MS } from "./ahead";
import { place } from "./navigation";
import { complain, sentence } from "./notices";
import { readOnly } from "./read-only";
import { type Current, current, restart, restarting } from "./session";
import { Pacer, rate, speed } from "./speed";

/** One moment of one run. Views draw from this alone, so they never mix two instances. */
export interface Shown extends Current, Moment {}

const state = {
  shown: signal<Shown | undefined>(),
  /** What the user wants; a finished run stands still all the same. */
  playing: signal(true),
};
export const { shown, playing } = readOnly(state);
export const generation = computed(() => shown.value?.snapshot.status.generation ?? 0);
export const isDone = computed(() => shown.value?.snapshot.status.done ?? false);
export const isGenetic = computed(() => Boolean(shown.value?.snapshot.population));
/** It rests on Answer, so that the search for the answer has the core. */
export const isRunning = computed(() => playing.value && !isDone.value && place.value !== "answer");

/** The generation that the worker is making for. An exact goal is the user's, and outlasts a pause. */
const goal = signal<{ generation: number; isExact: boolean } | undefined>();
export const destination = computed(() => (goal.value?.isExact ? goal.value.generation : undefined));

const wantsEachFrame = computed(
  () => isRunning.value && rate.value === undefined && !goal.value && restarting.value === 0,
);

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

function stopFor(error: unknown) {
  if (!(error instanceof Ended)) complain("worker", `The run cannot go on. ${sentence(error)}`);
}

/** The conversation with the worker about one run. */
class Driver {
  isOver = false;
  private isBusy = false;
  private status = { generation: 0, done: false };
  private isBoundFinal = false;
  private turns = 0;
  readonly pacer = new Pacer();
  private lookedAt = -Infinity;
  private lastLook: Look | undefined;
  private news: "none" | "partial" | "whole" = "whole";
  private mayLook = true;
  private ahead: Ahead | undefined;

  constructor(
    private readonly run: Current,
    private readonly look: ReadonlySignal<Look>,
  ) {}

  onFrame(now: number) {
    this.mayLook = true;
    this.pacer.onFrame(now);
    if (this.lastLook && wantsEachFrame.peek()) return void (this.isBusy || this.showAhead());
    // The last look says whether the next generation is recorded.
    const isPrepared = this.lastLook && this.lastLook.gallery?.tells === this.look.peek().gallery?.tells;
    const due = isRunning.peek() && isPrepared && !goal.peek() && !this.status.done && this.pacer.take();
    if (due) goal.value = { generation: this.status.generation + due, isExact: false };
    if (!this.isBusy) void this.work();
  }

  private showAhead() {
    const now = shown.peek();
    if (!now) return;
    const wanted = () => (this.isOver ? undefined : this.look.peek());
    this.ahead ??= new Ahead(this.run.engine, now.snapshot, wanted, stopFor);
    const moment = this.ahead.take();
    if (moment) this.present(moment);
  }

  /** Whatever is asked of the worker after this finds it at the moment on the screen. */
  async leaveAhead() {
    const [ahead, now] = [this.ahead, shown.peek()];
    if (!ahead || !now) return;
    [this.ahead, this.isBusy] = [undefined, true];
    this.status = await ahead.takeBack(now.snapshot);
    if (!this.isOver) reached = this.status.generation;
    this.news = "whole";
    await this.work();
  }

  private present(moment: Moment) {
    this.lookedAt = performance.now();
    this.isBoundFinal = moment.snapshot.isBoundFinal;
    if (this.ahead) reached = moment.snapshot.status.generation;
    if (!this.isOver) state.shown.value = { ...this.run, ...moment };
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
      } while (this.isFree && (goal.peek() || !(this.isBoundFinal || wantsEachFrame.peek())));
      this.isBusy = false;
    } catch (error) {
      stopFor(error);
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
    this.present({ snapshot: await this.run.engine.call("look", request), look: request });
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
    const stop = wantsEachFrame.subscribe((isWanted) => isWanted || driver.leaveAhead().catch(stopFor));
    const stopHurrying = speed.subscribe(() => driver.pacer.hurry());
    return () => {
      driver.isOver = true;
      stop();
      stopHurrying();
      cancelAnimationFrame(frame);
    };
  });
  speed.subscribe(dropPacedGoal);
}
