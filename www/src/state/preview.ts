// A reading on trial. A worker of its own reads the file again at each change, and the run on show stays.
//
// The menus are the options of `origin`, and those are all that Accept passes on. So nothing is shown
// that Accept would not give.

import { signal } from "@preact/signals";
import type { OtherReading, Part, Preview, Previewed, ReadOptions, Role } from "../../wasm/coverlab";
import { Ended } from "../engine/engine";
import { type Previewer, startPreviewer } from "../engine/job";
import type { FileOrigin } from "../engine/source";
import { closePanel, openPanel, panel } from "./navigation";
import { sentence, setOnTrial } from "./notices";
import { pause } from "./playback";
import { readOnly } from "./read-only";

export type Table = Pick<Preview, "columns" | "cells">;

/** Which values cover. Without a sign the usual marks do, and "<=" is the radius. */
export interface Rule {
  sign: string;
  value: string;
}

export interface Trial {
  origin: FileOrigin;
  /** The menus on show, as the user has them, even half made: a layout's or a table's, or neither. */
  parts?: readonly Part[] | undefined;
  table?: Table | undefined;
  rule: Rule;
  /** What the file first showed, with its other readings, and which of those is picked. */
  first?: { origin: FileOrigin; seen: Previewed };
  picked?: OtherReading | undefined;
  /** What the last reading showed. It stays until the next has ended. */
  seen?: Previewed;
  /** Why the options gave not even a refusal. */
  failure?: string | undefined;
  isReading: boolean;
}

const state = { trial: signal<Trial | undefined>() };
export const { trial } = readOnly(state);

/** What the menus of either kind replace. */
const UNSTATED = { format: null, layout: null, roles: null, lineStart: null, transpose: false } as const;
const OPPOSITE: Partial<Record<Role, Role>> = { set: "element", element: "set", from: "to", to: "from" };

let engine: Previewer | undefined;

function ruleOf({ coversIf, radius }: ReadOptions): Rule {
  if (typeof radius === "number") return { sign: "<=", value: String(radius) };
  const [, sign = "", value = ""] = /^([<>!]?=|[<>])?(.*)/s.exec(coversIf ?? "") ?? [];
  return { sign, value };
}

/** A table's menus are worth showing if it was read by them, or was not read and has labels or even lines. */
function menusOf({ layout, columns, cells, hasRoles }: Preview, { kind }: Previewed["understanding"]) {
  const isEven = columns.length > 2 && cells.every(([, line]) => line.length === columns.length);
  const isTable = hasRoles || (kind !== "read" && (isEven || columns.some(({ label }) => label)));
  return { parts: layout?.parts, table: isTable && !layout ? { columns, cells } : undefined };
}

/** With `isAnew` the reading sets the menus. Otherwise it only fills those that are still open. */
async function read(next: Omit<Trial, "isReading">, isAnew = false) {
  const mine = (state.trial.value = { ...next, isReading: true });
  setOnTrial(Boolean(next.first && next.origin !== next.first.origin));
  engine ??= startPreviewer();
  let news: Partial<Trial>;
  try {
    const seen = await engine.preview(mine.origin);
    const { columns, cells, hasRoles } = seen.preview;
    const menus = isAnew
      ? menusOf(seen.preview, seen.understanding)
      : mine.table && hasRoles && { table: { columns, cells } };
    news = { ...menus, seen, first: mine.first ?? { origin: mine.origin, seen }, failure: undefined };
  } catch (error) {
    if (error instanceof Ended) return;
    news = { failure: sentence(error) };
  }
  if (trial.peek() === mine) state.trial.value = { ...mine, ...news, isReading: false };
}

/** A typed problem's stays in the Instance panel, beside the box. */
export async function openPreview(origin: FileOrigin) {
  if (panel.peek() !== "instance" || origin.content instanceof File) openPanel("preview");
  pause();
  await read({ origin, rule: ruleOf(origin.options) }, true);
  const { origin: tried, seen, table } = trial.peek() ?? {};
  if (tried !== origin || seen?.understanding.kind !== "asked" || seen.asksGraph) return;
  // The likeliest answer is tried at once, so that there is something to judge. Only counts outweigh labels.
  const { parts } = seen.preview.start;
  if (!seen.lines) await pick(seen.rivals[0]);
  else if (!table || parts.some(({ terms }) => terms.includes("rows"))) await setParts(parts);
}

