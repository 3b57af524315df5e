// Slow motion walks through a recording of the next generation, and then lets the run make it.

import { computed, effect, signal } from "@preact/signals";
import type { Offspring, Rehearsal } from "../../wasm/coverlab";
import { panel } from "./display";
import { type Phase, scene } from "./focus";
import { attempt } from "./notices";
import { generation, goTo, isDone, isGenetic, shown } from "./playback";
import { current, playing, restart } from "./session";

const SCENE_MS = 1_800;

export const isSlow = signal(false);
/** Whether the scenes follow each other by themselves. */
export const isAutomatic = signal(false);

const phasesOf = (offspring: Offspring | null): Phase[] =>
  offspring
    ? ["operator", "x", ...(offspring.y ? (["y"] as const) : []), ...offspring.changes.keys(), "cost"]
    : ["rank", "cull"];

/** Whether the scene has come as far as this phase. */
export function hasReached(phase: Phase) {
  const phases = phasesOf(scene.value?.offspring ?? null);
  return phases.includes(phase) && phases.indexOf(phase) <= phases.indexOf(scene.value?.phase ?? "operator");
}

/** Moves wait for the worker, so they queue: no key press is lost or applied to a stale scene. */
let moves = Promise.resolve();

function queue(move: () => Promise<void>) {
  moves = moves.then(() => attempt(move));
}

async function showBirth(rehearsal: Rehearsal, birth: number, end: 0 | -1) {
  const run = current.peek();
  const offspring = (await run?.engine.call("offspring", birth)) ?? null;
  const phase = phasesOf(offspring).at(end) ?? "rank";
  if (isSlow.peek() && run === current.peek()) scene.value = { rehearsal, birth, offspring, phase };
}

/** Moves by one phase, or to a neighbouring offspring. Past the last, the run makes the generation. */
export function move(by: 1 | -1, unit: "phase" | "offspring" | "all" = "phase") {
  queue(async () => {
    const now = scene.peek();
    if (!now) return;
    const phases = phasesOf(now.offspring);
    const phase = unit === "phase" ? phases[phases.indexOf(now.phase) + by] : undefined;
    const birth = unit === "all" ? now.rehearsal.births : now.birth + by;
    if (phase !== undefined) scene.value = { ...now, phase };
    else if (birth > now.rehearsal.births) goTo(now.rehearsal.generation);
    else if (birth >= 0) await showBirth(now.rehearsal, birth, by < 0 && unit === "phase" ? -1 : 0);
  });
}

export function toggleSlowMotion() {
  if (!isGenetic.peek()) return;
  if (!isSlow.peek()) {
    playing.value = false;
    if (isDone.peek()) void restart();
    if (panel.peek() !== "lessons") panel.value = null;
  }
  isSlow.value = !isSlow.peek();
}

export function startSlowMotion() {
  const shownValues = computed(() => shown.value?.values);
  effect(() => {
    const isElsewhere = panel.value === "compare" || panel.value === "practice";
    if (playing.value || isElsewhere || !isGenetic.value) isSlow.value = false;
  });
  effect(() => {
    void [shownValues.value, generation.value];
    scene.value = undefined;
    if (!isSlow.value) return;
    queue(async () => {
      const run = current.peek();
      const rehearsal = await run?.engine.call("rehearse");
      if (rehearsal) await showBirth(rehearsal, 0, 0);
      // A proof ends the run before another generation does, so let it get there.
      else if (isSlow.peek() && run === current.peek() && !isDone.peek()) goTo(generation.peek() + 1);
    });
  });
  effect(() => {
    if (!isAutomatic.value || !scene.value) return;
    const timer = setTimeout(() => move(1), SCENE_MS);
    return () => clearTimeout(timer);
  });
}
