// Files of distances and points: the radii that make sense for one, and a second file of sites.

import type { Description, ReadOptions } from "../../wasm/coverlab";
import { roundedUp } from "../text";
import { Refused, runJob } from "./job";
import { type FileOrigin, fileOrigin, reread, sourceOf } from "./source";
import type { Refusal } from "./worker";

/** Larger files that are dropped together are not read on the chance that they hold points. */
const MOST_TRIED_BYTES = 20_000_000;
const NAMES_SITES = /site|facilit|station|store|depot|candidate|supply|warehouse/i;

export const arePoints = ({ format }: ReadOptions = {}) =>
  ["points", "tsplib", "geojson"].includes(format ?? "");

const holdsPoints = (refusal?: Refusal) =>
  refusal?.kind === "noRadius" && arePoints(refusal.choices[0]?.options);

/** Reads a file in a worker of its own, only to learn what it is or asks for. */
const tried = (origin: FileOrigin): Promise<{ description?: Description; refusal?: Refusal }> =>
  runJob(sourceOf(origin), ({ description }) => ({ description })).done.catch((error) =>
    // The real reading will meet any other fault too, and tell of it.
    error instanceof Refused ? { refusal: error.refusal } : {},
  );

const refusalOf = async (origin: FileOrigin) => (await tried(origin)).refusal;

/** For a radius that the user gave unasked. The options stay as they are. */
export async function withRadiiFound(origin: FileOrigin): Promise<FileOrigin> {
  if (typeof origin.options.radius !== "number") return origin;
  const asked = await refusalOf({ ...origin, options: { ...origin.options, radius: null } });
  return { ...withRadii(origin, asked), options: origin.options };
}

/** Two files are one problem if the smaller, which is surely none by itself, gives costs or weights to the other. */
export async function asJoined(origins: readonly FileOrigin[]) {
  const [main, second, ...more] = origins.toSorted((a, b) => b.content.size - a.content.size);
  if (!main || !second || more.length > 0 || main.content.size > MOST_TRIED_BYTES) return;
  const join = new Uint8Array(await second.content.arrayBuffer());
  const joined = { ...main, options: { join }, joinName: second.name };
  const [alone, both] = await Promise.all([second, joined].map(tried));
  const isSure = alone?.description && !alone.description.guessed;
  return !isSure && both?.description ? joined : undefined;
}

/** The question for a radius also tells the file's format, and the radii that are of any use. */
export function withRadii(origin: FileOrigin, refusal: Refusal | undefined): FileOrigin {
  const { options, unit } = refusal?.choices[0] ?? {};
  if (refusal?.kind !== "noRadius" || !options) return origin;
  const { radius, dropUncovered: _, ...reading } = options;
  return {
    ...origin,
    options: { ...origin.options, ...reading },
    radii: [roundedUp(radius ?? 0), roundedUp(refusal.widest)],
    unit,
  };
}

export async function withSites(points: FileOrigin, file: FileOrigin | undefined): Promise<FileOrigin> {
  const sites = file ? new Uint8Array(await file.content.arrayBuffer()) : null;
  const origin = {
    ...reread(points, { ...points.options, format: "points", sites }),
    sitesName: file?.name,
    isGuess: undefined,
  };
  return withRadii(origin, await refusalOf(reread(origin, { ...origin.options, radius: null })));
}

export function swapped(origin: FileOrigin) {
  const { sites, ...options } = origin.options;
  const content = new Blob(sites ? [sites.slice()] : []);
  return withSites(fileOrigin(origin.sitesName ?? "", content, options), origin);
}

/** Two files of points are what must be covered and the sites. The sites are so named, or else the fewer. */
export async function asDemandAndSites(origins: readonly FileOrigin[]) {
  const score = ({ name }: FileOrigin) => Number(NAMES_SITES.test(name));
  const [points, sites, ...more] = origins.toSorted(
    (a, b) => score(a) - score(b) || b.content.size - a.content.size,
  );
  if (!points || !sites || more.length > 0) return;
  if (points.content.size + sites.content.size > MOST_TRIED_BYTES) return;
  const refusals = await Promise.all([points, sites].map(refusalOf));
  return refusals.every(holdsPoints) ? withSites(points, sites) : undefined;
}

/** A file of distances, with files of its points, is one problem with a map. */
export async function asDistancesAndPoints(origins: readonly FileOrigin[]) {
  if (origins.length > 3 || origins.some(({ content }) => content.size > MOST_TRIED_BYTES)) return;
  const refusals = await Promise.all(origins.map(refusalOf));
  const [distances, ...more] = origins.filter((_, index) => !holdsPoints(refusals[index]));
  if (!distances || more.length > 0 || refusals[origins.indexOf(distances)]?.kind !== "noRadius") return;
  const others = origins.filter((origin) => origin !== distances);
  const points = await Promise.all(
    others.map(async ({ content }) => new Uint8Array(await content.arrayBuffer())),
  );
  return { ...distances, options: { points }, pointsNames: others.map(({ name }) => name) };
}
