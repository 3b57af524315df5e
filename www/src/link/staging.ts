// The parts of a link that set the page up around a run: a lesson or an exercise, the views, and where to pause.

import { number } from "../text";

/** The most characters in each of an exercise's texts. */
export const TEXT_LIMITS = { title: 80, text: 1_000, question: 300, answer: 600 };
export type TextName = keyof typeof TEXT_LIMITS;
export const TEXT_NAMES = Object.keys(TEXT_LIMITS) as TextName[];

/** What the link's author wrote. It is only ever shown as text. */
export interface Exercise extends Record<TextName, string> {
  /** The settings that students may change. */
  controls: readonly string[];
}

export interface Staging {
  lesson?: string | undefined;
  exercise?: Exercise | undefined;
  /** The first is the largest. */
  views?: readonly string[] | undefined;
  /** The generation to pause at. */
  at?: number | undefined;
  /** Slow motion's place in the generation after that. Both count from 1. */
  step?: readonly [offspring: number, step: number] | undefined;
  isEmbedded: boolean;
}

export const UNSTAGED: Staging = { isEmbedded: false };

type Parameters = Record<string, string | undefined>;

export function writeStaging({ lesson, exercise, views, at, step, isEmbedded }: Staging): Parameters {
  return {
    lesson,
    views: views?.join(","),
    at: at?.toString(),
    step: step?.join("."),
    embed: isEmbedded ? "1" : undefined,
    controls: exercise?.controls.join(",") || undefined,
    ...Object.fromEntries(TEXT_NAMES.map((name) => [name, exercise?.[name] || undefined])),
  };
}

const namesIn = (text = "") => [...new Set(text.split(",").map((name) => name.trim()))].filter(Boolean);

function readExercise(given: Parameters): Exercise | undefined {
  const { title = "", text = "", question = "", answer = "", controls } = given;
  const exercise = { title, text, question, answer, controls: namesIn(controls) };
  for (const name of TEXT_NAMES) {
    const [length, limit] = [exercise[name].length, TEXT_LIMITS[name]];
    if (length > limit)
      throw new Error(`its ${name} has ${number(length)} characters, and the limit is ${number(limit)}`);
  }
  return title || text || question || answer || controls ? exercise : undefined;
}

/** Gives the staging, and the parameters that are not its own. */
export function readStaging(parameters: Record<string, string>): [Staging, Record<string, string>] {
  const {
    lesson,
    views,
    at,
    step,
    embed = "0",
    controls,
    title,
    text,
    question,
    answer,
    ...others
  } = parameters;
  if (at !== undefined && !/^\d{1,9}$/.test(at))
    throw new Error(`at must be the number of a generation, but is "${at}"`);
  const [, offspring, phase] = /^([1-9]\d{0,5})\.([1-9]\d{0,2})$/.exec(step ?? "") ?? [];
  if (step !== undefined && !phase)
    throw new Error(`step must be an offspring and its step, such as 3.2, but is "${step}"`);
  if (embed !== "0" && embed !== "1") throw new Error(`embed can only be 0 or 1, but is "${embed}"`);
  const staging: Staging = {
    lesson,
    exercise: readExercise({ title, text, question, answer, controls }),
    views: namesIn(views).length > 0 ? namesIn(views) : undefined,
    at: at === undefined ? undefined : Number(at),
    step: phase ? [Number(offspring), Number(phase)] : undefined,
    isEmbedded: embed === "1",
  };
  return [staging, others];
}
