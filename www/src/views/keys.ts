// Legend keys that several views share, so that each mark has one meaning.

import type { Key } from "../draw/legend";
import { measure } from "../state/measure";

export const coverKey = (): Key => ({ label: measure.value.fit, colour: "cover", mark: "box" });
export const nonCoverKey = (): Key => ({ label: measure.value.unfit, colour: "fault", mark: "hatch" });
export const BOUND: Key = { label: "lower bound", colour: "bound", mark: "line", dash: [7, 4] };
export const ANSWER: Key = { label: "answer", colour: "coverTint", mark: "long" };
export const BEST_KNOWN: Key = { label: "best known", colour: "published", mark: "line", dash: [2, 3] };
export const PAPER_FIGURE: Key = {
  label: "the paper reports",
  colour: "published",
  mark: "line",
  dash: [9, 3, 2, 3],
};
