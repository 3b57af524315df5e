// Each arm's median and quartile band, of cost or of diversity, by generation or by evaluations.

import type { ArmReport, ExperimentReport, Quartiles } from "../../../wasm/coverlab";
import { type Axis, costAxis, drawAxes, extent, type Plot, whole } from "../../draw/axes";
import type { Key } from "../../draw/legend";
import { contains, type Point, type Sheet } from "../../draw/surface";
import type { ExperimentAxis } from "../../link/experiment";
import { experimentAxis, revisePlan } from "../../state/experiment";
import { measure as scored } from "../../state/measure";
import type { Shown } from "../../state/playback";
import { number, percent } from "../../text";
import { BAND_OPACITY, costText, keyOf, nameOf, rangeText } from "./arms";
import { type Content, ExperimentFigure, noting } from "./frame";

type Measure = "cost" | "diversity";
type Step = Quartiles & { at: number };

interface Curve extends Key {
  arm: ArmReport;
  steps: Step[];
  /** Where its longest run ended, if that was before the chart's end. */
  last: Step | undefined;
}

const TEXTS = {
  cost: costText,
  diversity: (value: number | null) => (value === null ? "none" : percent(value / 100)),
};

const inPercent = ({ lower, median, upper }: Quartiles): Quartiles => ({
  lower: lower && 100 * lower,
  median: median && 100 * median,
  upper: upper && 100 * upper,
});

function curvesOf({ arms }: ExperimentReport, measure: Measure, axis: ExperimentAxis) {
  const pointsOf = (arm: ArmReport) => (axis === "generation" ? arm.by_generation : arm.by_evaluations);
  const end = Math.max(1, ...arms.map((arm) => pointsOf(arm).at(-1)?.at ?? 0));
  const curves = arms.map((arm, index): Curve => {
    const steps = pointsOf(arm).map((point) => ({
      at: point.at,
      ...(measure === "cost" ? point.cost : inPercent(point.diversity)),
    }));
    const last = steps.slice(-1).find(({ at }) => at < 0.98 * end);
    // The best cover outlasts its run, and an algorithm without a population is a level line.
    if (measure === "cost")
      steps.push(...(steps.length > 0 ? [end] : [0, end]).map((at) => ({ at, ...arm.cost })));
    const key = keyOf(arm, index);
    const lacksMedian = measure === "cost" && arm.cost.median === null;
    return { ...key, label: lacksMedian ? `${key.label} (too few covers)` : key.label, arm, steps, last };
  });
  return { end, curves };
}

/** Where a quartile falls among runs without a cover, the band goes up to the chart's edge. */
function drawBand(sheet: Sheet, { box, x, y }: Plot, { steps, colour }: Curve) {
  const known = steps.filter(({ lower }) => lower !== null);
  const edge = (side: "lower" | "upper") =>
    known.map((step): Point => [x(step.at), step[side] === null ? box.y : y(step[side])]);
  if (known.length > 1) sheet.polygon([...edge("lower"), ...edge("upper").reverse()], colour, BAND_OPACITY);
}

/** Each arm's letter at the end of its line. Letters that would overlap move up. */
function drawLetters(sheet: Sheet, { x, y }: Plot, curves: Curve[]) {
  const ends = curves.flatMap(({ arm, colour, steps }) => {
    const { at = 0, median = null } = steps.at(-1) ?? {};
    return median === null
      ? []
      : [{ letter: arm.letter, colour, left: x(at) + 0.4 * sheet.em, height: y(median) }];
  });
  const placed: typeof ends = [];
  for (const end of ends.sort((a, b) => b.height - a.height)) {
    const near = placed.filter(({ left }) => Math.abs(left - end.left) < sheet.em);
    placed.push({ ...end, height: Math.min(end.height, ...near.map(({ height }) => height - sheet.em)) });
  }
  const drop = Math.max(0, ...placed.map(({ height }) => sheet.em / 2 - height));
  for (const { letter, colour, left, height } of placed)
    sheet.text(letter, left, height + drop, { colour, bold: true });
}

function chart(report: ExperimentReport, measure: Measure, axis: ExperimentAxis): Content {
  const { end, curves } = curvesOf(report, measure, axis);
  const range = extent(
    curves.flatMap(({ steps }) => steps.flatMap(({ lower, median, upper }) => [lower, median, upper])),
  );
  if (!range) return noting(measure === "cost" ? "Too few runs found a cover." : "No arm has a population.");
  const up: Axis =
    measure === "cost"
      ? { ...costAxis(range), label: `best ${scored.value.score}` }
      : { label: "diversity, %", domain: [0, 1.05 * range[1] || 50] };
  const text = TEXTS[measure];
  const drawn = curves.filter(({ steps }) => steps.length > 0);
  const told = (at: number) =>
    drawn.map(({ arm, steps }) => {
      const step = steps.findLast((step) => step.at <= at);
      return `${nameOf(arm)}: ${step ? `median ${text(step.median)}, quartiles ${rangeText(step, text)}` : "not begun"}`;
    });
  const moment = (at: number) =>
    axis === "generation" ? `generation ${number(at)}` : `${number(at)} evaluations`;
  const hasEnded = curves.some(({ last }) => last && last.median !== null);
  return {
    summary: `After ${moment(end)}. ${told(end).join(". ")}.`,
    legend: [
      ...drawn,
      ...(hasEnded ? [{ label: "all its runs have ended", colour: "muted", mark: "dot" } as const] : []),
    ],
    draw(sheet) {
      const area = { ...whole(sheet), width: sheet.width - 0.5 * sheet.em };
      const plot = drawAxes(sheet, area, { label: axis, domain: [0, end], whole: true }, up);
      const { box, x, y } = plot;
      for (const curve of drawn) drawBand(sheet, plot, curve);
      for (const { steps, colour, dash, last } of drawn) {
        const points = steps.map(({ at, median }): Point | null =>
          median === null ? null : [x(at), y(median)],
        );
        sheet.line(points, colour, { width: sheet.em / 6, dash });
        if (last && last.median !== null) sheet.dot([x(last.at), y(last.median)], 0.3 * sheet.em, colour);
      }
      drawLetters(sheet, plot, drawn);
      return (point) => {
        const at = Math.round(x.invert(point[0]));
        return contains(box, point) ? { lines: [moment(at), ...told(at)] } : undefined;
      };
    },
  };
}

function AxisChoice() {
  return (
    <select
      aria-label="Show progress by"
      value={experimentAxis.value}
      onChange={({ currentTarget }) => revisePlan({ axis: currentTarget.value as ExperimentAxis })}
    >
      <option value="generation">by generation</option>
      <option value="evaluations">by evaluations</option>
    </select>
  );
}

export function CurvesView({ shown, measure }: { shown: Shown; measure: Measure }) {
  return (
    <ExperimentFigure
      shown={shown}
      name={`experiment-${measure}`}
      title={measure === "cost" ? `Best ${scored.value.score}` : "Diversity"}
      subtitle="median and quartile band"
      content={(report) => chart(report, measure, experimentAxis.value)}
      tools={measure === "cost" && <AxisChoice />}
    />
  );
}
