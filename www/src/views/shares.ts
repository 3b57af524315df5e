// A share of something by generation. A click goes back to that generation.

import { drawAxes, type Plot, whole } from "../draw/axes";
import { circle, clamp, type Point, type Surface } from "../draw/surface";
import { goTo, type Shown } from "../state/playback";
import { number } from "../text";
import type { HitTest } from "../widgets/figure";
import { generationAxis } from "./earlier";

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
  /** Draws what lies under the curve. */
  underlay?(plot: Plot): void;
}

export function drawShares<Sample extends Share>(
  surface: Surface,
  shown: Shown,
  { samples, now, label, most, describe, underlay }: Chart<Sample>,
): HitTest {
  const { history, status } = shown.snapshot;
  const furthest = history.at(-1)?.generation ?? 0;
  const plot = drawAxes(surface, whole(surface), generationAxis(shown), { label, domain: [0, 100 * most] });
  const { box, x, y } = plot;
  underlay?.(plot);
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
