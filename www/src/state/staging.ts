// How a link has set the page up: its lesson or exercise, its views, and where it pauses.

import { computed, signal } from "@preact/signals";
import { LESSONS } from "../lessons/course";
import { TERMS } from "../lessons/terms";
import { type Staging, UNSTAGED } from "../link/staging";
import { place } from "./navigation";
import { readOnly } from "./read-only";

const state = { staging: signal<Staging>(UNSTAGED) };
export const { staging } = readOnly(state);

export const lesson = computed(() => LESSONS.find(({ name }) => name === staging.value.lesson));
export const exercise = computed(() => staging.value.exercise);
/** The lesson on the screen. Another place has the whole page again, with the lesson's run. */
export const openLesson = computed(() =>
  place.value === "lessons" && !exercise.value ? lesson.value : undefined,
);
export const isEmbedded = computed(() => staging.value.isEmbedded);
/** Whether the page has put a question to its reader, which it must not answer unasked. */
export const isTeaching = computed(() => Boolean(lesson.value ?? exercise.value));

/** Whether the screen may use one of the course's terms: in a lesson, only once it has been taught. */
export function isKnown(word: string) {
  const [open, taughtIn] = [openLesson.value, TERMS.find((term) => term.word === word)?.lesson];
  return !open || LESSONS.findIndex(({ name }) => name === taughtIn) <= LESSONS.indexOf(open);
}

/** The bound of a small instance is mostly its optimum, which an exercise may be asking for. */
export const isBoundTold = computed(() => !exercise.value && isKnown("bound"));

/** An exercise names the settings that its students may change. */
export const mayChange = (setting: string) => exercise.value?.controls.includes(setting) ?? true;

export function stage(wanted: Staging) {
  state.staging.value = wanted;
}

/** A lesson speaks of its own instance. A frame keeps its views, since it has no way to choose others. */
export function unstage() {
  const { isEmbedded, views } = staging.peek();
  state.staging.value = isEmbedded ? { ...UNSTAGED, isEmbedded, views } : UNSTAGED;
}
