// The link format, which docs/page.md describes. Every later release must open what this one writes.

import type { Edit, Format, ReadOptions, Recipe, Scope } from "../../wasm/coverlab";
import { GOALS, type Goal, type Settings, type Source, UNCHANGED } from "../engine/source";
import { fromBase64url, toBase64url } from "./bytes";
import { fitsLink, readCode } from "./code";
import { type Plan, readPlan } from "./experiment";
import { readStaging, type Staging, UNSTAGED, writeStaging } from "./staging";

const VERSION = "2";
/** A link without a version is of the first. */
export const FIRST_VERSION = "1";

/** A small instance, gzipped. With a key, the browser that opened it has the file too. */
export interface LinkedFile {
  name: string;
  format: Format;
  data: Uint8Array<ArrayBuffer>;
  key?: string | undefined;
  isGuess?: boolean;
  scope?: Scope;
  /** Where the data is points or distances, and not their matrix: how to read it, and the files that join it. */
  reading?: ReadOptions | undefined;
  beside?: Uint8Array[] | undefined;
}

/** A large file stays in the browser that opened it, and the link has only its key. */
export type LinkedInstance = { recipe: Recipe } | LinkedFile | { name: string; key: string };

/** The formats in which a link holds places, and not their matrix. */
const PLACES = ["points", "distances", "trips"];

export interface Link {
  instance?: LinkedInstance | undefined;
  changes: Omit<Source, "origin">;
  staging: Staging;
  settings: Settings;
  experiment?: Plan | undefined;
  code?: string | undefined;
}

export const writeRecipe = ({ kind, ...fields }: Recipe) =>
  [kind, ...Object.entries(fields).map((field) => field.join(":"))].join(",");

export function readRecipe(text: string): Recipe {
  const [kind = "", ...fields] = text.split(",");
  const numbers = fields.map((field) => {
    const [name = "", value] = field.split(":");
    if (!value || !Number.isFinite(Number(value)))
      throw new Error(`its recipe gives no number for "${name}"`);
    return [name, Number(value)];
  });
  return { ...Object.fromEntries(numbers), kind };
}

const writeEdit = (edit: Edit) =>
  "row" in edit ? `r${edit.row}c${edit.column}` : `c${edit.column}:${edit.cost}`;

function readEdit(text: string): Edit {
  const [, row, flipped] = /^r(\d{1,6})c(\d{1,6})$/.exec(text) ?? [];
  if (row) return { row: Number(row), column: Number(flipped) };
  const [, column, cost] = /^c(\d{1,6}):([\d.e+-]+)$/.exec(text) ?? [];
  if (column) return { column: Number(column), cost: Number(cost) };
  throw new Error(`"${text}" is not an edit`);
}

function readColumns(name: string, text: string | undefined) {
  const wrong = text?.split(",").find((column) => !/^[1-9]\d{0,6}$/.test(column));
  if (wrong !== undefined) throw new Error(`${name} must list the numbers of columns, but has "${wrong}"`);
  return text?.split(",").map(Number) ?? [];
}

function readGoal(given: Record<Goal["kind"], string | undefined>) {
  const [kind, second] = GOALS.filter((name) => given[name] !== undefined);
  if (second) throw new Error(`${kind} and ${second} are two goals`);
  if (!kind) return {};
  const figure = Number(given[kind] || Number.NaN);
  if (Number.isNaN(figure)) throw new Error(`${kind} must be a number, but is "${given[kind]}"`);
  if (kind === "sites" && !(Number.isInteger(figure) && figure >= 0))
    throw new Error(`sites must be a whole number of 0 or more, but is "${given[kind]}"`);
  return { goal: { kind, figure } };
}

type Changes = Link["changes"];

/** A saved plan holds them in this form too. */
export const writeChanges = ({ unitCosts, edits, required, forbidden, goal }: Changes) => ({
  costs: unitCosts ? "unit" : undefined,
  edits: edits.map(writeEdit).join(",") || undefined,
  require: required.join(",") || undefined,
  forbid: forbidden.join(",") || undefined,
  ...(goal && { [goal.kind]: String(goal.figure) }),
});

