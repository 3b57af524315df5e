// The exercise that a lecturer is writing. It outlasts its panel, so that the run can be changed meanwhile.

import { effect, signal } from "@preact/signals";
import type { Exercise } from "../link/staging";
import { readOnly } from "./read-only";
import { staging } from "./staging";

export interface Draft extends Exercise {
  views: readonly string[];
  /** Whether the link pauses where the page stands now. */
  pausesHere: boolean;
  /** Where the students will find the page, if that is not where it is now. */
  address: string;
}

const state = {
  draft: signal<Draft>({
    title: "",
    text: "",
    question: "",
    answer: "",
    controls: [],
    views: [],
    pausesHere: false,
    address: "",
  }),
};
export const { draft } = readOnly(state);

export function revise(changes: Partial<Draft>) {
  state.draft.value = { ...draft.peek(), ...changes };
}

/** The order of choosing is kept, since the first view is the largest. */
export function choose(list: "views" | "controls", name: string, isOn: boolean) {
  const others = draft.peek()[list].filter((other) => other !== name);
  revise({ [list]: isOn ? [...others, name] : others });
}

/** An exercise that is opened can be revised. */
export function startAuthoring() {
  effect(() => {
    const { exercise, views = [], at, step } = staging.value;
    if (exercise) revise({ ...exercise, views, pausesHere: at !== undefined || step !== undefined });
  });
}
