// Labelled axes around a plot.

import { type ScaleContinuousNumeric, scaleLinear, scaleLog } from "d3-scale";
import { tick } from "../text";
import type { Box, Surface } from "./surface";

export type Scale = ScaleContinuousNumeric<number, number>;

export interface Axis {
  label: string;
  domain: readonly [number, number];
  /** Ticks fall on whole numbers. */
  whole?: boolean;
  log?: boolean;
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
export function costAxis([low, high]: readonly [number, number]): Axis {
  if (low > 0 && high > 8 * low)
    return { label: "cost (log scale)", domain: [low / 1.2, high * 1.1], log: true };
  const margin = 0.08 * (high - low) || Math.max(1, 0.01 * high);
  return { label: "cost", domain: [Math.max(0, low - margin), high + margin] };
}

function ticksOf(axis: Axis, scale: Scale, room: number) {
  const most = Math.max(2, Math.floor(room));
  if (!axis.log) return scale.ticks(most).filter((value) => !axis.whole || Number.isInteger(value));
  const leading = (digits: string) =>
    scale.ticks().filter((at) => digits.includes(at.toExponential().charAt(0)));
  const ticks = leading("125").length <= most + 1 ? leading("125") : leading("1");
  return ticks.filter((_, index) => index % Math.ceil(ticks.length / (most + 1)) === 0);
}

/** Draws the axes inside `area`, and returns the room that is left for the data. */
export function drawAxes(surface: Surface, area: Box, across: Axis, up: Axis): Plot {
  const { em } = surface;
  const top = area.y + 0.6 * em;
  const bottom = area.y + area.height - 2.9 * em;
  const y: Scale = (up.log ? scaleLog() : scaleLinear()).domain(up.domain).range([bottom, top]);
  const yTicks = ticksOf(up, y, (bottom - top) / (2.4 * em));
  const labelWidth = Math.max(1.9 * em, ...yTicks.map((value) => surface.measure(tick(value))));
  const left = area.x + (up.label ? 1.9 : 0.6) * em + labelWidth;
  const right = area.x + area.width - em;
  const x: Scale = (across.log ? scaleLog() : scaleLinear()).domain(across.domain).range([left, right]);

  for (const value of yTicks) {
    surface.rule(left, y(value), right, y(value), "rule");
    surface.text(tick(value), left - 0.4 * em, y(value), { align: "right" });
  }
  let taken = -Infinity;
  for (const value of ticksOf(across, x, Math.max(3, (right - left) / (6 * em)))) {
    const half = surface.measure(tick(value)) / 2;
    surface.rule(x(value), bottom, x(value), bottom + 4, "muted");
    if (x(value) - half < taken || x(value) + half > surface.width) continue;
    surface.text(tick(value), x(value), bottom + em, { align: "center" });
    taken = x(value) + half + em / 2;
  }
  surface.rule(left, bottom, right, bottom, "muted");
  const middle = Math.min((left + right) / 2, area.x + area.width - surface.measure(across.label) / 2);
  surface.text(across.label, middle, bottom + 2.2 * em, { align: "center", room: area.width });
  surface.text(up.label, area.x + 0.6 * em, (top + bottom) / 2, { align: "center", upright: true });
  return { box: { x: left, y: top, width: right - left, height: bottom - top }, x, y };
}

export const whole = (surface: Surface): Box => ({
  x: 0,
  y: 0,
  width: surface.width,
  height: surface.height,
});
