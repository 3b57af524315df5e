// Paints places and the sites that are chosen for them, alike on the screen and in a saved plan.
//
// A place's area is its weight, and reached and left out are equally strong. So the eye's share is the true one.

import type { Description, TownMap } from "../../../wasm/coverlab";
import { whole } from "../../draw/axes";
import { drawLabels, type Label } from "../../draw/labels";
import { drawDiamond, drawFrame, type Key } from "../../draw/legend";
import type { Colour } from "../../draw/palette";
import { type Box, clamp, contains, type Point, type Sheet } from "../../draw/surface";
import type { Source } from "../../engine/source";
import { columnTag, fixedAs, rowLabel, weightNoun } from "../../names";
import type { Target } from "../../state/pointer";
import { number } from "../../text";
import { type Camera, spanOf } from "./camera";

/** The share of the map that the places' marks take together, at the most. */
const INK = 0.09;
/** A diamond that reaches so much further has a disc's area. */
const AS_A_DISC = Math.sqrt(Math.PI / 2);
/** A place's name gets about so many square ems of the map. */
const ROOM_FOR_A_NAME = 80;
/** In ems. A place's name is only drawn where it hides nothing, so it can be long too. */
const LONGEST_NAME = { site: 32, place: 20 };
/** Beyond these, sites are named only where there is room, and only so many are tried. */
const NAMED_SITES = { surely: 25, atMost: 150 };
/** More places are a crowd, which is seen as an area: lines to their sites, or large marks, would hide it. */
const CROWD = 400;
/** More open sites would hide the places too. */
const MOST_OPEN_SITES = 300;

export interface Scene {
  source: Source;
  description: Description;
  map: TownMap;
  /** Counted from 0. */
  chosen: ReadonlySet<number>;
  isCovered(row: number): boolean;
  /** For each place its nearest chosen site, counted from 1. */
  nearest?: readonly number[] | null;
  /** Where plans are compared: the sites that only some of them have, each with the letters of those. */
  differing?: ReadonlyMap<number, string>;
  target?: Target;
}

type Kind = "kept" | "chosen" | "differing" | "elsewhere" | "forbidden" | "open";

const COLOURS: Record<Kind, Colour> = {
  chosen: "cover",
  kept: "ink",
  differing: "armC",
  elsewhere: "armC",
  forbidden: "ink",
  open: "dim",
};
const isFilled = (kind: Kind) => kind === "chosen" || kind === "kept" || kind === "differing";

/** The sites that are not on a place, which would otherwise not show at all. */
const apart = new WeakMap<TownMap, number[]>();

function sitesApart(map: TownMap) {
  if (!apart.has(map)) {
    const places = new Set(map.districts.map(String));
    const sites = map.stations.flatMap(({ place }, column) => (places.has(String(place)) ? [] : column));
    apart.set(map, sites.length <= MOST_OPEN_SITES ? sites : []);
  }
  return apart.get(map) ?? [];
}

/** The sites to draw, from the bottom up. */
function sitesOf({ source, description, map, chosen, differing }: Scene) {
  const { candidates } = description;
  const kinds = new Map<number, Kind>(sitesApart(map).map((column) => [column, "open"]));
  for (const column of candidates.forbidden) kinds.set(column, "forbidden");
  for (const column of differing?.keys() ?? []) kinds.set(column, "elsewhere");
  for (const column of chosen) kinds.delete(column);
  for (const column of chosen) kinds.set(column, differing?.has(column) ? "differing" : "chosen");
  for (const column of candidates.required)
    if (chosen.has(column) && fixedAs(source, description, column) === "kept") kinds.set(column, "kept");
  return kinds;
}

/** It has only what the map has. */
export function keysOf(scene: Scene): Key[] {
  const { description, map, differing, isCovered } = scene;
  const [[site, place], kinds] = [description.nouns, new Set(sitesOf(scene).values())];
  const words: Record<Kind, string> = {
    chosen: differing ? "in every plan" : kinds.has("kept") ? `new ${site}` : `${site} chosen`,
    kept: `kept ${site}`,
    differing: "in this plan, but not in all",
    elsewhere: "only in another plan",
    forbidden: "forbidden",
    open: `${site} not chosen`,
  };
  const sites = (Object.keys(words) as Kind[]).filter((kind) => kinds.has(kind));
  const sized = map.weights ? `, sized by ${weightNoun(description)}` : "";
  const lack = description.aim === "times" ? "reached too seldom" : "left out";
  const keys: (Key | false)[] = [
    ...sites.map(
      (kind): Key => ({
        label: words[kind],
        colour: COLOURS[kind],
        mark: isFilled(kind) ? "box" : "outline",
      }),
    ),
    { label: `${place} reached${sized}`, colour: "cover", mark: "dot" },
    map.districts.some((_, row) => !isCovered(row)) && { label: lack, colour: "fault", mark: "diamond" },
  ];
  return keys.filter((key) => key !== false);
}

