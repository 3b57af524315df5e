// The words that the course teaches. Each has its meaning as docs/glossary.md gives it, and the lesson that brings it in.
// www/tests/terms.spec.js holds both to that.

export interface Term {
  /** As the glossary lists it. */
  word: string;
  /** Its forms in a text. */
  pattern: RegExp;
  meaning: string;
  lesson: string;
}

type Entry = [word: string, forms: string, meaning: string];

const BY_LESSON: Record<string, Entry[]> = {
  covering: [
    ["row", "(?<!generations in a )rows?", "A thing that must be covered: an element, a district, a place."],
    [
      "column",
      "columns?",
      "A thing that can be chosen, at a cost: a set, a station, a site. It covers some of the rows.",
    ],
    [
      "cover",
      "(?<=\\b(?:an?|best|cheapest|no|each|every|dearer|cheaper) )cover",
      "Columns that together cover every row. Under a goal, columns that meet the goal.",
    ],
    ["optimum", "optimum", "The cost of the cheapest cover that there is."],
  ],
  generation: [
    ["individual", "individuals?", "One choice of columns, as a genetic algorithm holds it."],
    ["gene", "genes?", "An individual has one for each column: 1 if that is chosen, and 0 if not."],
    ["population", "populations?", "The individuals that are alive at one time."],
    [
      "generation",
      "generations?",
      "One round in which parents are picked, offspring are made from them, and some individuals are dropped.",
    ],
    ["offspring", "offspring", "A new individual, made from one parent or two. It is also called a child."],
    [
      "penalty",
      "penalty|penalises",
      "What is added to the cost of an individual that is no cover: once, or for each row that it misses.",
    ],
    ["crossover", "crossover", "Making an offspring from the genes of two parents."],
    ["mutation", "mutation|mutates", "Flipping a gene by chance."],
  ],
  roulette: [
    ["selection", "selection", "How parents are picked."],
    ["roulette", "roulette", "Selection by a wheel, on which a cheaper individual has a wider slice."],
    ["M", "\\d*M", "The size of the penalty. 3M is paid for three rows that are missed."],
  ],
  pressure: [
    [
      "tournament",
      "tournaments?",
      "Selection that draws a few individuals at random, and takes the best of them.",
    ],
    ["diversity", "diversity", "The share of genes in which two individuals differ, on average."],
  ],
  crossover: [
    [
      "bound",
      "(?:lower )?bound",
      "A figure that no cover can beat. It is worked out without finding the best cover.",
    ],
  ],
  convergence: [
    ["converged", "converge(?:d|s|nce)", "A population has converged when its individuals are all alike."],
  ],
  elitism: [["elite", "elites?|elitism", "One of the best individuals, which always live on."]],
  penalty: [
    [
      "repair",
      "repair(?:ed)?",
      "Changing an offspring until it meets the goal. For a cover, that means adding columns.",
    ],
  ],
  memetic: [
    ["memetic", "memetic", "A genetic algorithm that improves each offspring by local search."],
    ["local search", "local search", "Improving one cover by many small swaps of columns."],
    [
      "redundant",
      "redundant",
      "A chosen column is redundant if the other chosen ones cover all of its rows.",
    ],
    [
      "gap",
      "gap",
      "How far the best cover found is from the bound, as a share. The answer is at most that much off.",
    ],
  ],
  luck: [
    [
      "seed",
      "seeds?",
      "The number from which all of a run's chance follows. The same seed gives the same run.",
    ],
    ["arm", "arms?", "One of the settings that an experiment compares."],
    ["median", "medians?", "The middle one of some figures: half are below it."],
    ["quartiles", "quartiles", "The two figures between which the middle half of some figures lie."],
  ],
  budget: [
    [
      "budget",
      "budget",
      "The most that may be spent. The goal is then to leave as little uncovered as possible.",
    ],
  ],
};

export const TERMS: readonly Term[] = Object.entries(BY_LESSON).flatMap(([lesson, entries]) =>
  entries.map(([word, forms, meaning]) => {
    // A symbol keeps its case.
    const pattern = new RegExp(`\\b(?:${forms})\\b`, word.length > 1 ? "i" : "");
    return { word, pattern, meaning, lesson };
  }),
);
