// What a lesson is made of. Its settings are spelt out, so that a new default changes none.

import type { Recipe } from "../../wasm/coverlab";
import { type Settings, type Setup, sourceOf } from "../engine/source";
import type { Plan } from "../link/experiment";

export interface Lesson {
  name: string;
  title: string;
  setup: Setup;
  /** Generations a second, once it is played. */
  pace: number;
  /** Its subject, which is the largest, and then at most two others. Presenting shows the first two. */
  views: readonly string[];
  /** For a lesson that compares runs: what the charts' axes must hold, so that they stay still. */
  axes?: { generations: number; costs: [low: number, high: number] };
  /** Only these speak the paper's words and symbols. */
  isAboutThePaper?: boolean;
  /** What to do, in a sentence that stands above the views. */
  instruction: string;
  /** A second part, in slow motion: the button that starts it, and what to do then. */
  slowMotion?: { button: string; instruction: string };
  /** Staged with the lesson, and run by a button. Its arms share the settings of `setup`. */
  experiment?: Plan;
  /** Where the reader builds a cover by hand: the columns that they start with, counted from 0. */
  practises?: readonly number[];
  /** These hold whatever the settings are. */
  paragraphs: string[];
  /** This holds for the lesson's own settings, and is shown only with them. */
  observation: string;
  /** Takes its place once the reader changes the run, as a figure to compare with. */
  baseline?: string;
  /** The settings that it invites the reader to change. */
  controls?: readonly string[];
  question: string;
  answer: string;
}

const AS_PRINTED = {
  algorithm: "paper",
  seed: 1,
  reproduction: 0.3,
  crossover: 0.4,
  density: 0.5,
  stopping: "converged",
};

export const paperOn = (recipe: Recipe, settings: Settings): Setup => ({
  source: sourceOf({ recipe }),
  settings: { ...AS_PRINTED, ...settings },
});

const AS_TAUGHT = {
  algorithm: "textbook",
  seed: 1,
  population: 40,
  density: 0.5,
  stopping: "stalled",
  patience: 100,
  selection: "tournament",
  tournamentSize: 2,
  recombination: "uniform",
  crossoverRate: 0.9,
  mutationRate: "auto",
  replacement: "generational",
  elites: 1,
  penalty: "auto",
  penaltyRule: "perRow",
};

export const textbookOn = (recipe: Recipe, settings: Settings): Setup => ({
  source: sourceOf({ recipe }),
  settings: { ...AS_TAUGHT, ...settings },
});

export const random = (rows: number, columns: number, density: number, maxCost: number): Recipe => ({
  kind: "random",
  rows,
  columns,
  density,
  minCost: 1,
  maxCost,
  seed: 1,
});