/** Gives the room that it takes. */
function drawScale(sheet: Sheet, { map, description }: Scene, { side }: Camera): Box[] {
  if (map.side === null) return [];
  const most = ((sheet.width / 4) * map.side) / side;
  const power = 10 ** Math.floor(Math.log10(most));
  const length = Number((power * ([5, 2].find((digit) => digit * power <= most) ?? 1)).toPrecision(1));
  const [left, y] = [sheet.em, sheet.height - sheet.em];
  const right = left + (length / map.side) * side;
  const bar: Point[] = [
    [left, y - 4],
    [left, y],
    [right, y],
    [right, y - 4],
  ];
  sheet.line(bar, "ink", { width: 1.5 });
  sheet.text(`${number(length)}${description.isGeographic ? " km" : ""}`, right + 6, y - 2, {
    colour: "ink",
    halo: true,
  });
  return [{ x: left, y: y - sheet.em, width: right - left + 5 * sheet.em, height: 1.5 * sheet.em }];
}

/** The discs make one pale area with an edge. Distances by road make none, so lines say who serves whom. */
function drawReach(sheet: Sheet, { map, chosen, nearest, target = {} }: Scene, { at, side }: Camera) {
  const discs = map.stations.filter(({ reach }, column) => reach > 0 && chosen.has(column));
  for (const { place, reach } of discs) sheet.dot(at(place), reach * side + 1, "cover");
  for (const { place, reach } of discs) sheet.dot(at(place), reach * side, "coverTint");
  const pointed = map.stations[target.column ?? -1];
  if (pointed) sheet.dot(at(pointed.place), pointed.reach * side, "pointed");
  const isCrowd = map.districts.length > CROWD;
  sheet.fill(whole(sheet), "paper", isCrowd ? 0.15 : 0.68);
  if (discs.length > 0 && isCrowd) return;
  const spokes = (only?: number) =>
    map.districts.flatMap((place, row) => {
      const column = (nearest?.[row] ?? 0) - 1;
      const site = (only ?? column) === column && map.stations[column];
      return site ? [at(place), at(site.place), null] : [];
    });
  sheet.line(spokes(), "coverTint");
  if (pointed) sheet.line(spokes(target.column), "cover");
}

/** Each place's radius. */
function sizesOf({ em }: Sheet, map: TownMap, { side }: Camera) {
  const [across, down] = spanOf(map);
  const [area, count] = [across * down * side * side, map.districts.length];
  const heaviest = map.weights?.reduce((a, b) => Math.max(a, b)) || 1;
  const sum = (map.weights?.reduce((a, b) => a + b) || count) / heaviest;
  const largest = Math.min(Math.sqrt((INK * area) / (Math.PI * sum)), (map.weights ? 1.1 : 0.3) * em);
  const least = clamp(Math.sqrt(area / count) / 25, 0.45, 2);
  return (row: number) => Math.max(least, largest * Math.sqrt((map.weights?.[row] ?? 1) / heaviest));
}

/** The largest places in view. Those that are left out come first, and may have two thirds of the names. */
function placesToName(
  sheet: Sheet,
  { description, map, isCovered }: Scene,
  isFree: (place: Point) => boolean,
) {
  if (!description.rowNames) return [];
  const rows = map.districts.flatMap((place, row) => (isFree(place) ? row : []));
  rows.sort((a, b) => (map.weights?.[b] ?? 0) - (map.weights?.[a] ?? 0));
  const most = Math.round((sheet.width * sheet.height) / sheet.em ** 2 / ROOM_FOR_A_NAME);
  const [leftOut, reached] = [rows.filter((row) => !isCovered(row)), rows.filter(isCovered)];
  const first = leftOut.slice(0, Math.max(Math.ceil((2 * most) / 3), most - reached.length));
  return [...first, ...reached].slice(0, most);
}

