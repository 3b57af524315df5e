// A histogram whose bars are stacks of blocks, so that each item can be pointed at.

import { scaleLinear } from "d3-scale";
import { drawAxes, extent } from "./axes";
import { type Box, clamp, type Point, rectangle, type Surface } from "./surface";

interface Histogram {
  items: readonly { value: number; id: number }[];
  /** What the values are, and what is counted. */
  label: string;
  counted: string;
  isHatched?: boolean;
  lit?: number | undefined;
}

/** Blocks at least this high, in pixels, are drawn apart. */
const SEPARATE_FROM = 4;

/** Returns a test for the item at a point. */
export function drawHistogram(
  surface: Surface,
  area: Box,
  { items, label, counted, isHatched, lit }: Histogram,
) {
  const [low, high] = extent(items.map(({ value }) => value)) ?? [0, 0];
  const most = clamp(Math.floor(area.width / (1.6 * surface.em)), 4, 24);
  const whole = items.every(({ value }) => Number.isInteger(value));
  const [first = 0, second = 1] = scaleLinear([low, high > low ? high : low + most], [0, 1]).ticks(most);
  const step = Math.max(second - first, whole ? 1 : 0);
  // A bar for one whole number stands over that number; a wider one stands between two.
  const start = whole && step === 1 ? low - 0.5 : Math.floor(low / step) * step;
  const binOf = (value: number) => Math.max(0, Math.floor((value - start) / step + 1e-9));
  const stacks = Array.from({ length: binOf(high) + 1 }, (): number[] => []);
  for (const { value, id } of items) stacks[binOf(value)]?.push(id);

  const spare = Math.max(0, Math.ceil((most / 2 - stacks.length) / 2)) * step;
  const domain = [Math.max(Math.min(0, start), start - spare), start + stacks.length * step + spare] as const;
  const tallest = Math.max(4, ...stacks.map((stack) => stack.length));
  const up = {
    label: counted,
    domain: scaleLinear([0, tallest], [0, 1]).nice(4).domain() as [number, number],
    whole: true,
  };
  const { x, y } = drawAxes(surface, area, { label, domain, whole }, up);
  const blockHeight = y(0) - y(1);
  const blocks = (bin: number, from: number, size: number): Box => ({
    x: x(start + bin * step) + 0.5,
    y: y(from + size),
    width: x(start + step) - x(start) - 1,
    height: size * blockHeight,
  });

  stacks.forEach((stack, bin) => {
    if (stack.length === 0) return;
    const bar = blocks(bin, 0, stack.length);
    if (isHatched) surface.hatch(rectangle(bar), bar);
    surface[isHatched ? "outline" : "fill"](bar, isHatched ? "fault" : "cover");
    for (let level = 1; blockHeight >= SEPARATE_FROM && level < stack.length; level++) {
      surface.rule(bar.x, y(level), bar.x + bar.width, y(level), isHatched ? "fault" : "paper");
    }
    const level = lit === undefined ? -1 : stack.indexOf(lit);
    const block = { ...blocks(bin, level, 1), height: Math.max(SEPARATE_FROM, blockHeight) };
    if (level >= 0) surface.fill(block, "pointed");
    if (level >= 0) surface.outline(block, "ink");
  });

  return ([across, down]: Point) => {
    const stack = stacks[Math.floor((x.invert(across) - start) / step)];
    return stack?.[clamp(Math.floor(y.invert(down)), 0, stack.length - 1)];
  };
}
