// The timing of a generation. It is told in the time that the speed leaves, so the telling never lags behind the run.

import { useSignal } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Family } from "../../../wasm/coverlab";
import { clamp } from "../../draw/surface";
import { hasReached, type Scene } from "../../state/slow-motion";
import { BIRTH_MS } from "../../state/speed";

/** How far each part of the telling has come, from 0 to 1. */
export interface Beat {
  /** Each parent goes from the grid to its place. Below 0, it is not picked yet. */
  x: number;
  y: number;
  /** The child's columns come from them. */
  shaped: number;
  /** The child's stage, or −1 before it has one. */
  stage: number;
  /** The losers leave, and the newcomers take their places. */
  replaced: number;
  /** All go to their ranks. */
  sorted: number;
}

type Span = readonly [from: number, to: number];

/** In shares of its length, `ms`. The child's later stages show from `changed` on. */
interface Script extends Record<Exclude<keyof Beat, "stage">, Span> {
  ms: number;
  changed: number;
}

const PAST: Span = [-2, -1];

export const IN_FULL: Script = {
  ms: BIRTH_MS,
  x: [0, 0.1],
  y: [0.08, 0.18],
  shaped: [0.2, 0.42],
  changed: 0.5,
  replaced: [0.58, 0.88],
  sorted: [0.88, 0.95],
};
/** Only the outcome. */
export const STILL: Script = {
  ms: 0,
  x: PAST,
  y: PAST,
  shaped: PAST,
  changed: 0,
  replaced: PAST,
  sorted: PAST,
};
/** Pictures that slid past each other in so short a time would only be a jumble. */
export const BRISK: Script = {
  ...STILL,
  ms: 1000,
  shaped: [0, 0.3],
  changed: 0.3,
  replaced: [0, 0.5],
  sorted: [0.5, 0.5],
};
/** After one of the reader's moves in slow motion. */
export const BY_HAND: Script = { ...STILL, ms: 1000, replaced: [0, 0.3], sorted: [0.3, 1] };

export function beatAt(script: Script, ms: number, family: Family | undefined): Beat {
  const now = ms < script.ms ? ms / script.ms : 1;
  const way = ([from, to]: Span) => (now >= to ? 1 : (now - from) / (to - from));
  const last = (family?.stages.length ?? 0) - 1;
  return {
    x: way(script.x),
    y: way(script.y),
    shaped: way(script.shaped),
    stage: way(script.shaped) < 0 ? -1 : now < script.changed ? 0 : last,
    replaced: Math.max(0, way(script.replaced)),
    sorted: Math.max(0, way(script.sorted)),
  };
}

/** In slow motion the reader sets the beat. The present phase has come as far as `way`. */
export function beatOf({ phase }: Scene, way: number, family: Family | undefined) {
  const parent = (name: "x" | "y") =>
    !hasReached("x") || !hasReached(name) ? -1 : phase === name ? clamp(2 * way, 0, 1) : 1;
  return {
    x: parent("x"),
    y: parent("y"),
    shaped: phase === 0 ? clamp(way, 0, 1) : 1,
    stage: family?.stages.findLastIndex((_, stage) => hasReached(stage)) ?? -1,
  };
}

/** Renders again at the next frame, for as long as it is asked to. */
export function useFrames(isMoving: boolean) {
  const frames = useSignal(0);
  void frames.value;
  useLayoutEffect(() => {
    if (!isMoving) return;
    const frame = requestAnimationFrame(() => frames.value++);
    return () => cancelAnimationFrame(frame);
  });
}

/** The time since the key last changed, the value at that moment, and the one just before. */
export function useChange<Value>(key: string, value: Value) {
  const held = useRef({ key, latest: value, first: value, before: value, since: -Infinity }).current;
  if (key !== held.key)
    Object.assign(held, { key, first: value, before: held.latest, since: performance.now() });
  held.latest = value;
  return { before: held.before, first: held.first, ms: performance.now() - held.since };
}
