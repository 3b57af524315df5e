// The lessons, in order. www/tests/lessons.spec.js checks each claim.

import type { Settings } from "../engine/source";
import { type Lesson, paperOn, random, textbookOn } from "./lesson";

const TOWN = { kind: "town", districts: 20, stations: 16, reach: 0.33, seed: 3 };
const EIGHTY_COLUMNS = random(40, 80, 0.15, 10);

/** Large enough to evolve, and small enough for a map of each individual. */
const LARGER_TOWN = { kind: "town", districts: 24, stations: 30, reach: 0.28, seed: 1 };

const ON_A_BUDGET = textbookOn({ ...TOWN, districts: 40, stations: 30, reach: 0.22 }, { patience: 30 });

const textbook = (settings: Settings) => textbookOn(EIGHTY_COLUMNS, settings);

export const LESSONS: Lesson[] = [
  {
    name: "covering",
    title: "What set covering is",
    setup: paperOn(TOWN, { population: 30, patience: 100 }),
    pace: 5,
    views: ["map", "matrix"],
    instruction: "Click stations until every district is within reach, as cheaply as you can.",
    practises: [],
    paragraphs: [
      "Each district of this town needs a station within reach, and each station has a cost. In the matrix a district is a row, a station is a column, and a 1 says that the station reaches the district.",
      "Stations that reach every district are a cover, and the least that a cover can cost is the optimum.",
    ],
    observation: "You can also click a column, or go to a station with Tab and press Enter.",
    controls: ["algorithm"],
    question:
      "Does always taking the best bargain, the least cost per new district, give the cheapest cover?",
    answer:
      "No. That rule is the greedy algorithm, and here it pays 36. The cheapest cover costs 32: choose greedy or exact below, and step through their working.",
  },
  {
    name: "generation",
    title: "The encoding, and one generation",
    setup: textbookOn(TOWN, {
      population: 4,
      tournamentSize: 1,
      // Here no parent is drawn twice, each cut is near the middle, and the first child mutates.
      seed: 169,
      density: 0.7,
      recombination: "onePoint",
      crossoverRate: 1,
      replacement: "plus",
      penaltyRule: "flat",
    }),
    pace: 1,
    views: ["genes", "map"],
    practises: [1, 4, 9, 12],
    instruction: "Click a gene, or a station on the map: each changes the other.",
    slowMotion: {
      button: "Then breed one generation",
      instruction:
        "Press Next to follow each of 4 offspring from its parents to its cost, and see 4 of the 8 survive.",
    },
    paragraphs: [
      "An individual is a choice of stations, written as a string of genes: one for each station, 1 if it is built and 0 if not. Its cost is what those stations cost, plus a penalty if they miss a district. A genetic algorithm keeps a population of them.",
      "In each generation, parents are drawn at random. An offspring gets the start of one and the end of another, which is crossover. Chance flips a gene now and then, which is mutation. Then the best live on.",
    ],
    observation: "This town has 16 stations, so 16 genes and 65,536 possible individuals.",
    question:
      "If the best of parents and offspring live on, can a generation make the best individual worse?",
    answer:
      "No. Parents and offspring are ranked together and the best of them stay, so the best so far is replaced only by one as good.",
  },
  {
    name: "roulette",
    title: "The roulette",
    setup: paperOn(random(20, 40, 0.15, 10), { population: 8, density: 0.7, patience: 100 }),
    pace: 1,
    views: ["roulette", "costs"],
    instruction: "Point at the slices to see each chance, then press Step and watch them change.",
    paragraphs: [
      "Selection lets the cheaper individuals be parents more often. On the roulette each has a slice, and a spin of the wheel picks one parent.",
      "A slice's width, Δ, is how much cheaper its individual is than the worst, plus a small extra. One that is no cover first has a penalty added to its cost, whose size we call M.",
    ],
    observation: "With eight individuals, the extra is 1 + 1/8.",
    question: "Can the worst individual ever be a parent?",
    answer:
      "Yes. Its Δ is just the extra, so its slice is thin but never empty. In the lesson's first population its chance is under 1%, against about 20% for the best.",
  },
  {
    name: "pressure",
    title: "Selection pressure",
    setup: textbook({ population: 100, tournamentSize: 20, mutationRate: 0, elites: 0, patience: 30 }),
    pace: 2,
    views: ["diversity", "history", "roulette"],
    axes: { generations: 70, costs: [15, 290] },
    instruction: "Press Play. When the run has ended, set the tournament size to 2.",
    paragraphs: [
      "A tournament draws k individuals at random, and the best of them becomes a parent. The larger k is, the more the best few have all the children. Diversity is the share of genes in which two individuals differ, on average.",
      "Here a non-cover pays M for each row that it misses, so 3M for three.",
    ],
    observation:
      "Here k is 20, and nothing mutates. The diversity is gone by generation 14, and the run ends at 43.",
    baseline: "With k = 20, the run ended at 43.",
    controls: ["tournamentSize"],
    question: "Does gentler selection, with k = 2, find a cheaper cover or a dearer one?",
    answer:
      "Dearer at first: 76 against 44 at generation 10. But its diversity lasts until generation 45, and it ends at 28. High pressure buys speed with the variety that crossover needs.",
  },
  {
    name: "crossover",
    title: "What crossover adds",
    setup: textbookOn(LARGER_TOWN, { population: 100, crossoverRate: 0, mutationRate: 0, patience: 30 }),
    pace: 1,
    views: ["individuals", "history", "diversity"],
    axes: { generations: 70, costs: [30, 170] },
    instruction: "Press Play. When the run has ended, set the crossover rate to 0.9.",
    paragraphs: [
      "Each small map is an individual. Selection only copies what there is. Crossover makes a child from the genes of two parents, so that good parts of each can meet.",
      "To tell how far there is to go, the page now shows a bound: a cost that no cover can beat. It is worked out beside the run.",
    ],
    observation:
      "Here neither crossover nor mutation ever happens. Copies of the best take over by generation 9, and the cost never moves from 73.",
    baseline: "Without crossover, the run ended at 73.",
    controls: ["crossoverRate"],
    question: "With no mutation at all, how far can crossover alone get?",
    answer:
      "A long way. Set the crossover rate to 0.9, and the run ends at 44, where the optimum is 34. Every gene that it needs for that is somewhere in the first population.",
  },
  {
    name: "convergence",
    title: "Early convergence",
    setup: paperOn(LARGER_TOWN, {
      population: 20,
      reproduction: 1,
      crossover: 0,
      onePoint: true,
      patience: 100,
    }),
    pace: 1,
    views: ["individuals", "history"],
    axes: { generations: 120, costs: [30, 170] },
    instruction: "Press Play, and watch the maps become alike. Then set mutation to 0.3.",
    paragraphs: [
      "The good individuals have the most children, so the maps grow alike. When they are all the same, the population has converged.",
    ],
    observation:
      "In this run every offspring is the head of one parent and the tail of another, and nothing mutates. By generation 8 all 20 are the same, and the cost is stuck at 76, far above the bound.",
    baseline: "Without mutation, the run ended at 76.",
    controls: ["mutation"],
    question: "Without mutation, why can such a run never improve again?",
    answer:
      "Two equal parents have only that same child, so a gene that all have lost, or all hold, is fixed for good. Set mutation to 0.3: it brings new genes, and the run ends at 45.",
  },
  {
    name: "mutation",
    title: "The mutation rate",
    setup: textbook({ mutationRate: 0.1 }),
    pace: 15,
    views: ["history", "diversity"],
    axes: { generations: 310, costs: [15, 290] },
    instruction: "Press Play. When the run has ended, try a mutation rate of 0, and then auto.",
    paragraphs: [
      "After crossover, each gene flips with a small chance. That brings back what the population has lost, and also breaks what it has built.",
    ],
    observation:
      "Here the rate is 0.1, so 8 of an offspring's 80 genes flip on average. The diversity stays high, and the run ends at 76.",
    baseline: "At a rate of 0.1, the run ended at 76.",
    controls: ["mutationRate"],
    question: "Which does best: a rate of 0.1, of 0, or auto, which is one flip for each offspring?",
    answer:
      "One flip: auto ends at 20. At 0 the population converges early and ends at 35. At 0.1 mutation undoes the work of selection.",
  },
  {
    name: "elitism",
    title: "Elitism",
    setup: textbook({ mutationRate: 0.03, elites: 0 }),
    pace: 5,
    views: ["history", "costs"],
    axes: { generations: 330, costs: [15, 290] },
    instruction: "Press Play, and watch the dashed blue line. When the run has ended, set the elites to 1.",
    paragraphs: [
      "In this run the offspring take their parents' place, good or bad. Elites are the best few, which live on unchanged.",
    ],
    observation:
      "Here there is no elite. The dashed blue line, the best alive, rises and falls. The best ever seen costs 51, but when the run ends the best still alive costs 91.",
    baseline: "Without an elite, the run ended at 51.",
    controls: ["elites"],
    question: "What does a single elite change?",
    answer:
      "The best alive is then always the best ever seen, and it keeps having children. With one elite the run ends at 38.",
  },
  {
    name: "penalty",
    title: "What the penalty does, and repair",
    setup: paperOn(random(20, 40, 0.15, 10), { population: 40, penalty: 5, patience: 50 }),
    pace: 2,
    views: ["costs", "history"],
    axes: { generations: 100, costs: [15, 160] },
    instruction: "Press Play, and watch the non-covers take over. Then set the penalty to auto.",
    paragraphs: [
      "An individual that leaves a row uncovered pays a penalty. Some earlier lessons charged M for each row missed; this run charges it only once. The other way is to repair the individual: add columns until it is a cover.",
    ],
    observation:
      "Here M is only 5. By generation 10 all 40 individuals are non-covers, and the best cover found stays at 53.",
    baseline: "As the lesson set it up, the run ended at 53.",
    controls: ["penalty", "repair"],
    question: "Why do the non-covers win with M = 5, and what would stop them?",
    answer:
      "Dropping columns saves more than 5, so the empty set, at 0 + 5, beats every cover. Any M above the sum of all costs puts each cover ahead. Set the penalty to auto, and the run ends at 19. Or leave M at 5 and turn Greedy repair on: every individual is then a cover, M is never paid, and the run also ends at 19.",
  },
  {
    name: "memetic",
    title: "From the paper to memetic",
    setup: paperOn(
      { kind: "balasHo", rows: 200, columns: 1000, density: 0.02, seed: 1 },
      { population: 30, patience: 100 },
    ),
    pace: 240,
    views: ["history", "costs"],
    axes: { generations: 1600, costs: [480, 27000] },
    isAboutThePaper: true,
    instruction: "Press Play. Then turn the switches on, one at a time, and last choose memetic.",
    paragraphs: [
      "The algorithm of Al-Sultan, Hussain and Nizami (1996) starts at random. Each switch is a later improvement. One drops redundant columns, whose rows others cover.",
      "A memetic algorithm has all three, and also improves each offspring by local search: many small swaps of columns.",
    ],
    observation:
      "As printed, it starts with half of all columns, and needs over 1,000 generations to shed them. It ends at 993, about twice the lower bound: that distance is the gap.",
    baseline: "As printed, the run ended at 993.",
    controls: ["algorithm", "sparseStart", "repair", "dropRedundant"],
    question: "How much of the gap is the poor start alone?",
    answer:
      "Most of it: with Sparse start, the very first population beats the paper's last. With all three switches the run ends within 10% of the optimum, and memetic finds the optimum, 506.",
  },
  {
    name: "luck",
    title: "Luck, or a real effect?",
    setup: textbook({}),
    pace: 15,
    views: ["experiment-finals", "experiment-verdict"],
    instruction: "Run the experiment, and see how far the three kinds of crossover overlap.",
    experiment: { vary: "recombination:onePoint,twoPoint,uniform", seeds: 30, generations: 100 },
    paragraphs: [
      "All of a run's chance follows from one number, its seed, so one run of each setting shows little. An experiment repeats each setting, or arm, over many seeds.",
      "Half of an arm's runs end below its median, and half between its quartiles. The test asks how often luck alone would put two arms so far apart.",
    ],
    observation:
      "Crossover, or recombination, may cut at one point or at two, or be uniform: a coin for each gene. With seed 1, two-point crossover gets to 22 and one-point only to 30.",
    question: "Is two-point crossover really better than one-point?",
    answer:
      "Nothing shows that it is: their medians are 27.5 and 28, and the difference could be luck. Uniform crossover, with a median of 24, does beat both. That holds for this instance, where neighbouring columns have nothing in common.",
  },
  {
    name: "replication",
    title: "Why the paper cannot be repeated",
    setup: paperOn(random(60, 80, 0.15, 10), { population: 20, patience: 100 }),
    pace: 15,
    views: ["experiment-finals", "experiment-verdict"],
    isAboutThePaper: true,
    instruction: "Run the experiment, and count the runs that reach the optimum, 24.",
    experiment: { arms: ";population:200;repair:true,dropRedundant:true", seeds: 20, generations: 1000 },
    paragraphs: [
      "The paper reports the optimum on 94% of its small random problems. It gives neither those problems, nor its program, nor the size of its population and its other parameters.",
    ],
    observation:
      "This is a problem like its largest, with an optimum of 24. The experiment tries the printed algorithm with 20 individuals and with 200, and then with 20 that are repaired and lose their redundant columns.",
    question: "Which of the three does as well as the paper reports?",
    answer:
      "Only the one that goes beyond the text. As printed, 20 individuals reach the optimum in 0 of 20 runs, and 200 in 1. With those two changes, they do in 20. The paper's program may have done more than it says, or used values that we have not tried: without them, nobody can tell.",
  },
  {
    name: "budget",
    title: "When not all must be covered",
    setup: { ...ON_A_BUDGET, source: { ...ON_A_BUDGET.source, goal: { kind: "budget", figure: 25 } } },
    pace: 4,
    views: ["map", "history", "costs"],
    axes: { generations: 55, costs: [10, 40] },
    instruction: "Press Play, and watch the choices become affordable. Then turn Greedy repair on.",
    paragraphs: [
      "Covering this whole town costs 65, and the budget is only 25. The genes and the operators stay as they were. What changes is the score, which is now the number of districts left uncovered, and who pays the penalty: a choice that is over the budget.",
    ],
    observation:
      "A random choice builds about half of all stations, so none is affordable until generation 8. The run ends with 18 districts uncovered, where the bound says that at least 15 must be.",
    baseline: "Without repair, the run ended at 18.",
    controls: ["repair"],
    question: "Repair used to add stations. What must it do now?",
    answer:
      "First take some away: those that cover the least for their cost, until the rest can be paid for. Then it spends what is left on the best bargains. With repair the run leaves 15 districts uncovered, which is the optimum.",
  },
];
