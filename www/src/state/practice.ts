// The reader's own cover, and their edits to a small instance.

import { computed, effect, signal } from "@preact/signals";
import type { Edit } from "../../wasm/coverlab";
import { isPractising, picked, viewport } from "./focus";
import { adjust } from "./opening";
import { current } from "./session";

export const wantsToEdit = signal(false);
/** Whether a click on a cell flips it, where it would otherwise pick the column. */
export const isEditing = computed(
  () => isPractising.value && wantsToEdit.value && Boolean(current.value?.description.editableCosts),
);

export function togglePick(column: number) {
  const now = picked.peek();
  picked.value = now.includes(column) ? now.filter((other) => other !== column) : [...now, column];
}

/** Each change builds on the one before, however quickly they come. */
let changes = Promise.resolve();

function changeEdits(change: (edits: readonly Edit[]) => readonly Edit[]) {
  changes = changes.then(() => adjust({ edits: change(current.peek()?.source.edits ?? []) }));
  return changes;
}

export const edit = (next: Edit) => changeEdits((edits) => [...edits, next]);

export function undo() {
  if (current.peek()?.source.edits.length) void changeEdits((edits) => edits.slice(0, -1));
}

export function startPractice() {
  const origin = computed(() => current.value?.source.origin);
  effect(() => {
    if (origin.value) [picked.value, viewport.value] = [[], null];
  });
}
