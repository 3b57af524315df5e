// A lesson's earlier runs, as thin curves. Their names are in the legend, where no line can cross them.

import type { Sample } from "../../wasm/coverlab";
import type { Plot } from "../draw/axes";
import type { Key } from "../draw/legend";
import type { Point, Surface } from "../draw/surface";
import { earlier } from "../state/earlier";
import type { Shown } from "../state/playback";
import { lesson } from "../state/staging";

/** The axis starts this long, so that the first generations do not fill it. */
const SHORTEST_AXIS = 20;

const STYLES: readonly Pick<Key, "colour" | "dash">[] = [
  { colour: "armC" },
  { colour: "armD", dash: [8, 3] },
  { colour: "armE", dash: [3, 2] },
  { colour: "muted", dash: [8, 2, 2, 2] },
];

const keyed = () =>
  earlier.value.map(({ label, history }, index) => {
    const key: Key = { label: `earlier: ${label}`, mark: "line", colour: "muted", ...STYLES[index] };
    return { key, history };
  });

export const earlierKeys = () => keyed().map(({ key }) => key);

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

export function drawEarlier(surface: Surface, { x, y }: Plot, value: (sample: Sample) => number | null) {
  for (const {
    key: { colour, dash },
    history,
  } of keyed()) {
    const points = history.flatMap((sample): Point[] => {
      const height = value(sample);
      return height === null ? [] : [[x(sample.generation), y(height)]];
    });
    surface.line(points, colour, { width: 1.5, dash });
    for (const end of points.slice(-1)) surface.dot(end, 3, colour);
  }
}
