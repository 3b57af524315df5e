// Labelled axes around a plot.

import { type ScaleContinuousNumeric, scaleLinear, scaleLog } from "d3-scale";
import { tick } from "../text";
import type { Box, Sheet } from "./surface";

type Scale = ScaleContinuousNumeric<number, number>;

const MOST_TICKS = 10;

export interface Axis {
  label: string;
  domain: readonly [number, number];
  /** Ticks fall on whole numbers. */
  whole?: boolean;
  log?: boolean;
  /** It has no ticks: the caller names the places along it. */
  isBare?: boolean;
  /** An upright axis may have a second stretch, below a break, which takes this share of its height. */
  below?: { domain: readonly [number, number]; share: number; ticks?: number[] };
}

export interface Plot {
  box: Box;
  x: Scale;
  y: Scale;
}

export function extent(values: Iterable<number | null>): [number, number] | undefined {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (value === null) continue;
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  return low <= high ? [low, high] : undefined;
}

/** An axis for costs, logarithmic where the early ones would flatten the late ones. */
export function costAxis([low, high]: readonly [number, number], latest = low): Axis {
  if (low > 0 && high > 8 * latest) return { label: "cost", domain: [low / 1.2, high * 1.1], log: true };
  const margin = 0.08 * (high - low) || Math.max(1, 0.01 * high);
  return { label: "cost", domain: [Math.max(0, low - margin), high + margin] };
}

function ticksOf(axis: Axis, scale: Scale, room: number) {
  if (axis.isBare) return [];
  const most = Math.min(MOST_TICKS, Math.max(2, Math.floor(room)));
  if (!axis.log) return scale.ticks(most).filter((value) => !axis.whole || Number.isInteger(value));
  const leading = (digits: string) =>
    scale.ticks().filter((at) => digits.includes(at.toExponential().charAt(0)));
  const ticks = leading("125").length <= most + 1 ? leading("125") : leading("1");
  return ticks.filter((_, index) => index % Math.ceil(ticks.length / (most + 1)) === 0);
}

const scaleOf = ({ log, domain }: Pick<Axis, "log" | "domain">, range: number[]): Scale =>
  (log ? scaleLog() : scaleLinear()).domain(domain).range(range);

const titleOf = ({ label, log }: Axis) => (log ? `${label} (log scale)` : label);

/** The upright scale, its ticks from the bottom up, and the height of its break. */
function upright(up: Axis, top: number, bottom: number, em: number) {
  const { below } = up;
  const cut = below && bottom - below.share * (bottom - top);
  const foot = cut === undefined ? bottom : cut - 0.3 * em;
  const y = scaleOf(up, [foot, top]);
  const ticks = ticksOf(up, y, (foot - top) / (2.4 * em));
  if (!below || cut === undefined) return { y, ticks };
  const lower = scaleOf(below, [bottom, cut + 0.3 * em]);
  y.domain([...below.domain, ...up.domain]).range([...lower.range(), foot, top]);
  const all = [...(below.ticks ?? lower.ticks((bottom - cut) / (2.4 * em))), ...ticks];
  return {
    y,
    cut,
    ticks: all.filter((value, index) => index === 0 || y(all[index - 1] ?? 0) - y(value) > em),
  };
}

function drawBreak(surface: Sheet, left: number, right: number, y: number) {
  const teeth = Array.from({ length: Math.floor((right - left) / 4) + 1 }, (_, index) => index);
  surface.line(
    teeth.map((index) => [left + 4 * index, y + (index % 2 ? 1.5 : -1.5)]),
    "dim",
  );
}

/** Draws the axes inside `area`, and returns the room that is left for the data. */
export function drawAxes(surface: Sheet, area: Box, across: Axis, up: Axis): Plot {
  const { em } = surface;
  const top = area.y + 0.6 * em;
  const bottom = area.y + area.height - 2.9 * em;
  const { y, cut, ticks: yTicks } = upright(up, top, bottom, em);
  const labelWidth = Math.max(1.9 * em, ...yTicks.map((value) => surface.measure(tick(value))));
  const left = area.x + (up.label ? 1.9 : 0.6) * em + labelWidth;
  const right = area.x + area.width - em;
  const x = scaleOf(across, [left, right]);

  for (const value of yTicks) {
    surface.rule(left, y(value), right, y(value), "rule");
    surface.text(tick(value), left - 0.4 * em, y(value), { align: "right" });
  }
  if (cut !== undefined) drawBreak(surface, left, right, cut);
  let taken = -Infinity;
  for (const value of ticksOf(across, x, Math.max(3, (right - left) / (6 * em)))) {
    const half = surface.measure(tick(value)) / 2;
    surface.rule(x(value), bottom, x(value), bottom + 4, "muted");
    if (x(value) - half < taken || x(value) + half > area.x + area.width) continue;
    surface.text(tick(value), x(value), bottom + em, { align: "center" });
    taken = x(value) + half + em / 2;
  }
  surface.rule(left, bottom, right, bottom, "muted");
  const middle = Math.min((left + right) / 2, area.x + area.width - surface.measure(titleOf(across)) / 2);
  surface.text(titleOf(across), middle, bottom + 2.2 * em, { align: "center", room: area.width });
  const title = surface.measure(titleOf(up)) <= area.height ? titleOf(up) : up.label;
  const centre = Math.max((top + bottom) / 2, area.y + surface.measure(title) / 2);
  surface.text(title, area.x + 0.6 * em, centre, { align: "center", upright: true });
  return { box: { x: left, y: top, width: right - left, height: bottom - top }, x, y };
}

export const whole = (surface: Sheet): Box => ({
  x: 0,
  y: 0,
  width: surface.width,
  height: surface.height,
});
