// The pictures that the worker paints: their room, and the part and order of the matrix in view.

import { batch, computed, effect, signal } from "@preact/signals";
import type { Viewport } from "../../wasm/coverlab";
import { readOnly } from "./read-only";
import { current } from "./session";

/** With more columns than this, the file's own order is a speckle. */
const MOST_LEGIBLE_COLUMNS = 100;

type Pixels = [across: number, down: number];

const state = {
  /** In fractions of cells; null shows the usual part. */
  viewport: signal<Viewport | null>(null),
  /** The room for each raster, while its view is on the page. */
  matrixPixels: signal<Pixels | null>(null),
  genesPixels: signal<Pixels | null>(null),
  /** Whether the reader wants the chosen columns first, if they have said. */
  wantsChosenFirst: signal<boolean | undefined>(),
};
export const { viewport, matrixPixels, genesPixels, wantsChosenFirst } = readOnly(state);

export const isSpeckled = computed(() => (current.value?.description.columns ?? 0) > MOST_LEGIBLE_COLUMNS);

export function setViewport(wanted: Viewport | null) {
  state.viewport.value = wanted;
}

export function setChosenFirst(isOn: boolean | undefined) {
  batch(() => {
    state.wantsChosenFirst.value = isOn;
    setViewport(null);
  });
}

/** Gives a raster its room, and returns what takes it away again. */
export function makeRoom(raster: "matrixPixels" | "genesPixels", pixels: Pixels | null) {
  state[raster].value = pixels;
  return () => {
    // A view that moves to another slot is mounted there before it is unmounted here.
    if (state[raster].peek() === pixels) state[raster].value = null;
  };
}

export function startRasters() {
  const origin = computed(() => current.value?.source.origin);
  effect(() => {
    if (origin.value) setChosenFirst(undefined);
  });
}