export function closePreview() {
  engine?.end();
  engine = state.trial.value = undefined;
  setOnTrial(false);
  if (panel.peek() === "preview") closePanel();
}

function restate(changes: ReadOptions, menus: Partial<Trial> = {}) {
  const now = trial.peek();
  if (!now) return;
  const { origin } = { ...now, ...menus };
  const options = { ...origin.options, ...changes };
  return read({ ...now, ...menus, origin: { ...origin, options } });
}

/** Another of the file's readings, from the start. The files that came with it stay, and so does the radius. */
export function pick(picked: OtherReading | undefined) {
  const now = trial.peek();
  if (!now?.first) return;
  const { sites = null, points = null, join = null, radius } = now.origin.options;
  const options = picked && {
    ...picked.options,
    sites,
    points,
    join,
    ...(typeof radius === "number" && { radius }),
  };
  const origin = options ? { ...now.origin, options } : now.first.origin;
  return read({ ...now, origin, picked, rule: ruleOf(origin.options) }, true);
}

function layoutOf(parts: readonly Part[]): ReadOptions {
  const texts = parts.map(({ record, terms }) => `${record ? `${record}: ` : ""}${terms.join(" ")}`);
  return { ...UNSTATED, layout: texts.join("; ") || ";" };
}

/** Every role on show is stated, so that the reader cannot answer one change with another. */
function rolesOf({ columns }: Table): ReadOptions {
  const { seen, origin } = trial.peek() ?? {};
  const roles = Object.fromEntries(columns.flatMap(({ place, role }) => (role ? [[place, role]] : [])));
  return { ...UNSTATED, roles, transpose: Boolean(seen?.swapsByOption && origin?.options.transpose) };
}

/** Changes one thing, and holds the menus on show to what they say. */
function change(changes: ReadOptions, menus: Partial<Trial> = {}) {
  const { parts, table } = { ...trial.peek(), ...menus };
  return restate({ ...(parts ? layoutOf(parts) : table && rolesOf(table)), ...changes }, menus);
}

export function setParts(parts: readonly Part[]) {
  const { rule, origin } = trial.peek() ?? {};
  const isRadius = rule?.sign === "<=" && parts.some(({ record }) => record === "point");
  const radius = isRadius ? (origin?.options.radius ?? null) : null;
  return change({ coversIf: null, radius }, { parts, table: undefined, rule: ruleOf({ radius }) });
}

export const setTable = (table: Table) => change({ graph: null }, { table, parts: undefined });

export const setGraph = (graph: ReadOptions["graph"] = null) =>
  trial.peek()?.parts ? change({ graph }) : restate({ graph });

export function setRule(rule: Rule) {
  const radius = rule.sign === "<=" && rule.value.trim() ? Number(rule.value) : Number.NaN;
  const isRadius = radius >= 0;
  const coversIf = rule.sign && rule.value.trim() && !isRadius ? rule.sign + rule.value : null;
  return change({ coversIf, radius: isRadius ? radius : null }, { rule });
}

/** Without a file, the one that was joined is taken away. */
export async function setJoin(file?: File) {
  const join = file ? new Uint8Array(await file.arrayBuffer()) : null;
  const origin = trial.peek()?.origin;
  return origin && change({ join }, { origin: { ...origin, joinName: file?.name } });
}

export function swapSides() {
  const { table, seen, origin } = trial.peek() ?? {};
  if (!table || seen?.swapsByOption) return change({ transpose: !origin?.options.transpose });
  const columns = table.columns.map((at) => ({ ...at, role: at.role && (OPPOSITE[at.role] ?? at.role) }));
  return setTable({ ...table, columns });
}

export function startPreview() {
  panel.subscribe((name) => name !== "preview" && closePreview());
}
