// Cost by generation. Dragging along it goes back to any earlier moment.

import { useRef } from "preact/hooks";
import type { Sample } from "../../wasm/coverlab";
import { type Axis, costAxis, drawAxes, extent, type Plot, whole } from "../draw/axes";
import type { Key } from "../draw/legend";
import { circle, clamp, type Point, type Surface } from "../draw/surface";
import { ALGORITHMS } from "../names";
import { earlier } from "../state/earlier";
import { measure } from "../state/measure";
import { destination, goTo, type Shown } from "../state/playback";
import { lesson } from "../state/staging";
import { capitalised, number, roughly } from "../text";
import { Figure } from "../widgets/figure";
import { drawEarlier, earlierInWords, earlierKeys, generationAxis } from "./earlier";
import { drawReferences, type Reference, referencesOf } from "./references";

type Series = Key & { field: "best" | "alive" | "mean" | "worst" | "bound"; width: number };

const BEST: Series = { field: "best", label: "best", colour: "cover", mark: "line", width: 2.5 };
const GENETIC: Series[] = [
  { field: "worst", label: "worst cover", colour: "dim", mark: "line", dash: [2, 2], width: 1.5 },
  { field: "mean", label: "mean cover", colour: "ink", mark: "line", width: 1 },
];
const ALIVE: Series = {
  field: "alive",
  label: "best alive",
  colour: "cover",
  mark: "line",
  dash: [4, 2],
  width: 1.2,
};
const OWN_BOUND: Series = {
  field: "bound",
  label: "its own bound",
  colour: "bound",
  mark: "line",
  width: 1.5,
};
const SO_FAR: Key = { label: "cost of the picks so far", colour: "ink", mark: "line" };

/** Lines far below the curves go under a break in the axis, since they would flatten the descent. */
function axisFor(costs: (number | null)[], references: Reference[]): Axis {
  const levels = references.map(({ cost }) => cost);
  const [curves, lines] = [extent(costs), extent(levels)];
  const gap = curves && lines ? curves[0] - lines[1] : 0;
  if (!curves || !lines || gap < Math.max(curves[1] - curves[0], 0.3 * curves[0]))
    return costAxis(extent([...costs, ...levels]) ?? [0, 1], curves?.[0]);
  const domain = [0.97 * lines[0], 1.03 * lines[1]] as const;
  return { ...costAxis(curves), below: { domain, share: 0.2, ticks: [lines[0]] } };
}

export function HistoryView({ shown }: { shown: Shown }) {
  const { history, status, value, population, rival } = shown.snapshot;
  const { score } = measure.value;
  const picks = rival?.kind === "greedy" && score === "cost" ? rival.picks : undefined;
  const unit = ALGORITHMS[shown.values.algorithm].step;
  const furthest = history.at(-1)?.generation ?? 0;
  const marked = Math.min(furthest, destination.value ?? status.generation);
  const [references, staged] = [referencesOf(shown), lesson.value?.axes?.costs];
  const hasOwnBound = history.some(({ bound }) => bound);
  const losesBest = history.some(({ best, alive }) => best !== null && alive !== null && alive > best);
  const series = [
    ...(population
      ? GENETIC.map((one) => (score === "cost" ? one : { ...one, label: one.field }))
      : hasOwnBound
        ? [OWN_BOUND]
        : []),
    ...(losesBest ? [ALIVE] : []),
    BEST,
  ];
  const live = useRef<{ plot?: Plot; furthest: number }>({ furthest }).current;
  live.furthest = furthest;

  const describe = (sample: Sample) =>
    series.toReversed().flatMap(({ field, label }) => {
      const cost = sample[field];
      return cost === null ? [] : [`${label} ${roughly(cost)}`];
    });

  function draw(surface: Surface) {
    const costs = series.flatMap(({ field }) =>
      history.map((sample) => (field === "bound" ? sample.bound || null : sample[field])),
    );
    const before = earlier.peek().flatMap((run) => run.history.map(({ best }) => best));
    const up = staged
      ? costAxis(extent([...staged, ...before, ...history.map(({ best }) => best)]) ?? staged)
      : axisFor(picks ? [0, picks.at(-1)?.total ?? 0, ...costs] : costs, references);
    const plot = drawAxes(surface, whole(surface), generationAxis(shown, unit), { ...up, label: score });
    const { box, x } = plot;
    const y = (cost: number) => plot.y(clamp(cost, ...up.domain));
    live.plot = plot;
    drawReferences(
      surface,
      plot,
      references.filter(({ cost }) => !staged || cost >= up.domain[0]),
    );
    drawEarlier(surface, plot, ({ best }) => best);
    for (const { field, colour, dash, width } of series) {
      const points = history.map(({ generation, [field]: cost }) =>
        cost === null ? null : ([x(generation), y(cost)] as const),
      );
      surface.line(points, colour, { width, dash });
    }
    if (picks)
      surface.line(
        [[x(0), y(0)], ...picks.map(({ turn, total }) => [x(turn + 1), y(total)] as const)],
        SO_FAR.colour,
      );
    if (marked < furthest) {
      surface.fill({ ...box, x: x(marked), width: x(furthest) - x(marked) }, "paper", 0.6);
      surface.rule(x(marked), box.y, x(marked), box.y + box.height, "ink", { width: 1.5 });
    }
    if (value !== null) surface.fillPath(circle([x(status.generation), y(value)], 4), "cover");
    else if (!picks) surface.note(`no ${measure.peek().fit} yet`, { ...box, height: box.height / 2 });
    return ([left]: Point) => {
      const sample = history.find(({ generation }) => generation >= Math.round(x.invert(left)));
      return sample && { lines: [`${unit} ${number(sample.generation)}`, ...describe(sample)] };
    };
  }

  function listen(canvas: HTMLCanvasElement) {
    const seek = ({ offsetX }: PointerEvent) =>
      live.plot && goTo(clamp(live.plot.x.invert(offsetX), 0, live.furthest));
    canvas.addEventListener("pointerdown", (event) => {
      canvas.setPointerCapture(event.pointerId);
      // A finger may be starting to scroll the page, so it must move or lift first.
      if (event.pointerType !== "touch" && event.button === 0) seek(event);
    });
    canvas.addEventListener(
      "pointermove",
      (event) => canvas.hasPointerCapture(event.pointerId) && seek(event),
    );
    canvas.addEventListener("pointerup", (event) => event.pointerType === "touch" && seek(event));
  }

  const [first, last] = [history[0], history.at(-1)];
  const tell = (sample?: Sample) =>
    sample
      ? `At ${unit} ${number(sample.generation)}: ${describe(sample).join(", ") || `no ${measure.value.fit}`}.`
      : "";
  const slider = (
    <input
      class="seek"
      type="range"
      aria-label={`Go to ${unit}`}
      max={furthest}
      value={marked}
      onInput={({ currentTarget }) => goTo(currentTarget.valueAsNumber)}
    />
  );
  return (
    <Figure
      name="history"
      title={`${capitalised(score)} by ${unit}`}
      subtitle={marked < furthest ? `looking back at ${number(marked)} of ${number(furthest)}` : ""}
      hint="drag to go back"
      summary={[
        tell(first),
        tell(last),
        ...references.map(({ label }) => `Line: ${label}.`),
        ...earlierInWords(({ best }) => `best ${best === null ? "none" : number(best)}`),
      ].join(" ")}
      legend={[...series.toReversed(), ...(picks ? [SO_FAR] : []), ...references, ...earlierKeys()]}
      draw={draw}
      listen={listen}
      tools={slider}
    />
  );
}
