// Which part of a map is in view. It outlasts a change of the goal or the radius.

import { signal } from "@preact/signals";
import type { TownMap } from "../../../wasm/coverlab";
import { extent } from "../../draw/axes";
import { clamp, type Point } from "../../draw/surface";
import type { Size } from "../../widgets/figure";

const MOST_ZOOM = 200;
/** Around the places, as a share of the unit square. */
const MARGIN = 0.12;

const WHOLE = { zoom: 1, centre: [0.5, 0.5] as Point };
const chosen = signal({ subject: undefined as unknown, ...WHOLE });

/** How much of the unit square the places take up, across and down. */
export function spanOf({ isOwn, districts, stations }: TownMap): Point {
  const places = [...districts, ...stations.map(({ place }) => place)];
  const span = (axis: 0 | 1) => {
    const [least, most] = extent(places.map((place) => place[axis])) ?? [0, 1];
    return isOwn ? most - least + MARGIN : 1;
  };
  return [span(0), span(1)];
}

export function cameraOn(subject: unknown, span: Point, { width, height }: Size) {
  const { zoom, centre } = chosen.value.subject === subject ? chosen.value : WHOLE;
  const whole = Math.min((width - 2) / span[0], (height - 2) / span[1]);
  const side = whole * zoom;

  function move(to: number, [x, y]: Point) {
    const within = (at: number, size: number) =>
      clamp(at, 0.5 - (size * (1 - 1 / to)) / 2, 0.5 + (size * (1 - 1 / to)) / 2);
    chosen.value = { subject, zoom: to, centre: [within(x, span[0]), within(y, span[1])] };
  }

  return {
    side,
    isZoomed: zoom > 1,
    at: ([x, y]: Point): Point => [width / 2 + (x - centre[0]) * side, height / 2 + (y - centre[1]) * side],
    zoom(factor: number, [x, y]: Point = [width / 2, height / 2]) {
      const to = clamp(zoom * factor, 1, MOST_ZOOM);
      const shift = 1 / side - 1 / (whole * to);
      move(to, [centre[0] + (x - width / 2) * shift, centre[1] + (y - height / 2) * shift]);
      return to !== zoom;
    },
    pan: (across: number, down: number) => move(zoom, [centre[0] - across / side, centre[1] - down / side]),
  };
}

export type Camera = ReturnType<typeof cameraOn>;
