// The lessons, in order. www/tests/lessons.spec.js checks each claim.

import { type Lesson, paperOn, random } from "./lesson";

export const LESSONS: Lesson[] = [
  {
    name: "covering",
    title: "What set covering is",
    setup: paperOn(
      { kind: "town", districts: 20, stations: 16, reach: 0.33, seed: 3 },
      { population: 30, patience: 100 },
    ),
    pace: 5,
    views: ["map", "matrix"],
    practises: true,
    paragraphs: [
      "Each district of this town needs a station within reach, and each station has a cost. In the matrix a district is a row, a station is a column, and a 1 says that the station reaches the district.",
    ],
    observation:
      "Stations that reach every district are a cover. Click stations, on the map or in the matrix, to build a cheap one.",
    question:
      "Does always taking the best bargain, the least cost per new district, give the cheapest cover?",
    answer:
      "No. That rule is the greedy algorithm, and here it pays 36. The cheapest cover costs 32: choose exact above to see it.",
  },
  {
    name: "roulette",
    title: "The roulette",
    setup: paperOn(random(20, 40, 0.15, 10), { population: 8, density: 0.7, patience: 100 }),
    pace: 1,
    views: ["roulette", "costs", "matrix"],
    paragraphs: [
      "Individuals compete to be parents. On the paper's wheel each gets a slice as wide as its Δ: the worst cost, less its own, plus 1 + 1/r, where r is the number of individuals.",
    ],
    observation: "There are eight here. Point at the slices, then open Slow motion to see the wheel spin.",
    question: "Can the worst individual ever be a parent?",
    answer:
      "Yes. Among eight its Δ is 1 + 1/8, so its slice is thin but never empty. In the lesson's first population its chance is under 1%, against about 20% for the best.",
  },
  {
    name: "penalty",
    title: "What the penalty does",
    setup: paperOn(random(20, 40, 0.15, 10), { population: 40, penalty: 5, patience: 50 }),
    pace: 2,
    views: ["costs", "matrix", "roulette", "history"],
    paragraphs: [
      "In the paper, an individual that leaves a row uncovered pays a penalty M, however many rows it misses.",
    ],
    observation:
      "Here M is only 5. Press Play, and watch the population's costs: by generation 10 all 40 individuals are non-covers, and the best cover found stays at 53.",
    controls: ["penalty"],
    question: "Why do the non-covers win with M = 5, and which M would stop them?",
    answer:
      "Dropping columns saves more than 5, so the empty set, at 0 + 5, beats every cover. Any M above the sum of all costs puts each cover ahead. Set the penalty to auto, and the run ends at 19.",
  },
  {
    name: "convergence",
    title: "Early convergence",
    setup: paperOn(random(40, 80, 0.15, 10), {
      population: 20,
      reproduction: 1,
      crossover: 0,
      onePoint: true,
      patience: 100,
    }),
    pace: 2,
    views: ["population", "matrix", "costs", "history"],
    paragraphs: ["Each line of the population picture is an individual, and each stripe is a gene."],
    observation:
      "In this run every offspring is the head of one parent and the tail of another, and nothing mutates. Press Play. By generation 15 all 20 are the same, and the cost is stuck at 110, far above the bound.",
    controls: ["mutation"],
    question: "Without mutation, why can such a run never improve again?",
    answer:
      "Two equal parents have only that same child, so a gene that all have lost, or all hold, is fixed for good. Set mutation to 0.3: it brings new genes, and the run ends at 31.",
  },
  {
    name: "memetic",
    title: "From the paper to memetic",
    setup: paperOn(
      { kind: "balasHo", rows: 200, columns: 1000, density: 0.02, seed: 1 },
      { population: 30, patience: 100 },
    ),
    pace: 240,
    views: ["history", "matrix", "costs"],
    paragraphs: [
      "Turn the switches below on, one at a time. Then choose memetic at the top of the page, which adds the rest.",
    ],
    observation:
      "The algorithm as printed starts with half of all columns, and needs over 1,000 generations to shed them. It ends at 993, about twice the lower bound.",
    controls: ["sparseStart", "repair", "dropRedundant"],
    question: "How much of the gap is the poor start alone?",
    answer:
      "Most of it: with Sparse start, the very first population beats the paper's last. With all three switches the run ends within 10% of the optimum, and memetic finds the optimum, 506.",
  },
];
