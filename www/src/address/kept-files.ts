// The last files that were opened wait in the browser's own database, for a reload, for Back and for the menu.

import { signal } from "@preact/signals";
import { createStore, delMany, get, getMany, set, type UseStore, update } from "idb-keyval";
import type { FileOrigin } from "../engine/source";
import { readOnly } from "../state/read-only";
import { forgetTab } from "../state/tab-store";
import { count } from "../text";

const MOST_FILES = 8;
/** Each radius is a reading with a key of its own. The last few all stay, for other tabs. */
const MOST_READINGS = 4;
const ORDER = "order of use";

const state = { keptFiles: signal<readonly FileOrigin[]>([]) };
/** Each file as it was last read, the latest first. */
export const { keptFiles } = readOnly(state);

let store: UseStore | undefined;

function files() {
  store ??= createStore("coverlab-v1", "files");
  return store;
}

/** A private window of Safari stores no Blob, so there the file is kept as bytes. */
type Kept = Omit<FileOrigin, "content"> & { content: Blob | ArrayBuffer };

const asOrigin = (kept: Kept): FileOrigin => ({ ...kept, content: new Blob([kept.content]) });

export const isSameFile = (a: FileOrigin, b: FileOrigin) =>
  a.name === b.name && a.content.size === b.content.size && a.sitesName === b.sitesName;

const lastOfEach = (all: readonly FileOrigin[]) =>
  all.filter((origin) => all.find((other) => isSameFile(origin, other)) === origin);

/** Forgets the readings that `choose` does not give back. */
async function keepOnly(choose: (all: FileOrigin[]) => FileOrigin[]) {
  const keys = (await get<string[]>(ORDER, files())) ?? [];
  const all = (await getMany<Kept | undefined>(keys, files())).flatMap((kept) =>
    kept ? asOrigin(kept) : [],
  );
  const chosen = choose(all);
  const forgotten = keys.filter((key) => !chosen.some((origin) => origin.key === key));
  if (forgotten.length > 0) {
    await update<string[]>(ORDER, (now = []) => now.filter((key) => !forgotten.includes(key)), files());
    await delMany(forgotten, files());
  }
  state.keptFiles.value = lastOfEach(chosen);
}

export async function keepFile(origin: FileOrigin) {
  const keep = (content: Kept["content"]) => set(origin.key, { ...origin, content }, files());
  await keep(origin.content).catch(async () => keep(await origin.content.arrayBuffer()));
  const toFront = (keys: string[] = []) => [origin.key, ...keys.filter((key) => key !== origin.key)];
  await update(ORDER, toFront, files());
  await keepOnly((all) => {
    const last = lastOfEach(all).slice(0, MOST_FILES);
    return all.filter((one, index) => index < MOST_READINGS || last.includes(one));
  });
}

/** Without a file, it forgets them all. */
export function forgetFiles(file?: FileOrigin) {
  forgetTab();
  return keepOnly((all) => all.filter((origin) => file && !isSameFile(origin, file)));
}

/** Files of one name are told apart by their sizes and their sites. */
export function keptName({ name, content, sitesName }: FileOrigin) {
  if (keptFiles.value.filter((other) => other.name === name).length < 2) return name;
  return `${name} (${count(content.size, "byte")}${sitesName ? `, with ${sitesName}` : ""})`;
}

/** Where storage is refused, there are none. */
export const listKeptFiles = () => keepOnly((all) => all).catch(() => {});

export async function keptFile(key: string): Promise<FileOrigin | undefined> {
  try {
    const kept = key === ORDER ? undefined : await get<Kept>(key, files());
    return kept && asOrigin(kept);
  } catch {
    return undefined;
  }
}
