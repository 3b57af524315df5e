// An instance as a link holds it, and back.

import { fileOrigin, type Source } from "../engine/source";
import type { LinkedInstance } from "../link/fragment";
import { notify } from "../state/notices";
import type { Current } from "../state/session";
import { keepFile, keptFile } from "./kept-files";

/** About 4,000 characters: mail and chat programs pass such a link on whole. */
const MOST_LINKED_BYTES = 3_000;
/** With more than this, an instance is not even tried. */
const MOST_LINKED_ONES = 20_000;

async function gzipped({ engine, description }: Current) {
  if (description.ones + description.columns + description.rows > MOST_LINKED_ONES) return;
  const { rowNames, columnNames, isRestricted, hasOwnTimes, weightNoun, aim, scope } = description;
  const needsTable =
    Boolean(rowNames ?? columnNames ?? weightNoun) || isRestricted || hasOwnTimes || aim !== "cover";
  const text = await engine.call("writeInstance", needsTable ? "csv" : "orlib", true);
  const stream = new Response(text).body?.pipeThrough(new CompressionStream("gzip"));
  const data = new Uint8Array(await new Response(stream).arrayBuffer());
  return data.length + String(scope.leftOut).length <= MOST_LINKED_BYTES
    ? ({ format: needsTable ? "table" : "orlib", data, scope } as const)
    : undefined;
}

async function pack(now: Current): Promise<LinkedInstance> {
  const { origin } = now.source;
  if ("recipe" in origin) return origin;
  const [{ name, key }, small] = [origin, await gzipped(now)];
  const { guessed, hasPlaces } = now.description;
  // A matrix has no radius to change, no map and no reading to correct, so such a file is kept for a reload too.
  const { layout, roles, coversIf, join } = origin.options;
  const isStated = [layout, roles, coversIf, join].some(Boolean);
  if (small && !origin.radii && !hasPlaces && !guessed && !isStated) return { name, ...small };
  await keepFile(origin).catch(() => {
    const text = `This browser would not store ${name}, so a reload will lose it.`;
    if (!small) notify({ topic: "link", isError: false, text });
  });
  return { name, key, ...(small && { ...small, isGuess: guessed }) };
}

const packed = new WeakMap<Source["origin"], Promise<LinkedInstance>>();

export function linkedInstance(now: Current) {
  const { origin } = now.source;
  const instance = packed.get(origin) ?? pack(now);
  packed.set(origin, instance);
  instance.catch(() => packed.delete(origin));
  return instance;
}

/** Nothing, where the file is in another browser. */
export async function originOf(instance: LinkedInstance) {
  if ("recipe" in instance) return instance;
  const kept = instance.key === undefined ? undefined : await keptFile(instance.key);
  if (kept || !("data" in instance)) return kept;
  // The link holds the matrix alone, and says itself whether that came from a guess.
  const origin = fileOrigin(instance.name, new Blob([instance.data]), { format: instance.format });
  return { ...origin, isGuess: instance.isGuess ?? false, scope: instance.scope };
}

export const travels = (instance: LinkedInstance | undefined) =>
  !instance || "recipe" in instance || "data" in instance;
