// The text in the editor of the reader's own operator.

import { batch, signal } from "@preact/signals";
import { EXAMPLES } from "../lessons/operators";
import { readOnly } from "./read-only";

const STORED_AS = "coverlab-v1-operator";

function stored() {
  try {
    return localStorage.getItem(STORED_AS) ?? undefined;
  } catch {
    return undefined;
  }
}

const state = {
  /** What the reader last typed. An example or a link's code does not replace it. */
  typedCode: signal(stored()),
  /** What they had typed before they began again from other code, the latest first. */
  earlierCode: signal<readonly string[]>([]),
  code: signal(stored() ?? EXAMPLES[0][1]),
  /** What the address carries: the code that was last run, or a link's. */
  linkedCode: signal<string | undefined>(),
  /** Why the code did not start, and on which line. */
  codeFault: signal<{ text: string; line: number | undefined } | undefined>(),
  isEditorOpen: signal(false),
};
export const { typedCode, earlierCode, code, linkedCode, codeFault, isEditorOpen } = readOnly(state);

export function showCode(text: string) {
  batch(() => {
    [state.code.value, state.codeFault.value] = [text, undefined];
  });
}

export function typeCode(text: string) {
  const typed = typedCode.peek();
  if (typed && typed !== code.peek()) state.earlierCode.value = [typed, ...earlierCode.peek()];
  [state.code.value, state.typedCode.value] = [text, text];
  try {
    localStorage.setItem(STORED_AS, text);
  } catch {
    // It lasts for this visit only.
  }
}

export function linkCode(text: string | undefined) {
  state.linkedCode.value = text;
  if (text !== undefined) showCode(text);
}

export function setCodeFault(text: string, line: number | undefined) {
  state.codeFault.value = { text, line };
}

export function setEditorOpen(isOpen: boolean) {
  state.isEditorOpen.value = isOpen;
}
