// What the view of the individuals asks of the worker.

import { computed, effect } from "@preact/signals";
import type { Description, GalleryRequest } from "../../wasm/coverlab";
import { clickOnIndividual } from "./ancestry";
import { toggleView } from "./navigation";
import { presence } from "./replay";
import { current } from "./session";
import { rate, slowDown } from "./speed";
import { isEmbedded, isTeaching, staging } from "./staging";

/** A small map with more places than this is a blur. */
const MOST_PLACES = 600;
const STRIP_CELLS = 100;
/** At more generations a second, a birth would only flicker. */
const FASTEST_TOLD = 2;

const { isPresent, enter } = presence();
export const showIndividuals = enter;

/** The opening is too quick for a birth to be followed. A lesson has chosen its speed with the view in mind. */
export function startIndividuals() {
  effect(() => (isPresent.value && !isTeaching.peek() ? slowDown() : undefined));
}

export const smallMapOf = ({ map, rows, columns }: Description) =>
  rows + columns <= MOST_PLACES ? map : null;

export const isToldSlowly = computed(() => (rate.value ?? Infinity) <= FASTEST_TOLD);

export const galleryRequest = computed((): GalleryRequest | null => {
  const description = current.value?.description;
  if (!isPresent.value || !description) return null;
  return { cells: smallMapOf(description) ? MOST_PLACES : STRIP_CELLS, tells: isToldSlowly.value };
});

/** Whether a click on the costs or the wheel opens the view. A lesson, a frame and a link choose their own. */
export const isOneClickAway = computed(
  () => !isPresent.value && !isTeaching.value && !isEmbedded.value && !staging.value.views,
);

export const clickOnMember = (id: number) =>
  clickOnIndividual(id) ?? (isOneClickAway.peek() ? () => toggleView("individuals") : undefined);
