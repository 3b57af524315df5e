// Where an instance comes from, and the settings of a run on it. With these a run can be repeated.

import type { Edit, ReadOptions, Recipe } from "../../wasm/coverlab";

export interface FileOrigin {
  name: string;
  content: Blob;
  options: ReadOptions;
  /** Names the copy that the browser keeps for a reload. */
  key: string;
}

export interface Source {
  origin: FileOrigin | { recipe: Recipe };
  unitCosts: boolean;
  edits: readonly Edit[];
}

/** The algorithm, the seed, and whatever differs from the algorithm's preset. */
export type Settings = Readonly<Record<string, string | number | boolean>>;

export interface Setup {
  source: Source;
  settings: Settings;
}

export const sourceOf = (origin: Source["origin"]): Source => ({ origin, unitCosts: false, edits: [] });

export function fileOrigin(name: string, content: Blob, options: ReadOptions = {}): FileOrigin {
  return { name, content, options, key: Math.random().toString(36).slice(2, 10) };
}
