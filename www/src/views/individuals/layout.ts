// Where the pictures go: a band for one birth, and under it a grid for each group of individuals.

import type { Box } from "../../draw/surface";
import type { Size } from "../../widgets/figure";

/** In ems: the line of text that goes with a picture, and the gap between pictures. */
export const LINE = 1.35;
const GAP = 0.5;
const BAND_SHARE = 0.36;
/** A grid shows fewer pictures, down to `FEWEST`, rather than any smaller than a square of this many ems. */
const SMALLEST = 5.2;
const FEWEST = 12;

interface Shape {
  em: number;
  /** A picture's width over its height. */
  aspect: number;
}

/** How many go across for the pictures to be largest, and how wide they then are. */
function fit(room: Box, count: number, { em, aspect }: Shape) {
  let best = { across: 1, width: 4 };
  for (let across = 1; across <= count; across++) {
    const height = room.height / Math.ceil(count / across) - LINE * em;
    const width = Math.floor(Math.min((room.width + GAP * em) / across - GAP * em, aspect * height));
    if (width > best.width) best = { across, width };
  }
  return best;
}

/** Boxes for up to `wanted` pictures, each with a line of text under it. */
function grid(room: Box, wanted: number, shape: Shape): Box[] {
  const { em, aspect } = shape;
  let count = wanted;
  while (count > FEWEST && fit(room, count, shape).width < SMALLEST * em * Math.sqrt(aspect)) count--;
  const { across, width } = fit(room, count, shape);
  const height = Math.floor(width / aspect);
  const pitch = Math.min((room.width + GAP * em) / across, 1.3 * width + GAP * em);
  const left = room.x + (room.width - (across - 1) * pitch - width) / 2;
  return Array.from({ length: count }, (_, slot) => ({
    x: Math.round(left + (slot % across) * pitch),
    y: Math.round(room.y + Math.floor(slot / across) * (height + LINE * em)),
    width,
    height,
  }));
}

/** The parents and the child, each with a line of text over it. */
function band({ width: room, height: all }: Size, { em, aspect }: Shape, parents: number) {
  const gap = Math.min(4 * em, room / 14);
  const width = Math.floor(Math.min((room - 2 * gap - 8) / 3, aspect * (BAND_SHARE * all - LINE * em)));
  const boxAt = (place: number): Box => ({
    x: Math.round((room - width) / 2 + (place - parents / 2) * (width + gap)),
    y: Math.round(LINE * em + 2),
    width,
    height: Math.floor(width / aspect),
  });
  return { x: boxAt(0), y: parents > 1 ? boxAt(1) : undefined, child: boxAt(parents), gap };
}

export type Band = ReturnType<typeof band>;

/** Without `parents` there is no band. Each group has a heading over it, where there is more than the grid. */
export function layOut(size: Size, shape: Shape, parents: number, counts: number[]) {
  const family = parents > 0 ? band(size, shape, parents) : undefined;
  const top = family ? family.x.y + family.x.height + GAP * shape.em : 4;
  const heading = family || counts.length > 1 ? LINE * shape.em + 3 : 0;
  const height = (size.height - top) / counts.length;
  const groups = counts.map((count, index) => {
    const y = top + index * height + heading;
    return grid({ x: 4, y, width: size.width - 8, height: height - heading }, count, shape);
  });
  return { family, groups, hasHeadings: heading > 0 };
}

const mix = (from: number, to: number, way: number) => from + (to - from) * way * way * (3 - 2 * way);

/** A box on its way, which it starts and ends gently. */
export const between = (from: Box, to: Box, way: number): Box => ({
  x: mix(from.x, to.x, way),
  y: mix(from.y, to.y, way),
  width: mix(from.width, to.width, way),
  height: mix(from.height, to.height, way),
});
