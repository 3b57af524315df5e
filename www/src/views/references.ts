// The level lines on a chart of costs: the answer, the bound, and figures that others have published.

import type { Plot } from "../draw/axes";
import type { Key } from "../draw/legend";
import type { Sheet } from "../draw/surface";
import { answer, isAnswerTold } from "../state/answer";
import type { Shown } from "../state/playback";
import { isBoundTold } from "../state/staging";
import { number } from "../text";
import { ANSWER, BEST_KNOWN, BOUND, PAPER_FIGURE } from "./keys";

export interface Reference extends Key {
  cost: number;
}

export function referencesOf({ snapshot, description: { published } }: Shown): Reference[] {
  const all = [
    [ANSWER, isAnswerTold.value ? answer.value?.value : undefined],
    [BOUND, isBoundTold.value ? snapshot.bound : undefined],
    [BEST_KNOWN, isBoundTold.value ? published?.bestKnown : undefined],
    [PAPER_FIGURE, published?.paper],
  ] as const;
  return all.flatMap(([key, cost]) =>
    cost ? [{ ...key, cost, label: `${key.label} ${number(cost)}` }] : [],
  );
}

export function drawReferences(surface: Sheet, { box, y }: Plot, references: Reference[]) {
  for (const { cost, colour, dash, mark } of references) {
    // The answer is a band, so that it shows under a line at the same cost.
    const width = mark === "line" ? 1.5 : 6;
    surface.rule(box.x, y(cost), box.x + box.width, y(cost), colour, { width, dash });
  }
}
