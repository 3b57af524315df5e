// The link format, which docs/page.md describes. Every later release must open what this one writes.

import type { Edit, Format, Recipe } from "../../wasm/coverlab";
import type { Settings } from "../engine/source";

const VERSION = "2";
/** A link without a version is of the first. */
const FIRST_VERSION = "1";

export type LinkedInstance =
  | { recipe: Recipe }
  /** A small instance, gzipped. */
  | { name: string; format: Format; data: Uint8Array<ArrayBuffer> }
  /** A large one, which stays in the browser that opened it. */
  | { name: string; key: string };

export interface Link {
  instance?: LinkedInstance | undefined;
  unitCosts: boolean;
  edits: readonly Edit[];
  lesson?: string | undefined;
  settings: Settings;
}

const writeRecipe = ({ kind, ...fields }: Recipe) =>
  [kind, ...Object.entries(fields).map((field) => field.join(":"))].join(",");

function readRecipe(text: string): Recipe {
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

const writeData = (bytes: Uint8Array) =>
  btoa(String.fromCharCode(...bytes))
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replaceAll("=", "");

function readData(text: string) {
  try {
    return Uint8Array.from(atob(text.replaceAll("-", "+").replaceAll("_", "/")), (c) => c.charCodeAt(0));
  } catch {
    throw new Error("its instance is damaged");
  }
}

function writeInstance(instance: LinkedInstance | undefined) {
  if (!instance) return {};
  if ("recipe" in instance) return { recipe: writeRecipe(instance.recipe) };
  if ("key" in instance) return { file: instance.name, key: instance.key };
  return { file: instance.name, format: instance.format, data: writeData(instance.data) };
}

export function writeLink({ instance, unitCosts, edits, lesson, settings }: Link) {
  const parameters = {
    v: VERSION,
    lesson,
    ...settings,
    costs: unitCosts ? "unit" : undefined,
    edits: edits.length > 0 ? edits.map(writeEdit).join(",") : undefined,
    ...writeInstance(instance),
  };
  const encode = (value: unknown) =>
    encodeURIComponent(String(value)).replace(/%2C|%3A/g, decodeURIComponent);
  const given = Object.entries(parameters).filter(([, value]) => value !== undefined);
  return `#${given.map(([name, value]) => `${name}=${encode(value)}`).join("&")}`;
}

export const lessonLink = (lesson?: string) =>
  writeLink({ lesson, unitCosts: false, edits: [], settings: {} });

/** In version 1, `memetic` had neither switch. It is the default, unless the link names no run at all. */
function fromFirstVersion(settings: Record<string, string>, instance: LinkedInstance | undefined): Settings {
  const namesRun = instance !== undefined || Object.keys(settings).length > 0;
  const isMemetic = (settings.algorithm ?? "memetic").trim().toLowerCase() === "memetic";
  return namesRun && isMemetic ? { presolve: false, prove: false, ...settings } : settings;
}

/** Checks the form alone: the solver checks the values. */
export function readLink(fragment: string): Link {
  const { v, lesson, recipe, file, key, format, data, costs, edits, ...settings } = Object.fromEntries(
    new URLSearchParams(fragment.slice(1)),
  );
  const isFirst = (v ?? FIRST_VERSION) === FIRST_VERSION;
  if (!isFirst && v !== VERSION)
    throw new Error(`its format is version "${v}", and this page reads versions up to ${VERSION}`);
  if (costs !== undefined && costs !== "unit") throw new Error(`costs can only be "unit", but is "${costs}"`);
  const name = file ?? "linked instance";
  let instance: LinkedInstance | undefined;
  if (recipe !== undefined) instance = { recipe: readRecipe(recipe) };
  else if (data !== undefined && format) instance = { name, format: format as Format, data: readData(data) };
  else if (key !== undefined) instance = { name, key };
  else if ((file ?? format ?? data) !== undefined) throw new Error("its instance is cut short");
  return {
    instance,
    unitCosts: costs === "unit",
    edits: edits?.split(",").map(readEdit) ?? [],
    lesson,
    settings: isFirst ? fromFirstVersion(settings, instance) : settings,
  };
}
