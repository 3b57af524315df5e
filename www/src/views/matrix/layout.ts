// Where the parts of the matrix view go.

import type { Description } from "../../../wasm/coverlab";
import { type Box, clamp } from "../../draw/surface";
import { number } from "../../text";
import type { Size } from "../../widgets/figure";

export interface Layout {
  cells: Box;
  /** Above the cells. */
  costs: Box;
  /** Below them; it has no height where there is no population. */
  shares: Box;
  /** To their right. */
  marks: Box;
  /** Below the shares. */
  labels: Box;
}

/** A pixel of the raster is this many CSS pixels wide, so that a lone chosen cell can be seen. */
const PIXEL = 2;

/** Columns narrower than this, in ems, lose the first word of their names if they all share it. */
export const SHARED_WORD_FROM = 6;

/** Under columns at least this wide, in ems, a long name is cut short rather than turned on its side. */
export const LEVEL_FROM = 5;

export function sharedWord(names: string[] | null) {
  const word = /^[^\s_]+[ _]/.exec(names?.[0] ?? "")?.[0] ?? "";
  return names?.every((name) => name.startsWith(word)) ? word : "";
}

function longest(names: string[] | null) {
  return (names ?? []).slice(0, 200).reduce((most, name) => Math.max(most, name.length), 0);
}

/** The largest type in which every cell has room for its 1, and every column for its cost. */
export function largestEm({ width, height }: Size, { rows, columns, rowNames }: Description) {
  return Math.min(
    width / (1.4 * columns + 0.6 * Math.max(5, longest(rowNames)) + 4.7),
    height / (1.25 * rows + 9),
  );
}

export function layOut(
  { width, height }: Size,
  em: number,
  description: Description,
  hasShares: boolean,
): Layout {
  const widthOf = (letters: number) => (0.6 * letters + 0.3) * em;
  // Numbered rows leave room for the axis's title.
  const letters = longest(description.rowNames) || number(description.rows).length + 1;
  const x = clamp(widthOf(letters) + em, 4.2 * em, Math.max(4.2 * em, width / 4));
  const across = Math.max(1, width - x - 3.4 * em);
  const strip = clamp(height / 11, 1.2 * em, 3 * em);
  const room = across / description.columns;
  const word = room < SHARED_WORD_FROM * em ? sharedWord(description.columnNames) : "";
  const nameWidth = widthOf(longest(description.columnNames) - word.length);
  const isUpright = nameWidth > room && room >= 0.9 * em && room - 3 < LEVEL_FROM * em;
  const labels = isUpright ? clamp(nameWidth, 2.6 * em, height / 4) : 2.6 * em;
  const gap = em / 3;
  const shares = hasShares ? strip : 0;
  const cells = {
    x,
    y: strip + gap,
    width: across,
    height: Math.max(1, height - strip - shares - labels - 2 * gap),
  };
  const below = cells.y + cells.height + gap;
  return {
    cells,
    costs: { x, y: 0, width: across, height: strip },
    shares: { x, y: below, width: across, height: shares },
    marks: { x: x + across + gap, y: cells.y, width: 3 * em, height: cells.height },
    labels: { x, y: below + shares, width: across, height: labels },
  };
}

export const pixelsIn = ({ width, height }: Box): [number, number] => [
  Math.max(1, Math.floor(width / PIXEL)),
  Math.max(1, Math.floor(height / PIXEL)),
];

/** The part of a box that falls to one of `count` equal columns. */
export const columnOf = (box: Box, index: number, count: number): Box => ({
  ...box,
  x: box.x + (index * box.width) / count,
  width: box.width / count,
});

export const rowOf = (box: Box, index: number, count: number): Box => ({
  ...box,
  y: box.y + (index * box.height) / count,
  height: box.height / count,
});
