// A lesson's earlier runs, as faint curves with their settings beside them.

import type { Sample } from "../../wasm/coverlab";
import type { Plot } from "../draw/axes";
import { clamp, type Point, type Surface } from "../draw/surface";
import { earlier } from "../state/earlier";
import type { Shown } from "../state/playback";
import { lesson } from "../state/staging";

/** The axis starts this long, so that the first generations do not fill it. */
const SHORTEST_AXIS = 20;

/** A lesson's axis is as long as its longest run from the start, so that it does not move. */
export function generationAxis({ snapshot }: Shown, label = "generation") {
  const ends = [snapshot, ...earlier.peek()].map(({ history }) => history.at(-1)?.generation ?? 0);
  const least = lesson.peek()?.axes?.generations ?? SHORTEST_AXIS;
  return { label, domain: [0, Math.max(least, ...ends)], whole: true } as const;
}

export const earlierInWords = (tell: (last: Sample) => string) =>
  earlier.value.flatMap(({ label, history }) =>
    history.slice(-1).map((last) => `Earlier, with ${label}: ${tell(last)}.`),
  );

export function drawEarlier(surface: Surface, { box, x, y }: Plot, value: (sample: Sample) => number | null) {
  const taken: Point[] = [];
  for (const { label, history } of earlier.peek()) {
    const points = history.flatMap((sample): Point[] => {
      const height = value(sample);
      return height === null ? [] : [[x(sample.generation), y(height)]];
    });
    const [left, top] = points.at(-1) ?? [];
    if (left === undefined || top === undefined) continue;
    surface.line(points, "dim", { width: 2 });
    surface.dot([left, top], 3, "dim");
    const width = Math.min(box.width, surface.measure(label));
    const start = clamp(left - width, box.x + 2, box.x + box.width - width);
    let line = top - 0.9 * surface.em;
    while (taken.some(([from, at]) => Math.abs(from - start) < 2 * width && Math.abs(at - line) < surface.em))
      line -= 1.1 * surface.em;
    taken.push([start, line]);
    surface.text(label, start, Math.max(line, surface.em / 2), { halo: true, room: box.width });
  }
}
