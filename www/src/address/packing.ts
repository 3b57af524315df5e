// An instance as a link holds it, and back.

import { withRadiiFound } from "../engine/places";
import { type FileOrigin, fileOrigin, type Source } from "../engine/source";
import { gzipped } from "../link/bytes";
import type { LinkedFile, LinkedInstance } from "../link/fragment";
import { notify } from "../state/notices";
import type { Current } from "../state/session";
import { keepFile, keptFile } from "./kept-files";

/** About 4,000 characters: mail and chat programs pass such a link on whole. */
const MOST_LINKED_BYTES = 3_000;
/** With more than these, a matrix, a table of points or a file of distances is not even tried. */
const MOST_TRIED = { ones: 20_000, points: 2_000, bytes: 100_000 };

type Small = Omit<LinkedFile, "name">;

/** Points go as a table of their own, so that a link tells nothing of the file's other columns. */
async function asPoints(
  { engine, description }: Current,
  { options }: FileOrigin,
): Promise<Small | undefined> {
  if (!description.hasPlaces || description.rows + description.columns > MOST_TRIED.points) return;
  const text = await engine.call("writePoints");
  if (!text) return;
  const reading = options.dropUncovered ? { dropUncovered: true } : {};
  return { format: "points", data: await gzipped(text), reading };
}

/** An instance keeps no distance beyond its radius, so distances go as the files that they came in. */
async function asDistances({ description }: Current, origin: FileOrigin): Promise<Small | undefined> {
  const { format, scope } = description;
  const { sites, points, join, radius: _, format: __, ...stated } = origin.options;
  const beside = [points ?? [], join ?? []].flat();
  const size = beside.reduce((sum, file) => sum + file.length, origin.content.size);
  if ((format !== "distances" && format !== "trips") || scope.radius === null || size > MOST_TRIED.bytes)
    return;
  return {
    format,
    data: await gzipped(origin.content),
    reading: Object.fromEntries(Object.entries(stated).filter(([, value]) => value !== null)),
    beside: await Promise.all(beside.map((file) => gzipped(file.slice()))),
  };
}

async function asMatrix({ engine, description }: Current): Promise<Small | undefined> {
  if (description.ones + description.columns + description.rows > MOST_TRIED.ones) return;
  const { rowNames, columnNames, isRestricted, hasOwnTimes, weightNoun, aim } = description;
  const needsTable =
    Boolean(rowNames ?? columnNames ?? weightNoun) || isRestricted || hasOwnTimes || aim !== "cover";
  const text = await engine.call("writeInstance", needsTable ? "csv" : "orlib", true);
  return { format: needsTable ? "table" : "orlib", data: await gzipped(text) };
}

/** The first form that fits. */
async function smallForm(now: Current, origin: FileOrigin) {
  for (const form of [asPoints, asDistances, asMatrix]) {
    const small = await form(now, origin);
    if (!small) continue;
    // Whoever reads the places finds again which of them are left out.
    const scope = { ...now.description.scope, ...(small.reading && { leftOut: [] }) };
    const size = [small.data, ...(small.beside ?? [])].reduce((sum, file) => sum + file.length, 0);
    if (size + String(scope.leftOut).length <= MOST_LINKED_BYTES) return { ...small, scope };
  }
}

/** These came from a link, which brings them back. */
const linked = new WeakSet<FileOrigin>();

async function pack(now: Current): Promise<LinkedInstance> {
  const { origin } = now.source;
  if ("recipe" in origin) return origin;
  const [{ name, key }, small] = [origin, await smallForm(now, origin)];
  const { guessed, hasPlaces } = now.description;
  // A reload should open the file itself wherever the link has less: its other columns, or a reading to correct.
  const { layout, roles, coversIf, join } = origin.options;
  const isStated = [layout, roles, coversIf, join].some(Boolean);
  const isWhole = small && !origin.radii && !hasPlaces && !guessed && !isStated;
  if (isWhole && linked.has(origin)) return { name, ...small };
  await keepFile(origin).catch(() => {
    const text = `This browser would not store ${name}, so a reload will lose it.`;
    if (!small) notify({ topic: "link", isError: false, text });
  });
  return isWhole ? { name, ...small } : { name, key, ...(small && { ...small, isGuess: guessed }) };
}

/** Only the last: a file that comes back may have been forgotten meanwhile, and is kept again. */
let packed: { origin: Source["origin"]; rows: number; instance: Promise<LinkedInstance> } | undefined;

export function linkedInstance(now: Current) {
  const [{ origin }, { rows }] = [now.source, now.description];
  // A goal may take back the rows that were left out.
  if (packed?.origin === origin && packed.rows === rows) return packed.instance;
  const instance = pack(now);
  packed = { origin, rows, instance };
  instance.catch(() => (packed = undefined));
  return instance;
}

/** Nothing, where the file is in another browser. */
export async function originOf(instance: LinkedInstance) {
  if ("recipe" in instance) return instance;
  const kept = instance.key === undefined ? undefined : await keptFile(instance.key);
  if (kept || !("data" in instance)) return kept;
  const { name, data, format, reading, beside, scope, isGuess = false } = instance;
  const points = beside?.length ? beside : null;
  const options = reading ? { ...reading, format, radius: scope?.radius ?? null, points } : { format };
  // The link says itself whether the reading was a guess, and for a matrix what that reading had decided.
  const plain = {
    ...fileOrigin(name, new Blob([data]), options),
    isGuess,
    scope: reading ? undefined : scope,
  };
  const origin = await withRadiiFound(plain);
  linked.add(origin);
  return origin;
}

export const travels = (instance: LinkedInstance | undefined) =>
  !instance || "recipe" in instance || "data" in instance;

/** Whether it holds a matrix in place of the distances or points that made it. */
export const holdsMatrix = (instance: LinkedInstance | undefined) =>
  Boolean(instance && "data" in instance && !instance.reading);
