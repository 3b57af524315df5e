// What the reader points at. Every view lights it.

import { computed, effect, signal } from "@preact/signals";
import { pause, playing, shown } from "./playback";
import { readOnly } from "./read-only";
import { current } from "./session";
import { scene } from "./slow-motion";

export interface Target {
  /** An individual, by its place in the population. */
  rank?: number;
  row?: number;
  column?: number;
  /** A pixel of the matrix. */
  pixel?: [number, number];
}

const state = { pointed: signal<Target>({}) };
export const { pointed } = readOnly(state);

/** The id of an individual that was clicked. The views show it while the reader points at no other. */
const held = signal<number | undefined>();
export const heldRank = computed(() => {
  if (held.value === undefined) return;
  const rank =
    shown.value?.snapshot.population?.slices.findIndex(({ member }) => member.id === held.value) ?? -1;
  return rank < 0 ? undefined : rank;
});
export const pointedRank = computed(() => pointed.value.rank ?? heldRank.value);

/** Pauses, since the individual would soon be gone. */
export function hold(id: number | undefined) {
  if (id !== undefined) pause();
  held.value = id;
}

export function pointAt(target: Target) {
  if (JSON.stringify(target) !== JSON.stringify(pointed.peek())) state.pointed.value = target;
}

export function startPointer() {
  effect(() => {
    void [current.value, scene.value];
    hold(undefined);
  });
  effect(() => {
    if (playing.value) hold(undefined);
  });
}
