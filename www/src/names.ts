// What the page calls things. Rows and columns arrive counted from 0, and are shown counted from 1.

import type { Algorithm, Description, Verdict } from "../wasm/coverlab";
import type { Setup, Source } from "./engine/source";
import { atMost, capitalised, count, list, multiple, number, plural } from "./text";

export const rowLabel = ({ rowNames }: Description, row: number) => rowNames?.[row] || number(row + 1);
export const columnLabel = ({ columnNames }: Description, column: number) =>
  columnNames?.[column] || number(column + 1);

/** Among figures, and above all on a map of people, "2,640" would pass for one. */
export const columnTag = ({ columnNames }: Description, column: number) =>
  columnNames?.[column] || `#${column + 1}`;

/** Why a column must be chosen, if it must: the file keeps it, or the reader has required it. */
export function fixedAs({ required }: Source, { candidates }: Description, column: number) {
  if (required.includes(column + 1)) return "required";
  return candidates.required.includes(column) ? "kept" : undefined;
}

/** Such as "3 stations", in the instance's own word for a column. */
export const columnCount = ({ nouns }: Description, columns: number) => count(columns, nouns[0]);
export const rowCount = ({ nouns }: Description, rows: number) => count(rows, nouns[1]);

/** Such as "columns 3, 7", or the names alone where the columns have them. */
export function columnList(
  description: Description,
  columns: readonly number[],
  most: number,
  total = columns.length,
) {
  const names = list(
    columns.map((column) => columnLabel(description, column)),
    most,
    total,
  );
  const [noun] = description.nouns;
  return description.columnNames ? names : `${total === 1 ? noun : plural(noun)} ${names}`;
}

function withNumber(name: string | undefined, noun: string, index: number) {
  const numbered = `${noun} ${number(index + 1)}`;
  return name && name.toLowerCase() !== numbered ? `${name} (${numbered})` : capitalised(numbered);
}

export const rowName = ({ rowNames, nouns }: Description, row: number) =>
  withNumber(rowNames?.[row], nouns[1], row);
export const columnName = ({ columnNames, nouns }: Description, column: number) =>
  withNumber(columnNames?.[column], nouns[0], column);

export const coverageText = (times: number) =>
  ["uncovered", "covered once", "covered twice"][times] ?? `covered ${number(times)} times`;

/** What the weights count: people, say, or without weights the rows themselves. */
export const weightNoun = ({ weightNoun, nouns }: Description) => weightNoun ?? plural(nouns[1]);

/** Rounded down, so that only all of it is 100%. */
export const shareText = (part: number, all: number) =>
  `${all > 0 ? Math.floor(Number(((1000 * part) / all).toPrecision(12))) / 10 : 100}%`;

export const coveredText = (description: Description, covered: number) =>
  `${number(covered)} of ${number(description.totalWeight)} ${weightNoun(description)} (${shareText(covered, description.totalWeight)})`;

export const timesText = (times: number) => ["once", "twice"][times - 1] ?? `${number(times)} times`;

/** As it follows "find". */
export function goalText({ source: { goal } }: Setup, description: Description) {
  const [[column, row], weight] = [description.nouns, weightNoun(description)];
  const verb = description.map || column === "site" ? "reach" : "cover";
  if (goal?.kind === "budget")
    return `the ${plural(column)} that ${verb} the most ${weight} for a cost of ${number(goal.figure)}`;
  if (goal?.kind === "sites")
    return `the ${columnCount(description, goal.figure)} that ${verb} the most ${weight}`;
  const often = goal ? ` ${timesText(goal.figure)}` : description.hasOwnTimes ? " as often as it needs" : "";
  const what =
    goal?.kind === "share" ? `${number(100 * goal.figure)}% of the ${weight}` : `every ${row}${often}`;
  return `the cheapest ${plural(column)} that ${verb} ${what}`;
}

/** The word "proven" comes with a proof alone, and only of a problem that is known to be the user's. */
export function optimalText(guessed: boolean, tolerance?: number | null) {
  const within = tolerance ? ` to within ${tolerance.toPrecision(2)}` : "";
  return guessed ? `optimal for this reading${within}` : `proven optimal${within}`;
}

export function verdictText({ optimal, gap, tolerance, guessed }: Verdict) {
  if (optimal) return optimalText(guessed, tolerance);
  if (gap === null || multiple(gap)) return "no useful bound yet";
  return gap > 0 ? `at most ${atMost(gap)} off` : "within rounding of the bound";
}

interface AlgorithmWords {
  /** For the menu. */
  about: string;
  /** What one step is called. */
  step: string;
  /** For the caption, given the words for a column and a row. */
  doing(column: string, row: string): string;
}

export const ALGORITHMS: Record<Algorithm, AlgorithmWords> = {
  paper: {
    about: "the 1996 genetic algorithm",
    step: "generation",
    doing: () =>
      "A population of guesses evolves by the genetic algorithm of Al-Sultan, Hussain and Nizami (1996).",
  },
  textbook: {
    about: "as a first course has it",
    step: "generation",
    doing: () =>
      "A population evolves by selection, crossover, mutation and replacement, each a choice in Settings.",
  },
  repair: {
    about: "with the classic fixes",
    step: "generation",
    doing: (column) =>
      `A population evolves, and each offspring is mended into a cover and loses its needless ${plural(column)}.`,
  },
  memetic: {
    about: "with all that helps",
    step: "generation",
    doing: (_, row) =>
      `A population evolves, and prices on the ${plural(row)} and local search improve each offspring.`,
  },
  greedy: {
    about: "Chvátal's rule",
    step: "pick",
    doing: (column, row) =>
      `Each step takes the best bargain: the ${column} of least cost per ${row} still uncovered.`,
  },
  lagrangian: {
    about: "Beasley's heuristic",
    step: "iteration",
    doing: (_, row) =>
      `Each step adjusts a price on every ${row}. The prices give a lower bound, and guide a cover.`,
  },
  exact: {
    about: "branch and bound",
    step: "node",
    doing: (column) =>
      `Each step takes or bans a ${column}, and leaves any branch that cannot beat the best cover.`,
  },
};

export const RECIPES: Record<string, string> = {
  tiny: "Tiny",
  town: "Town map",
  random: "Random",
  balasHo: "Balas–Ho",
  steiner: "Steiner triples",
  hypercube: "Hypercube",
  railway: "Railway shape",
};

export function instanceName({ source: { origin, edits } }: Setup) {
  const name = "recipe" in origin ? (RECIPES[origin.recipe.kind] ?? origin.recipe.kind) : origin.name;
  return edits.length > 0 ? `${name}, edited` : name;
}

/** The start of the name of a file that is saved from this instance. */
export const fileStem = (setup: Setup) =>
  instanceName(setup)
    .replace(/(\.(txt|csv|tsv|xlsx|json|mps|lp|gz))+$/i, "")
    .replace(/[^\p{L}\p{N}]+/gu, "-");
