// The opening run and the lessons. Their settings are spelt out, so that a new default changes none.
// www/tests/lessons.spec.js checks each claim.

import type { Recipe, Settings as Values } from "../wasm/coverlab";
import { type Settings, type Setup, sourceOf } from "./engine/source";

export interface Lesson {
  name: string;
  title: string;
  setup: Setup;
  /** Generations a second; 0 starts paused. */
  pace: number;
  /** What it unfolds beside the usual views. */
  shows?: "population" | "practice";
  paragraphs: string[];
  /** The settings that it invites the reader to change. */
  controls?: (keyof Values)[];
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

const setUp = (recipe: Recipe, settings: Settings): Setup => ({
  source: sourceOf({ recipe }),
  settings: { ...AS_PRINTED, ...settings },
});

const random = (rows: number, columns: number, density: number, maxCost: number): Recipe => ({
  kind: "random",
  rows,
  columns,
  density,
  minCost: 1,
  maxCost,
  seed: 1,
});

/** Little mutation makes a long descent: it is still improving after 1,200 generations. */
export const OPENING = setUp(random(40, 360, 0.06, 100), { population: 20, crossover: 0.6, patience: 300 });

export const LESSONS: Lesson[] = [
  {
    name: "covering",
    title: "What set covering is",
    setup: setUp(
      { kind: "town", districts: 20, stations: 16, reach: 0.33, seed: 3 },
      { population: 30, patience: 100 },
    ),
    pace: 0,
    shows: "practice",
    paragraphs: [
      "Each district of this town needs a station within reach, and each station has a cost. In the matrix a district is a row, a station is a column, and a 1 says that the station reaches the district.",
      "Stations that reach every district are a cover. Click stations, on the map or in the matrix, to build a cheap one.",
    ],
    question:
      "Does always taking the best bargain, the least cost per new district, give the cheapest cover?",
    answer:
      "No. That rule is the greedy algorithm, and here it pays 36. The cheapest cover costs 32: choose exact above to see it.",
  },
  {
    name: "roulette",
    title: "The roulette",
    setup: setUp(random(20, 40, 0.15, 10), { population: 8, density: 0.7, patience: 100 }),
    pace: 0,
    paragraphs: [
      "Eight individuals, each a set of columns, compete to be parents. Each gets a slice of the wheel as wide as its Δ: the worst cost, less its own, plus 1 + 1/r, where r is the number of individuals.",
      "Point at the slices, then open Slow motion to see the wheel spin.",
    ],
    question: "Can the worst individual ever be a parent?",
    answer:
      "Yes. Its Δ is 1 + 1/8, so its slice is thin but never empty. Here its chance is under 1%, against about 20% for the best.",
  },
  {
    name: "penalty",
    title: "What the penalty does",
    setup: setUp(random(20, 40, 0.15, 10), { population: 40, penalty: 5, patience: 50 }),
    pace: 2,
    paragraphs: [
      "An individual that leaves a row uncovered pays a penalty M, however many rows it misses. Here M is only 5.",
      "Watch the population's costs: by generation 10 all 40 individuals are non-covers, and the best cover found stays at 53.",
    ],
    controls: ["penalty"],
    question: "Why do the non-covers win, and which M would stop them?",
    answer:
      "Dropping columns saves more than 5, so the empty set, at 0 + 5, beats every cover. Any M above the sum of all costs puts each cover ahead. Set the penalty to auto, and the run ends at 19.",
  },
  {
    name: "convergence",
    title: "Early convergence",
    setup: setUp(random(40, 80, 0.15, 10), {
      population: 20,
      reproduction: 1,
      crossover: 0,
      onePoint: true,
      patience: 100,
    }),
    pace: 2,
    shows: "population",
    paragraphs: [
      "In this run every offspring is the head of one parent and the tail of another. Nothing mutates.",
      "Each line of the population picture is an individual. By generation 15 all 20 are the same, and the cost is stuck at 110, far above the bound.",
    ],
    controls: ["mutation"],
    question: "Why can the run never improve again?",
    answer:
      "Two equal parents have only that same child, so a gene that all have lost, or all hold, is fixed for good. Set mutation to 0.3: it brings new genes, and the run ends at 31.",
  },
  {
    name: "memetic",
    title: "From the paper to memetic",
    setup: setUp(
      { kind: "balasHo", rows: 200, columns: 1000, density: 0.02, seed: 1 },
      { population: 30, patience: 100 },
    ),
    pace: 240,
    paragraphs: [
      "The algorithm as printed starts with half of all columns, and needs over 1,000 generations to shed them. It ends at 993, about twice the lower bound.",
      "Turn these switches on, one at a time. Then choose memetic at the top of the page, which adds the rest.",
    ],
    controls: ["sparseStart", "repair", "dropRedundant"],
    question: "How much of the gap is the poor start alone?",
    answer:
      "Most of it: with Sparse start, the very first population beats the paper's last. With all three switches the run ends within 10% of the optimum, and memetic finds the optimum, 506.",
  },
];
