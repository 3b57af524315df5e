// The columns that the reader follows through the generations. They count from 0.

import { computed, effect, signal } from "@preact/signals";
import type { BlockHistory, Description } from "../../wasm/coverlab";
import { attempt, complain, dismiss } from "./notices";
import { readOnly } from "./read-only";
import { inTurns, presence, settled, TURN_MS } from "./replay";
import { current } from "./session";

const SUGGESTED_COLUMNS = 3;

const state = {
  /** Ascending; `undefined` until some are chosen or suggested. */
  block: signal<readonly number[] | undefined>(),
  blockHistory: signal<BlockHistory | null>(null),
};
export const { block, blockHistory } = readOnly(state);
export const { isPresent: showsBlock, enter: showBlock } = presence();

export function chooseBlock(columns: readonly number[]) {
  state.block.value = [...new Set(columns)].sort((a, b) => a - b);
}

/** What a click on a column does in the other views, if anything. */
export function clickOnColumn(column: number) {
  const toggle = (now = block.peek() ?? []) =>
    chooseBlock(now.includes(column) ? now.filter((other) => other !== column) : [...now, column]);
  return showsBlock.peek() ? () => toggle() : undefined;
}

/** A number is a column's place, even where another column has it as its name. */
function columnOf({ columns, columnNames }: Description, word: string) {
  if (/^\d+$/.test(word) && Number(word) >= 1 && Number(word) <= columns) return Number(word) - 1;
  return columnNames?.findIndex((name) => name.toLowerCase() === word.toLowerCase()) ?? -1;
}

/** Numbers from 1, or names, with commas between them. */
export function typeBlock(text: string) {
  const description = current.peek()?.description;
  if (!description) return;
  const parts = text.split(/^[\d\s,;]*$/.test(text) ? /[\s,;]/ : /[,;]/);
  const words = parts.map((word) => word.trim()).filter(Boolean);
  const unknown = words.find((word) => columnOf(description, word) < 0);
  if (unknown)
    return complain("action", `There is no column "${unknown}". They run from 1 to ${description.columns}.`);
  dismiss("action");
  chooseBlock(words.map((word) => columnOf(description, word)));
}

/** Takes the first few columns of the best cover so far, or of the best attempt at one. */
export const suggestBlock = () =>
  attempt(async () => {
    const now = settled.peek();
    if (!now) return;
    const best = await now.engine.call("best");
    const columns = best?.columns.map((column) => column - 1) ?? now.snapshot.selection.columns;
    if (now.engine === current.peek()?.engine) chooseBlock(columns.slice(0, SUGGESTED_COLUMNS));
  });

export function startBuildingBlock() {
  const follow = inTurns(async ({ engine, values, snapshot }) => {
    if (showsBlock.peek() && !block.peek() && snapshot.population?.slices.length) await suggestBlock();
    const columns = new Uint32Array((showsBlock.peek() && block.peek()) || []);
    const history = await engine.call("followBlock", columns, TURN_MS);
    state.blockHistory.value = values === current.peek()?.values ? history : null;
    return (history?.replayedTo ?? null) === null;
  });
  const origin = computed(() => current.value?.source.origin);
  effect(() => {
    if (origin.value) state.block.value = undefined;
  });
  effect(() => {
    void block.value;
    // When the view closes, one more turn tells the worker to stop counting.
    if (settled.value && (showsBlock.value || blockHistory.peek())) void follow();
  });
}