/** Gives the changes, and the parameters that are not their own. */
export function readChanges(parameters: Record<string, string>): [Changes, Record<string, string>] {
  const { costs, edits, require, forbid, times, share, budget, sites, ...others } = parameters;
  if (costs !== undefined && costs !== "unit") throw new Error(`costs can only be "unit", but is "${costs}"`);
  const changes = {
    unitCosts: costs === "unit",
    edits: edits?.split(",").map(readEdit) ?? [],
    required: readColumns("require", require),
    forbidden: readColumns("forbid", forbid),
    ...readGoal({ times, share, budget, sites }),
  };
  return [changes, others];
}

function readData(text: string) {
  const bytes = fromBase64url(text);
  if (!bytes) throw new Error("its instance is damaged");
  return bytes;
}

/** The solver checks the options. */
function readReading(text = "{}"): ReadOptions {
  try {
    return { ...JSON.parse(text) };
  } catch {
    throw new Error("its reading is damaged");
  }
}

function writeInstance(instance: LinkedInstance | undefined) {
  if (!instance) return {};
  if ("recipe" in instance) return { recipe: writeRecipe(instance.recipe) };
  if (!("data" in instance)) return { file: instance.name, key: instance.key };
  const { name: file, key, format, data, isGuess, scope, reading = {}, beside } = instance;
  const [radius, omitted] = [scope?.radius ?? undefined, scope?.leftOut.join("\n") || undefined];
  return {
    ...{ file, key, guessed: isGuess ? 1 : undefined, radius, omitted, format },
    reading: Object.keys(reading).length > 0 ? JSON.stringify(reading) : undefined,
    join: beside?.map(toBase64url).join(",") || undefined,
    data: toBase64url(data),
  };
}

function readScope(radius: string | undefined, omitted: string | undefined): Scope {
  if (radius !== undefined && !(Number(radius || Number.NaN) >= 0))
    throw new Error(`radius must be a number of 0 or more, but is "${radius}"`);
  return { radius: radius === undefined ? null : Number(radius), leftOut: omitted?.split("\n") ?? [] };
}

export function writeLink({ instance, changes, staging, settings, experiment, code }: Link) {
  const { lesson, ...staged } = writeStaging(staging);
  const parameters = {
    v: VERSION,
    lesson,
    ...settings,
    ...experiment,
    ...writeChanges(changes),
    ...staged,
    code: code && fitsLink(code) ? code : undefined,
    ...writeInstance(instance),
  };
  // Unlike encodeURIComponent, this does not throw on half of a character pair.
  const encode = (value: unknown) =>
    new URLSearchParams({ _: String(value) })
      .toString()
      .slice(2)
      .replace(/%2C|%3A|%3B/g, decodeURIComponent);
  const given = Object.entries(parameters).filter(([, value]) => value !== undefined);
  return `#${given.map(([name, value]) => `${name}=${encode(value)}`).join("&")}`;
}

export const lessonLink = (lesson?: string) =>
  writeLink({ changes: UNCHANGED, staging: { ...UNSTAGED, lesson }, settings: {} });

/** Checks the form alone: the solver checks the values, and knows what the settings meant in each version. */
export function readLink(fragment: string): Link & { version: string; settings: Record<string, string> } {
  const [staging, unstaged] = readStaging(Object.fromEntries(new URLSearchParams(fragment.slice(1))));
  const [experiment, others] = readPlan(unstaged);
  const {
    v: version = FIRST_VERSION,
    recipe,
    file,
    key,
    guessed,
    radius,
    omitted,
    format,
    data,
    reading,
    join,
    code,
    // No run uses the code until the reader says so.
    operator: _,
    ...rest
  } = others;
  if (version !== FIRST_VERSION && version !== VERSION)
    throw new Error(`its format is version "${version}", and this page reads versions up to ${VERSION}`);
  const [changes, settings] = readChanges(rest);
  const name = file ?? "linked instance";
  let instance: LinkedInstance | undefined;
  if (recipe !== undefined) instance = { recipe: readRecipe(recipe) };
  else if (data !== undefined && format)
    instance = {
      name,
      format: format as Format,
      data: readData(data),
      key,
      isGuess: guessed !== undefined,
      scope: readScope(radius, omitted),
      reading: PLACES.includes(format) ? readReading(reading) : undefined,
      beside: join?.split(",").map(readData),
    };
  else if (key !== undefined) instance = { name, key };
  else if ((file ?? format ?? data) !== undefined) throw new Error("its instance is cut short");
  return {
    instance,
    changes,
    staging,
    experiment,
    code: readCode(code),
    version,
    settings,
  };
}
