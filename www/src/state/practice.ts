// The reader's own cover.

import { computed, effect, signal } from "@preact/signals";
import { panel, place } from "./navigation";
import { playing } from "./playback";
import { readOnly } from "./read-only";
import { current } from "./session";
import { isSlow } from "./slow-motion";
import { lesson } from "./staging";

const state = { picked: signal<readonly number[]>([]), wantsToEdit: signal(false) };
export const { picked, wantsToEdit } = readOnly(state);

/** A lesson may lend the matrix to the reader, until an algorithm is played or chosen. */
const isLent = computed(
  () =>
    place.value === "lessons" &&
    Boolean(lesson.value?.practises) &&
    current.value?.values.algorithm === lesson.value?.setup.settings.algorithm &&
    !isSlow.value &&
    !playing.value,
);
export const isPractising = computed(() => panel.value === "practice" || isLent.value);

/** Whether a click on a cell flips it, where it would otherwise pick the column. */
export const isEditing = computed(
  () => panel.value === "practice" && wantsToEdit.value && Boolean(current.value?.description.editableCosts),
);

export function setEditing(isOn: boolean) {
  state.wantsToEdit.value = isOn;
}

export function togglePick(column: number) {
  const now = picked.peek();
  state.picked.value = now.includes(column) ? now.filter((other) => other !== column) : [...now, column];
}

export function clearPicks() {
  state.picked.value = [];
}

export function startPractice() {
  const origin = computed(() => current.value?.source.origin);
  effect(() => {
    if (origin.value) state.picked.value = lesson.value?.practises ?? [];
  });
}
