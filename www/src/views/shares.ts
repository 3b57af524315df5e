// A share of something by generation. A click goes back to that generation.

import { drawAxes, whole } from "../draw/axes";
import { circle, clamp, type Point, type Surface } from "../draw/surface";
import { goTo, type Shown } from "../state/playback";
import { number } from "../text";
import type { HitTest } from "../widgets/figure";

export interface Share {
  generation: number;
  share: number;
}

interface Chart<Sample extends Share> {
  samples: readonly Sample[];
  /** At the generation on show. */
  now: number | undefined;
  label: string;
  /** The share at the top of the axis. */
  most: number;
  describe(sample: Sample): string;
}

/** As in the chart of the costs, so that the two can be read together. */
const SHORTEST_AXIS = 20;

export function drawShares<Sample extends Share>(
  surface: Surface,
  { snapshot: { history, status } }: Shown,
  { samples, now, label, most, describe }: Chart<Sample>,
): HitTest {
  const furthest = history.at(-1)?.generation ?? 0;
  const { box, x, y } = drawAxes(
    surface,
    whole(surface),
    { label: "generation", domain: [0, Math.max(SHORTEST_AXIS, furthest)], whole: true },
    { label, domain: [0, 100 * most] },
  );
  const place = ({ generation, share }: Share): Point => [x(generation), y(100 * share)];
  surface.line(samples.map(place), "ink", { width: 2 });
  const marked = x(status.generation);
  if (status.generation < furthest) {
    surface.fill(
      { ...box, x: marked, width: x(furthest) - marked + 1, height: box.height + 1 },
      "paper",
      0.6,
    );
    surface.rule(marked, box.y, marked, box.y + box.height, "ink", { width: 1.5 });
  }
  if (now !== undefined) surface.fillPath(circle([marked, y(100 * Math.min(most, now))], 4), "ink");
  return ([left]) => {
    const wanted = clamp(Math.round(x.invert(left)), 0, furthest);
    const sample = samples.find(({ generation }) => generation >= wanted);
    if (!sample) return;
    const lines = [`generation ${number(sample.generation)}`, describe(sample)];
    return { lines, click: () => goTo(sample.generation) };
  };
}
