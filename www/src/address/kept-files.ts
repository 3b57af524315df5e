// Files too large for a link wait in the browser's own database, so that a reload keeps them.

import { createStore, delMany, get, set, type UseStore, update } from "idb-keyval";
import type { FileOrigin } from "../engine/source";

/** Enough for a few tabs, each with its own file. */
const MOST_KEPT = 4;
const ORDER = "order of use";

let store: UseStore | undefined;

function files() {
  store ??= createStore("coverlab-v1", "files");
  return store;
}

/** A private window of Safari stores no Blob, so there the file is kept as bytes. */
type Kept = Omit<FileOrigin, "content"> & { content: Blob | ArrayBuffer };

export async function keepFile(origin: FileOrigin) {
  const keep = (content: Kept["content"]) => set(origin.key, { ...origin, content }, files());
  await keep(origin.content).catch(async () => keep(await origin.content.arrayBuffer()));
  let forgotten: string[] = [];
  const reorder = (keys: string[] = []) => {
    const order = [origin.key, ...keys.filter((key) => key !== origin.key)];
    forgotten = order.splice(MOST_KEPT);
    return order;
  };
  await update(ORDER, reorder, files());
  await delMany(forgotten, files());
}

export async function keptFile(key: string): Promise<FileOrigin | undefined> {
  try {
    const kept = key === ORDER ? undefined : await get<Kept>(key, files());
    return kept && { ...kept, content: new Blob([kept.content]) };
  } catch {
    return undefined;
  }
}
