// The node of the tree whose prices are unfolded.

import { signal } from "@preact/signals";
import { readOnly } from "./read-only";

const state = { openNode: signal<number | undefined>() };
export const { openNode } = readOnly(state);

export function unfoldNode(index: number | undefined) {
  state.openNode.value = index;
}
