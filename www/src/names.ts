// What the page calls things. Rows and columns arrive counted from 0, and are shown counted from 1.

import type { Algorithm, Description, Member } from "../wasm/coverlab";
import type { Setup } from "./engine/source";
import { number } from "./text";

export const rowLabel = ({ rowNames }: Description, row: number) => rowNames?.[row] || number(row + 1);
export const columnLabel = ({ columnNames }: Description, column: number) =>
  columnNames?.[column] || number(column + 1);

export function rowName({ rowNames }: Description, row: number) {
  return rowNames?.[row] ? `${rowNames[row]} (row ${number(row + 1)})` : `Row ${number(row + 1)}`;
}

export function columnName({ columnNames }: Description, column: number) {
  return columnNames?.[column]
    ? `${columnNames[column]} (column ${number(column + 1)})`
    : `Column ${number(column + 1)}`;
}

export const coverageText = (times: number) =>
  ["uncovered", "covered once", "covered twice"][times] ?? `covered ${number(times)} times`;

/** A penalised cost never stands as if it were a result. */
export const costText = ({ cost, isCover }: Member) =>
  isCover ? `cost ${number(cost)}` : `cost ${number(cost)} + penalty, not a cover`;

export const ALGORITHMS: Record<Algorithm, { about: string; step: string }> = {
  paper: { about: "the 1996 genetic algorithm", step: "generation" },
  repair: { about: "with the classic fixes", step: "generation" },
  memetic: { about: "with all that helps", step: "generation" },
  greedy: { about: "Chvátal's rule", step: "pick" },
  lagrangian: { about: "Beasley's heuristic", step: "iteration" },
  exact: { about: "branch and bound", step: "node" },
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
