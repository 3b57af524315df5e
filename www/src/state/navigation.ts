// Which of the four places is on show, and what is unfolded in it.

import { batch, signal } from "@preact/signals";
import { enlarge } from "./display";
import { readOnly } from "./read-only";

export type Place = "watch" | "answer" | "experiment" | "lessons";
export type Panel =
  "instance" | "preview" | "settings" | "share" | "display" | "practice" | "compare" | "author";

/** These take the stage over, so they belong to Watch. */
const WATCH_PANELS: readonly (Panel | null)[] = ["practice", "compare", "author"];

const state = {
  place: signal<Place>("watch"),
  panel: signal<Panel | null>(null),
  /** The views that are shown beside the usual ones, by name. */
  extraViews: signal<readonly string[]>([]),
};
export const { place, panel, extraViews } = readOnly(state);

export function visit(wanted: Place) {
  enlarge(null);
  batch(() => {
    state.place.value = wanted;
    state.panel.value = null;
  });
}

export function openPanel(name: Panel) {
  enlarge(null);
  batch(() => {
    if (WATCH_PANELS.includes(name)) state.place.value = "watch";
    state.panel.value = name;
  });
}

export function closePanel() {
  state.panel.value = null;
}

export const togglePanel = (name: Panel) => (panel.peek() === name ? closePanel() : openPanel(name));

/** Brings the run's views back, where another place or the comparison has their room. */
export function showRun() {
  if (place.peek() === "answer" || place.peek() === "experiment") visit("watch");
  if (panel.peek() === "compare") closePanel();
}

export function toggleView(name: string) {
  showRun();
  const now = extraViews.peek();
  state.extraViews.value = now.includes(name) ? now.filter((other) => other !== name) : [...now, name];
}