/** Tells how large a site's mark is. */
export function drawPlaces(sheet: Sheet, scene: Scene, camera: Camera) {
  const { description, map, chosen, differing, isCovered, target = {} } = scene;
  const [{ em }, { at, side }, frame] = [sheet, camera, whole(sheet)];
  const sizeOf = sizesOf(sheet, map, camera);
  const isCrowd = map.districts.length > CROWD;
  const half = clamp(side / Math.sqrt(chosen.size + 1) / (isCrowd ? 40 : 22), isCrowd ? 2 : 3, 0.5 * em);
  const edge = half / 4 + 0.3;
  const boxOf = ([x, y]: Point, reach: number) => ({
    x: x - reach,
    y: y - reach,
    width: 2 * reach,
    height: 2 * reach,
  });
  const sites = [...sitesOf(scene)].flatMap(([column, kind]) => {
    const place = map.stations[column]?.place;
    return place && contains(frame, at(place)) ? { column, kind, place: at(place) } : [];
  });

  drawReach(sheet, scene, camera);
  const marks: Box[] = [];
  const under = new Map<string, number>();
  map.districts.forEach((spot, row) => {
    const [place, size] = [at(spot), sizeOf(row)];
    if (!contains(frame, place)) return;
    if (row === target.row) sheet.dot(place, AS_A_DISC * size + 5, "pointed");
    if (isCovered(row)) sheet.dot(place, size, "cover");
    else drawDiamond(sheet, place, AS_A_DISC * size, "fault");
    if (isCrowd) return;
    marks.push(boxOf(place, size));
    under.set(String(place), size);
  });
  for (const { column, kind, place } of sites) {
    // An empty square goes round the place that it stands on.
    const around = Math.max(half, (under.get(String(place)) ?? 0) + 2);
    const [[x, y], reach] = [place, kind === "open" ? 0.7 * half : around];
    if (!isFilled(kind)) under.set(String(place), reach + 1);
    if (column === target.column) sheet.dot(place, 2 * half + 2, "pointed");
    if (isFilled(kind)) sheet.fill(boxOf(place, half + edge), "paper");
    if (isFilled(kind)) sheet.fill(boxOf(place, half), COLOURS[kind]);
    else drawFrame(sheet, place, reach, COLOURS[kind]);
    if (kind === "forbidden") sheet.rule(x - half, y + half, x + half, y - half, "ink", { width: 1.5 });
  }

  const told = sites.filter(({ kind }) => isFilled(kind) || kind === "elsewhere").reverse();
  const named = told.slice(0, NAMED_SITES.atMost);
  const siteNames = named.map(({ column, kind, place }): Label => {
    const notes = [isFilled(kind) && fixedAs(scene.source, description, column), differing?.get(column)]
      .filter(Boolean)
      .join("; ");
    // In a crowd a name stands outside a small disc, where it hides nobody who is reached.
    const disc = isCrowd
      ? Math.min((map.stations[column]?.reach ?? 0) * side, 1.2 * em)
      : under.get(String(place));
    return {
      text: columnTag(description, column) + (notes && ` (${notes})`),
      place,
      clear: Math.max(half + edge, disc ?? 0),
      room: Math.min(LONGEST_NAME.site * em, frame.width - em),
      type: { colour: COLOURS[kind], bold: isFilled(kind) && named.length <= NAMED_SITES.surely, halo: true },
      isOptional: named.length > NAMED_SITES.surely,
    };
  });
  const taken = new Set(named.map(({ place }) => String(place)));
  const isFree = (spot: Point) => contains(frame, at(spot)) && !taken.has(String(at(spot)));
  const placeName = (row: number, isOptional: boolean): Label => ({
    text: rowLabel(description, row),
    place: at(map.districts[row] ?? [0, 0]),
    clear: AS_A_DISC * sizeOf(row),
    room: LONGEST_NAME.place * em,
    type: { colour: isCovered(row) ? "muted" : "fault", halo: true },
    isOptional,
  });
  // The largest place is what a reader finds their way by, so it is named first, however tight the map is.
  const largest =
    isCrowd || !description.rowNames ? -1 : (map.weights?.indexOf(Math.max(...map.weights)) ?? -1);
  const landmark = map.districts[largest];
  const first = landmark && isFree(landmark) ? [placeName(largest, false)] : [];
  const placeNames = placesToName(sheet, scene, isFree).flatMap((row) =>
    row === largest ? [] : placeName(row, true),
  );
  drawLabels(
    sheet,
    frame,
    [...first, ...siteNames, ...placeNames],
    [...marks, ...drawScale(sheet, scene, camera)],
  );
  return half;
}
