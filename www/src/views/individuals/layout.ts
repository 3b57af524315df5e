// Where the pictures go: a band for one birth, and under it a grid for each group of individuals.

import type { Box } from "../../draw/surface";
import type { Size } from "../../widgets/figure";

/** In ems: the line of text that goes with a picture, and the gap between pictures. */
export const LINE = 1.35;
const GAP = 0.5;
const BAND_SHARE = 0.4;

interface Shape {
  em: number;
  /** A picture's width over its height. */
  aspect: number;
}

/** The largest boxes that fit, each with a line of text under it. */
function grid(room: Box, count: number, { em, aspect }: Shape): Box[] {
  const [gap, line] = [GAP * em, LINE * em];
  const widthWith = (across: number) =>
    Math.min((room.width + gap) / across - gap, aspect * (room.height / Math.ceil(count / across) - line));
  const slots = Array.from({ length: count }, (_, slot) => slot);
  const across = 1 + slots.reduce((a, b) => (widthWith(b + 1) > widthWith(a + 1) ? b : a), 0);
  const width = Math.max(4, Math.floor(widthWith(across)));
  const [height, pitch] = [width / aspect, Math.min((room.width + gap) / across, 1.3 * width + gap)];
  const left = room.x + (room.width - (across - 1) * pitch - width) / 2;
  return slots.map((slot) => ({
    x: Math.round(left + (slot % across) * pitch),
    y: Math.round(room.y + Math.floor(slot / across) * (height + line)),
    width,
    height,
  }));
}

/** Parent x, parent y and the child, each with a line of text over it. */
function band({ width: room, height: all }: Size, { em, aspect }: Shape) {
  const gap = Math.min(4 * em, room / 14);
  const width = Math.floor(Math.min((room - 2 * gap - 6) / 3, aspect * (BAND_SHARE * all - LINE * em)));
  const boxAt = (place: number): Box => ({
    x: Math.round((room - width) / 2 + (place - 1) * (width + gap)),
    y: Math.round(LINE * em + 2),
    width,
    height: width / aspect,
  });
  return { x: boxAt(0), y: boxAt(1), child: boxAt(2) };
}

export type Band = ReturnType<typeof band>;

/** Each group has a heading over it, where there is more than the grid. */
export function layOut(size: Size, shape: Shape, hasBand: boolean, counts: number[]) {
  const family = hasBand ? band(size, shape) : undefined;
  const top = family ? family.x.y + family.x.height + GAP * shape.em : 3;
  const heading = family || counts.length > 1 ? LINE * shape.em + 3 : 0;
  const height = (size.height - top) / counts.length;
  const groups = counts.map((count, index) => {
    const y = top + index * height + heading;
    return grid({ x: 3, y, width: size.width - 6, height: height - heading }, count, shape);
  });
  return { family, groups, hasHeadings: heading > 0 };
}
