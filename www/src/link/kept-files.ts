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

export async function keepFile(origin: FileOrigin) {
  await set(origin.key, origin, files());
  let forgotten: string[] = [];
  const reorder = (keys: string[] = []) => {
    const order = [origin.key, ...keys.filter((key) => key !== origin.key)];
    forgotten = order.splice(MOST_KEPT);
    return order;
  };
  await update(ORDER, reorder, files());
  await delMany(forgotten, files());
}

export async function keptFile(key: string) {
  try {
    return key === ORDER ? undefined : await get<FileOrigin>(key, files());
  } catch {
    return undefined;
  }
}
