// Pinned and raced runs on one chart, by generation or by time.

import type { Sample } from "../../wasm/coverlab";
import { type Axis, costAxis, drawAxes, extent, whole } from "../draw/axes";
import type { Key } from "../draw/legend";
import { circle, clamp, type Point, type Surface } from "../draw/surface";
import { chartAxis, labelOf, pins, setChartAxis } from "../state/compare";
import { measure } from "../state/measure";
import type { Shown } from "../state/playback";
import { number } from "../text";
import { Figure } from "../widgets/figure";
import { drawReferences, referencesOf } from "./references";

/** Colours keep their meanings, so runs differ by stroke, and by a number at the end of each line. */
const DASHES = [[], [8, 4], [2, 3], [8, 3, 2, 3], [4, 7]];
const COLOURS = ["cover", "ink"] as const;
/** Where a logarithmic axis starts. */
const EARLIEST = { generation: 1, seconds: 0.001 };
/** Costs that span more than this factor go on a logarithmic axis. */
const LOG_FROM = 4;

/** One unbroken scale, so that a step is as tall as it is large. */
const axisFor = ([low, high]: [number, number]): Axis => ({
  ...(low > 0 && high > LOG_FROM * low
    ? { domain: [low / 1.15, high * 1.1], log: true }
    : costAxis([low, high])),
  label: measure.value.score,
});

export const styleOf = (index: number): Key => ({
  label: `${index + 1}`,
  mark: "line",
  colour: COLOURS[index % COLOURS.length] ?? "ink",
  dash: DASHES[Math.floor(index / COLOURS.length)] ?? [],
});

export function ComparisonView({ shown }: { shown: Shown }) {
  const axis = chartAxis.value;
  const references = referencesOf(shown);
  const now: Key = { label: "now", mark: "line", colour: "dim" };
  const runs = [
    { key: now, name: "the run on the page", curve: shown.snapshot.history },
    ...pins.value.map(({ settings, curve }, index) => ({
      key: styleOf(index),
      name: labelOf(settings),
      curve,
    })),
  ];
  const when = (sample: Sample) => Math.max(sample[axis], EARLIEST[axis]);

  function draw(surface: Surface) {
    const { em } = surface;
    const samples = runs.flatMap(({ curve }) => curve);
    const costs = extent([
      ...samples.map(({ best }) => best || null),
      ...references.map(({ cost }) => cost),
    ]) ?? [0, 1];
    const up = axisFor(costs);
    const floor = up.domain[0];
    const latest = Math.max(10 * EARLIEST[axis], extent(samples.map(when))?.[1] ?? 0);
    const label = axis === "seconds" ? "solver's time in seconds" : "generation";
    const area = { ...whole(surface), width: surface.width - 2.5 * em };
    const plot = drawAxes(surface, area, { label, domain: [EARLIEST[axis], latest], log: true }, up);
    drawReferences(surface, plot, references);
    const labelled: Point[] = [];
    for (const { key, curve } of runs) {
      const points: Point[] = [];
      for (const sample of curve) {
        if (sample.best === null) continue;
        const [x, y] = [plot.x(when(sample)), plot.y(Math.max(sample.best, floor))];
        points.push([x, points.at(-1)?.[1] ?? y], [x, y]);
      }
      const end = points.at(-1);
      if (!end) continue;
      surface.within(plot.box, () => surface.line(points, key.colour, { width: 2, dash: key.dash }));
      surface.fillPath(circle(end, 3.5), key.colour);
      let y = end[1] - 0.7 * em;
      while (labelled.some((at) => Math.abs(at[0] - end[0]) < 2 * em && Math.abs(at[1] - y) < em)) y -= em;
      labelled.push([end[0], y]);
      if (y < end[1] - em) surface.line([end, [end[0] + 4, y + 0.3 * em]], "dim");
      surface.text(key.label, end[0] + 4, clamp(y, em / 2, surface.height), {
        colour: "ink",
        bold: true,
        halo: true,
      });
    }
    return ([x]: Point) => {
      const costThen = (curve: Sample[]) =>
        curve.findLast((sample) => when(sample) <= plot.x.invert(x))?.best ?? null;
      return { lines: runs.map(({ name, curve }) => tell(name, costThen(curve))) };
    };
  }

  const tell = (name: string, cost: number | null) =>
    `${name}: ${cost === null ? `no ${measure.value.fit}` : number(cost)}`;
  const tools = (
    <select
      aria-label="Chart by"
      value={axis}
      onChange={({ currentTarget }) =>
        setChartAxis(currentTarget.value === "seconds" ? "seconds" : "generation")
      }
    >
      <option value="generation">by generation</option>
      <option value="seconds">by time</option>
    </select>
  );
  return (
    <Figure
      name="comparison"
      title="Runs compared"
      summary={runs.map(({ name, curve }) => tell(name, curve.at(-1)?.best ?? null)).join("; ")}
      legend={[...runs.map(({ key, name }) => ({ ...key, label: `${key.label}: ${name}` })), ...references]}
      draw={draw}
      tools={tools}
    />
  );
}
