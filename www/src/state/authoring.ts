// The exercise that a lecturer is writing. It outlasts its panel, so that the run can be changed meanwhile.

import { effect, signal } from "@preact/signals";
import { type Exercise, TEXT_NAMES } from "../link/staging";
import { readOnly } from "./read-only";
import { staging } from "./staging";

export interface Draft extends Exercise {
  views: readonly string[];
  /** Whether the link pauses where the page stands now. */
  pausesHere: boolean;
  /** Where the students will find the page, if that is not where it is now. */
  address: string;
}

const STORED_AS = "coverlab-v1-exercise";
const BLANK: Draft = {
  title: "",
  text: "",
  question: "",
  answer: "",
  controls: [],
  views: [],
  pausesHere: false,
  address: "",
};

/** A reload must not lose what was written. */
function stored(): Draft {
  try {
    return { ...BLANK, ...JSON.parse(sessionStorage.getItem(STORED_AS) ?? "{}") };
  } catch {
    return BLANK;
  }
}

const state = { draft: signal(stored()) };
export const { draft } = readOnly(state);

export function revise(changes: Partial<Draft>) {
  state.draft.value = { ...draft.peek(), ...changes };
  try {
    sessionStorage.setItem(STORED_AS, JSON.stringify(draft.peek()));
  } catch {
    // It lasts until the page is left.
  }
}

/** The order of choosing is kept, since the first view is the largest. */
export function choose(list: "views" | "controls", name: string, isOn: boolean) {
  const others = draft.peek()[list].filter((other) => other !== name);
  revise({ [list]: isOn ? [...others, name] : others });
}

/** An exercise that is opened can be revised. Where the reader has begun their own, that stays. */
export function startAuthoring() {
  effect(() => {
    const { exercise, views = [], at, step } = staging.value;
    const hasBegun = TEXT_NAMES.some((name) => stored()[name]);
    const pausesHere = at !== undefined || step !== undefined;
    if (exercise && !hasBegun) state.draft.value = { ...draft.peek(), ...exercise, views, pausesHere };
  });
}
