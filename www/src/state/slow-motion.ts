// Slow motion walks through a recording of the next generation, and then lets the run make it.

import { batch, computed, effect, signal } from "@preact/signals";
import type { Offspring, Rehearsal } from "../../wasm/coverlab";
import { isPaired } from "../operators";
import { reducedMotion } from "./display";
import { closePanel, panel, place, showRun } from "./navigation";
import { attempt } from "./notices";
import { destination, generation, goTo, isDone, isGenetic, pause, playing, shown } from "./playback";
import { readOnly } from "./read-only";
import { current, restart } from "./session";

const SCENE_MS = 1_800;
export const SPIN_MS = 900;

/**
 * A step in the making of an offspring; a number is one of its changes, and `replace` its entry into
 * a steady state. `rank` and `cull` end a generation.
 */
export type Phase = "operator" | "x" | "y" | number | "cost" | "replace" | "rank" | "cull";

export interface Scene {
  rehearsal: Rehearsal;
  birth: number;
  /** Null once all are born. */
  offspring: Offspring | null;
  phase: Phase;
  /** Whether the needle is still turning, so that the parent is not known yet. */
  isSpinning: boolean;
}

/** An offspring of the generation after `after`, and one of its steps. Both count from 0. */
export interface Position {
  after: number;
  birth: number;
  step: number;
}

const state = {
  isSlow: signal(false),
  /** Whether the scenes follow each other by themselves. */
  isAutomatic: signal(false),
  /** Where slow motion stands, while it is on. */
  scene: signal<Scene | undefined>(),
};
export const { isSlow, isAutomatic, scene } = readOnly(state);

export function setAutomatic(isOn: boolean) {
  state.isAutomatic.value = isOn;
}

function choicesOf({ operator, y, isSecond }: Offspring): Phase[] {
  if (!isPaired(operator)) return y ? ["operator", "x", "y"] : ["operator", "x"];
  // A pair's second child has the draws of the first.
  return isSecond ? [] : ["x", "y", "operator"];
}

function phasesOf(offspring: Offspring | null): Phase[] {
  if (!offspring) return current.peek()?.values.replacement === "steadyState" ? ["cull"] : ["rank", "cull"];
  const ending: Phase[] = offspring.replacement ? ["cost", "replace"] : ["cost"];
  return [...choicesOf(offspring), ...offspring.changes.keys(), ...ending];
}

/** Whether the scene has shown the outcome of this phase. One that the offspring skips is past. */
export function hasReached(phase: Phase) {
  if (!scene.value) return false;
  const phases = phasesOf(scene.value.offspring);
  return phases.indexOf(phase) <= phases.indexOf(scene.value.phase) - Number(scene.value.isSpinning);
}

/** The needle spins on the way forward alone. */
function show(wanted: Omit<Scene, "isSpinning">, isForward: boolean) {
  const { offspring, phase } = wanted;
  const usesWheel = (phase === "x" || phase === "y") && offspring?.[phase]?.entrants.length === 0;
  state.scene.value = { ...wanted, isSpinning: usesWheel && isForward && !reducedMotion.peek() };
}

export const position = computed((): Position | undefined => {
  if (!scene.value) return;
  const { rehearsal, birth, offspring, phase } = scene.value;
  return { after: rehearsal.generation - 1, birth, step: phasesOf(offspring).indexOf(phase) };
});

/** Moves wait for the worker, so they queue: no key press is lost or applied to a stale scene. */
let moves = Promise.resolve();

function queue(move: () => Promise<void>) {
  moves = moves.then(() => attempt(move));
}

async function showBirth(rehearsal: Rehearsal, birth: number, step: number) {
  const run = current.peek();
  const offspring = (await run?.engine.call("offspring", birth)) ?? null;
  const phase = phasesOf(offspring).at(step) ?? phasesOf(offspring).at(-1) ?? "rank";
  if (isSlow.peek() && run === current.peek()) show({ rehearsal, birth, offspring, phase }, step >= 0);
}

/** Moves by one phase, or to a neighbouring offspring. Past the last, the run makes the generation. */
export function move(by: 1 | -1, unit: "phase" | "offspring" | "all" = "phase") {
  queue(async () => {
    const now = scene.peek();
    if (!now) return;
    const phases = phasesOf(now.offspring);
    const phase = unit === "phase" ? phases[phases.indexOf(now.phase) + by] : undefined;
    const birth = unit === "all" ? now.rehearsal.births : now.birth + by;
    if (phase !== undefined) show({ ...now, phase }, by > 0);
    else if (birth > now.rehearsal.births) goTo(now.rehearsal.generation);
    else if (birth >= 0) await showBirth(now.rehearsal, birth, by < 0 && unit === "phase" ? -1 : 0);
  });
}

/** Where slow motion is to open, once the run has got there. */
const wanted = signal<Position | undefined>();

export function openSlowMotionAt(place: Position) {
  batch(() => {
    showRun();
    if (panel.peek() === "practice") closePanel();
    goTo(place.after);
    wanted.value = place;
    state.isSlow.value = true;
  });
}

export function closeSlowMotion() {
  state.isSlow.value = false;
  wanted.value = undefined;
}

export function toggleSlowMotion() {
  if (!isGenetic.peek()) return;
  if (isSlow.peek()) return closeSlowMotion();
  pause();
  if (isDone.peek()) void restart();
  showRun();
  if (panel.peek() !== "author") closePanel();
  state.isSlow.value = true;
}

export function startSlowMotion() {
  const shownValues = computed(() => shown.value?.values);
  const isShownCurrent = computed(() => shownValues.value === current.value?.values);
  effect(() => {
    const isElsewhere =
      panel.value === "compare" ||
      panel.value === "practice" ||
      place.value === "answer" ||
      place.value === "experiment";
    if (playing.value || isElsewhere || (isShownCurrent.value && !isGenetic.value)) closeSlowMotion();
  });
  effect(() => {
    void [shownValues.value, generation.value];
    state.scene.value = undefined;
    if (!isSlow.value || !isShownCurrent.value) return;
    const goal = wanted.value;
    if (goal && goal.after !== generation.value && destination.peek() === goal.after) return;
    const { birth = 0, step = 0 } = goal?.after === generation.value ? goal : {};
    queue(async () => {
      const run = current.peek();
      const rehearsal = await run?.engine.call("rehearse");
      if (rehearsal) await showBirth(rehearsal, Math.min(birth, rehearsal.births), step);
      // A proof ends the run before another generation does, so let it get there.
      else if (isSlow.peek() && run === current.peek() && !isDone.peek()) goTo(generation.peek() + 1);
    });
  });
  effect(() => {
    const now = scene.value;
    if (!now?.isSpinning) return;
    const timer = setTimeout(() => {
      state.scene.value = { ...now, isSpinning: false };
    }, SPIN_MS);
    return () => clearTimeout(timer);
  });
  effect(() => {
    if (!isAutomatic.value || !scene.value || scene.value.isSpinning) return;
    const timer = setTimeout(() => move(1), SCENE_MS);
    return () => clearTimeout(timer);
  });
}
