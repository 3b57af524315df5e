// One individual as a small map, or as a strip of the rows that it covers above a strip of its columns.

import type { Likeness, TownMap } from "../../../wasm/coverlab";
import { drawDiamond, drawRing } from "../../draw/legend";
import type { Colour } from "../../draw/palette";
import { type Box, clamp, type Point, type Surface } from "../../draw/surface";
import { between } from "./layout";

/** The marks of `Likeness.columns`. */
export const MARKS = { empty: 0, chosen: 1, both: 2, x: 3, y: 4, dropped: 5, added: 6 };

/** The share of a strip's height that its rows take. */
const ROWS_SHARE = 0.66;
/** A row's bar is as high as it is often covered, up to this. */
const TALLEST = 6;

export interface Sitter {
  likeness: Likeness;
  map: TownMap | null;
  /** A parent's columns all have its own mark. */
  mark?: number;
  /** While a child takes shape: how far it has come, and the parents' boxes, from which its columns fly. */
  arrival?: { progress: number; x: Box; y: Box | undefined } | undefined;
}

const colourOf = (mark: number): Colour =>
  mark === MARKS.y ? "fromY" : mark === MARKS.added ? "ink" : "cover";

const onMap = (box: Box, [x, y]: Point): Point => [box.x + x * box.width, box.y + y * box.height];

function drawReaches(surface: Surface, box: Box, { likeness, mark: own }: Sitter, map: TownMap) {
  surface.within(box, () => {
    likeness.columns.forEach((mark, column) => {
      const station = map.stations[column];
      if (!station || mark === MARKS.empty || mark === MARKS.dropped) return;
      const tint = (own ?? mark) === MARKS.y ? "fromYTint" : "coverTint";
      surface.dot(onMap(box, station.place), station.reach * box.width, tint);
    });
  });
  // All are paled at once, so that an overlap is no darker.
  surface.fill(box, "page", 0.5);
}

function drawDistricts(surface: Surface, box: Box, rows: Uint8Array | undefined, map: TownMap, size: number) {
  const [dot, arm] = [Math.max(1, Math.round(size / 2.2)), Math.max(2.4, 0.8 * size)];
  const pen = { width: clamp(size / 2, 1.5, 2.5) };
  map.districts.forEach((place, row) => {
    const [x, y] = onMap(box, place);
    if (rows?.[row] !== 0) surface.fill({ x: x - dot / 2, y: y - dot / 2, width: dot, height: dot }, "muted");
    else
      surface.line(
        [[x - arm, y - arm], [x + arm, y + arm], null, [x - arm, y + arm], [x + arm, y - arm]],
        "fault",
        pen,
      );
  });
}

/** Each mark has a shape of its own, for those who cannot tell the colours. */
function drawStation(surface: Surface, [x, y]: Point, size: number, mark: number) {
  const square = { x: x - size, y: y - size, width: 2 * size, height: 2 * size };
  if (mark >= MARKS.dropped)
    drawRing(surface, [x, y], Math.max(5, 1.6 * size), mark === MARKS.added ? "up" : "down");
  else if (mark === MARKS.y) drawDiamond(surface, [x, y], 1.4 * size, "fromY");
  else surface.fill(square, "cover");
  if (mark === MARKS.both) surface.fill({ ...square, x, width: size }, "fromY");
}

function drawRows(surface: Surface, box: Box, { rows }: Likeness, tint: Colour) {
  const [width, room] = [box.width / rows.length, ROWS_SHARE * box.height];
  rows.forEach((times, cell) => {
    const height = times ? (room * Math.min(times, TALLEST)) / TALLEST : room;
    surface.fill(
      { x: box.x + cell * width, y: box.y + room - height, width, height },
      times ? tint : "fault",
    );
  });
}

function drawGene(surface: Surface, cell: Box, mark: number) {
  if (mark !== MARKS.dropped) surface.fill(cell, colourOf(mark));
  if (mark === MARKS.both) surface.fill({ ...cell, height: cell.height / 2 }, "fromY");
  if (mark >= MARKS.dropped)
    drawStation(surface, [cell.x + cell.width / 2, cell.y - 0.6 * surface.em], 0.28 * surface.em, mark);
}

/** The box from which a column is drawn at this moment, or none if it has yet to come. */
function boxOf(box: Box, { arrival }: Sitter, mark: number, share: number) {
  if (!arrival) return box;
  if (mark >= MARKS.dropped) return;
  const from = (mark === MARKS.y && arrival.y) || arrival.x;
  return between(from, box, clamp(2 * arrival.progress - share, 0, 1));
}

export function drawPortrait(surface: Surface, box: Box, sitter: Sitter) {
  const { likeness, map, arrival } = sitter;
  const { columns } = likeness;
  const size = clamp(box.width / Math.sqrt(columns.length) / 5.6, 1.5, 0.6 * surface.em);
  surface.fill(box, "page");
  if (map && !arrival) drawReaches(surface, box, sitter, map);
  // Until a child is whole, it misses nothing.
  if (map) drawDistricts(surface, box, arrival ? undefined : likeness.rows, map, size);
  else if (!arrival) drawRows(surface, box, likeness, sitter.mark === MARKS.y ? "fromYTint" : "coverTint");
  const [width, top] = [box.width / columns.length, (ROWS_SHARE + 0.08) * box.height];
  const drawColumn = (given: number, column: number) => {
    const mark = sitter.mark ?? given;
    const at = boxOf(box, sitter, mark, column / columns.length);
    const place = map?.stations[column]?.place;
    if (at && place) drawStation(surface, onMap(at, place), size, mark);
    else if (at)
      drawGene(surface, { x: at.x + column * width, y: at.y + top, width, height: at.height - top }, mark);
  };
  // What mutation did goes on top.
  columns.forEach((mark, column) => void (mark && mark < MARKS.dropped && drawColumn(mark, column)));
  columns.forEach((mark, column) => void (mark >= MARKS.dropped && drawColumn(mark, column)));
}
