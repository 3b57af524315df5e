// The marks of a legend, drawn alike on the page and in a saved picture.

import type { Colour } from "./palette";
import { type Box, circle, rectangle, type Surface } from "./surface";

export interface Key {
  label: string;
  colour: Colour;
  mark: "box" | "half" | "hatch" | "line" | "dot" | "cross" | "outline";
  dash?: readonly number[];
}

export function drawCross(surface: Surface, x: number, y: number, reach: number) {
  for (const slope of [reach, -reach]) {
    surface.rule(x - reach, y - slope, x + reach, y + slope, "fault", { width: 2 });
  }
}

export function drawMark(surface: Surface, { mark, colour, dash }: Key, box: Box) {
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  const square = { ...box, x: x - box.height / 2, width: box.height };
  const marks = {
    box: () => surface.fill(square, colour),
    half: () => surface.fill({ ...square, x, width: square.width / 2 }, colour),
    hatch: () => surface.hatch(rectangle(square), square),
    line: () => surface.rule(box.x, y, box.x + box.width, y, colour, { width: 2, dash }),
    dot: () => surface.fillPath(circle([x, y], box.height / 3), colour),
    cross: () => drawCross(surface, x, y, box.height / 3),
    outline: () => surface.outline(square, colour, { width: 1.5 }),
  };
  marks[mark]();
}

/** A mark's width, in ems. */
export const markWidth = (key: Key) => (key.mark === "line" ? 1.7 : 0.9);
