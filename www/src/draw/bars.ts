// A bar for each of a series of values.

import { type Axis, drawAxes, whole } from "./axes";
import type { Colour } from "./palette";
import { contains, type Point, type Surface } from "./surface";

interface Bars {
  values: readonly number[];
  across: Axis;
  label: string;
  colour: Colour;
  /** The bars share this many equal places. */
  places: number;
  lit: number;
}

/** Returns a test for the bar at a point. */
export function drawBars(surface: Surface, { values, across, label, colour, places, lit }: Bars) {
  const { box, y } = drawAxes(surface, whole(surface), across, {
    label,
    domain: [0, 1.05 * Math.max(...values, 0) || 1],
  });
  const width = box.width / places;
  values.forEach((value, index) => {
    const bar = {
      x: box.x + index * width,
      y: y(value),
      width: width > 4 ? width - 1 : width,
      height: y(0) - y(value),
    };
    if (index === lit) surface.fill({ ...bar, y: box.y, height: box.height }, "pointed", 0.5);
    if (value > 0) surface.fill(bar, colour);
  });
  return (point: Point) => (contains(box, point) ? Math.floor((point[0] - box.x) / width) : -1);
}
