// The marks of a legend, drawn alike on the page and in a saved picture.

import type { Colour } from "./palette";
import { type Box, circle, type Point, rectangle, type Sheet, type Surface } from "./surface";

export interface Key {
  label: string;
  colour: Colour;
  mark:
    | "box"
    | "short"
    | "long"
    | "hatch"
    | "line"
    | "dot"
    | "cross"
    | "outline"
    | "up"
    | "down"
    | "ringedUp"
    | "ringedDown"
    | "struck"
    | "diamond"
    | "halves";
  dash?: readonly number[];
}

export function drawCross(surface: Surface, x: number, y: number, reach: number) {
  for (const slope of [reach, -reach]) {
    surface.rule(x - reach, y - slope, x + reach, y + slope, "fault", { width: 2 });
  }
}

/** Points up for a gene that came, and down for one that went. */
export function drawArrow(surface: Surface, [x, y]: Point, reach: number, way: "up" | "down") {
  const tip = way === "up" ? -reach : reach;
  surface.fillPath(new Path2D(`M${x} ${y + tip}l${reach} ${-2 * tip}h${-2 * reach}z`), "ink");
}

/** The same arrow, made to stand out on a map. */
export function drawRing(surface: Surface, centre: Point, radius: number, way: "up" | "down") {
  surface.dot(centre, radius, "paper");
  const pen = { width: Math.min(2, radius / 4), dash: way === "down" ? [3, 2] : [] };
  surface.stroke(circle(centre, radius), "ink", pen);
  drawArrow(surface, centre, radius / 2.1, way);
}

export function drawDiamond(surface: Sheet, [x, y]: Point, reach: number, colour: Colour) {
  surface.polygon(
    [
      [x - reach, y],
      [x, y - reach],
      [x + reach, y],
      [x, y + reach],
    ],
    colour,
  );
}

/** An empty square. */
export function drawFrame(sheet: Sheet, [x, y]: Point, half: number, colour: Colour) {
  const corners: Point[] = [
    [x - half, y - half],
    [x + half, y - half],
    [x + half, y + half],
    [x - half, y + half],
  ];
  sheet.line([...corners, ...corners.slice(0, 2)], colour, { width: 1.5 });
}

export function drawMark(surface: Surface, { mark, colour, dash }: Key, box: Box) {
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  const square = { ...box, x: x - box.height / 2, width: box.height };
  const bar = { ...box, y: y - box.height / 4, height: box.height / 2 };
  const marks = {
    box: () => surface.fill(square, colour),
    halves: () => {
      surface.fill(square, colour);
      surface.fill({ ...square, x, width: square.width / 2 }, "fromY");
    },
    diamond: () => drawDiamond(surface, [x, y], box.height / 2, colour),
    short: () => surface.fill({ ...bar, x: x - box.width / 4, width: box.width / 2 }, colour),
    long: () => surface.fill(bar, colour),
    up: () => drawArrow(surface, [x, y], box.height / 2.5, "up"),
    down: () => drawArrow(surface, [x, y], box.height / 2.5, "down"),
    ringedUp: () => drawRing(surface, [x, y], box.height / 2 - 0.5, "up"),
    ringedDown: () => drawRing(surface, [x, y], box.height / 2 - 0.5, "down"),
    struck: () => {
      surface.fill(square, "rule");
      surface.rule(square.x, box.y + box.height, square.x + square.width, box.y, colour, { width: 1.5 });
    },
    hatch: () => surface.hatch(rectangle(square), square),
    line: () => surface.rule(box.x, y, box.x + box.width, y, colour, { width: 2, dash }),
    dot: () => surface.fillPath(circle([x, y], box.height / 3), colour),
    cross: () => drawCross(surface, x, y, box.height / 3),
    outline: () => surface.outline(square, colour, { width: 1.5 }),
  };
  marks[mark]();
}

/** A mark's width, in ems. */
export const markWidth = (key: Key) => (["line", "short", "long"].includes(key.mark) ? 1.6 : 0.9);
