// A reading on trial. A worker of its own reads the file again at each change, and the run on show stays.

import { signal } from "@preact/signals";
import type { Part, Preview, Previewed, ReadOptions } from "../../wasm/coverlab";
import { Engine } from "../engine/engine";
import type { FileOrigin } from "../engine/source";
import { closePanel, openPanel, panel } from "./navigation";
import { attempt } from "./notices";
import { readOnly } from "./read-only";

interface Trial {
  origin: FileOrigin;
  /** As the menus have them, even half made. */
  parts: readonly Part[];
  /** What the last reading showed. It stays until the next has ended. */
  seen?: Previewed;
  isReading: boolean;
}

const state = { trial: signal<Trial | undefined>() };
export const { trial } = readOnly(state);

export const isTable = ({ columns }: Preview) => columns.some(({ label, role }) => label || role);

let engine: Engine | undefined;

function read(next: Omit<Trial, "isReading">, keepsParts: boolean) {
  const mine = (state.trial.value = { ...next, isReading: true });
  return attempt(async () => {
    engine ??= new Engine();
    const seen = await engine.preview(mine.origin);
    const parts = keepsParts ? mine.parts : (seen.preview.layout?.parts ?? []);
    if (trial.peek() === mine) state.trial.value = { ...mine, parts, seen, isReading: false };
  });
}

/** A typed problem's stays in the Instance panel, beside the box. */
export async function openPreview(origin: FileOrigin) {
  if (panel.peek() !== "instance" || origin.content instanceof File) openPanel("preview");
  await read({ origin, parts: [] }, false);
  // For a file that was not read, the likeliest layout is tried at once, so that there is something to accept.
  const { seen, parts = [], origin: tried } = trial.peek() ?? {};
  const isOpenQuestion = seen?.understanding.kind === "refused" && !seen.asksGraph && !isTable(seen.preview);
  if (tried === origin && isOpenQuestion && parts.length > 0) await setParts(parts);
}

export function closePreview() {
  engine?.end();
  engine = state.trial.value = undefined;
  if (panel.peek() === "preview") closePanel();
}

export function restate(changes: ReadOptions, parts = trial.peek()?.parts ?? []) {
  const now = trial.peek();
  if (!now) return;
  const options = { ...now.origin.options, ...changes };
  return read({ ...now, parts, origin: { ...now.origin, options } }, Boolean(options.layout));
}

export function setParts(parts: readonly Part[]) {
  const texts = parts.map(({ record, terms }) => `${record ? `${record}: ` : ""}${terms.join(" ")}`);
  return restate({ layout: texts.join("; ") || null, format: null, roles: null }, parts);
}

export function startPreview() {
  panel.subscribe((name) => name !== "preview" && closePreview());
}
