// Where an instance comes from, and the settings of a run on it. With these a run can be repeated.

import type { Edit, ReadOptions, Recipe, Scope } from "../../wasm/coverlab";

export interface FileOrigin {
  name: string;
  content: Blob;
  options: ReadOptions;
  /** Names the copy that the browser keeps for a reload. */
  key: string;
  /** For distances and points: a round radius that just covers every row, and the widest of any use. */
  radii?: readonly [least: number, widest: number];
  /** That of the radius, where the file says. */
  unit?: string | undefined;
  /** The name of the file in `options.sites`. */
  sitesName?: string | undefined;
  /** Those of the files in `options.points`. */
  pointsNames?: readonly string[] | undefined;
  /** That of the file in `options.join`. */
  joinName?: string | undefined;
  /** What the file cannot tell: that the user has accepted its reading, or that it was made from a guess. */
  isGuess?: boolean | undefined;
  /** For a matrix from a link: what the reading that made it had decided. */
  scope?: Scope | undefined;
}

/** `sites` asks for the best so many columns beside the required ones, whatever they cost. */
export const GOALS = ["times", "share", "budget", "sites"] as const;

export interface Goal {
  kind: (typeof GOALS)[number];
  figure: number;
}

/** It pays for anything, so that a row which nothing covers is no error. */
export const ANY_BUDGET: Goal = { kind: "budget", figure: 1e300 };

/** Whether rows may stay uncovered. */
export const isPartial = (goal: Goal | undefined) => goal !== undefined && goal.kind !== "times";

export const asOption = (goal: Goal | undefined) => goal && { [goal.kind]: goal.figure };

export interface Source {
  origin: FileOrigin | { recipe: Recipe };
  unitCosts: boolean;
  edits: readonly Edit[];
  /** Columns that the reader demands or bans, counted from 1. */
  required: readonly number[];
  forbidden: readonly number[];
  /** Without one, every row is to be covered as often as the file says. */
  goal?: Goal | undefined;
}

/** The algorithm, the seed, and whatever differs from the algorithm's preset. */
export type Settings = Readonly<Record<string, string | number | boolean>>;

export interface Setup {
  source: Source;
  settings: Settings;
}

export const UNCHANGED: Omit<Source, "origin"> = { unitCosts: false, edits: [], required: [], forbidden: [] };

export const sourceOf = (origin: Source["origin"]): Source => ({ origin, ...UNCHANGED });

export function fileOrigin(name: string, content: Blob, options: ReadOptions = {}): FileOrigin {
  return { name, content, options, key: Math.random().toString(36).slice(2, 10) };
}

/** The same file with other options. What is known of its radii and sites holds while its format stays. */
export function reread(origin: FileOrigin, options: ReadOptions): FileOrigin {
  const fresh = fileOrigin(origin.name, origin.content, options);
  const joinName = options.join ? origin.joinName : undefined;
  if (options.format !== origin.options.format) return { ...fresh, joinName };
  return { ...origin, ...fresh, joinName, sitesName: options.sites ? origin.sitesName : undefined };
}

/** Whether both have the same matrix and costs. */
export const isSameInstance = (a: Source, b: Source) =>
  a.origin === b.origin && a.unitCosts === b.unitCosts && a.edits === b.edits;

/** Whether both are the same recipe, in whatever order a link gave its fields. */
export function isSameRecipe(a: Source["origin"], b: Source["origin"]) {
  if (!("recipe" in a && "recipe" in b)) return false;
  return Object.keys({ ...a.recipe, ...b.recipe }).every((name) => a.recipe[name] === b.recipe[name]);
}
