// What the reader points at. Every view lights it.

import { computed, signal } from "@preact/signals";
import { readOnly } from "./read-only";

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
export const pointedRank = computed(() => pointed.value.rank);

export function pointAt(target: Target) {
  if (JSON.stringify(target) !== JSON.stringify(pointed.peek())) state.pointed.value = target;
}
