// How two parents are crossed: the cuts, the genes that go unused, and equation 4's shift.

import type { Offspring } from "../../../wasm/coverlab";
import type { Box, Point, Surface } from "../../draw/surface";
import { number } from "../../text";
import { columnOf } from "../matrix/layout";

/** The part of a strip after `from` genes, up to `to`. */
const part = (box: Box, columns: number, from: number, to: number): Box => ({
  ...box,
  x: box.x + (from * box.width) / columns,
  width: ((to - from) * box.width) / columns,
});

/** Fades the genes of a parent that the child does not get. */
export function fadeUnused(
  surface: Surface,
  box: Box,
  columns: number,
  offspring: Offspring,
  name: "x" | "y",
) {
  const { recombination, mask, s, t } = offspring;
  const fade = (unused: Box) => unused.width > 0 && surface.fill(unused, "paper", 0.7);
  if (mask) {
    const { cells } = mask[name === "x" ? 1 : 0];
    for (const [index, share] of cells.entries()) if (share === 1) fade(columnOf(box, index, cells.length));
  } else if (!recombination) {
    if (name === "y") fade(box);
  } else if (recombination !== "equation4" && s !== null) {
    if (name === "x") return void fade(part(box, columns, s, t ?? columns));
    fade(part(box, columns, 0, s));
    fade(part(box, columns, t ?? columns, columns));
  }
}

/** A band from y's head to where it lies in the shifted copy, and a line for the gene of the example. */
export function drawShift(
  surface: Surface,
  y: Box,
  shifted: Box,
  columns: number,
  { s, example }: Offspring,
) {
  const [top, foot] = [y.y + y.height, shifted.y];
  const at = (gene: number) => y.x + (gene * y.width) / columns;
  surface.fill(part(shifted, columns, 0, s ?? 0), "page");
  surface.outline(shifted, "dim");
  if (s === null || !example?.iBack) return;
  const { i, iBack } = example;
  // After presolve the shift skips columns, and is no band.
  if (iBack === i - s) {
    const band = `M${at(0)} ${top}H${at(columns - s)}L${at(columns)} ${foot}H${at(s)}z`;
    surface.fillPath(new Path2D(band), "coverTint", 0.45);
  }
  const ends: Point[] = [
    [at(iBack - 0.5), top],
    [at(i - 0.5), foot],
  ];
  surface.line(ends, "ink", { width: 2 });
  for (const [box, gene] of [
    [y, iBack],
    [shifted, i],
  ] as const)
    outlineGene(surface, box, columns, gene);
}

/** For a gene counted from 1. */
export function outlineGene(surface: Surface, box: Box, columns: number, gene: number) {
  const cell = part(box, columns, gene - 1, gene);
  surface.outline({ ...cell, x: cell.x - 1, width: cell.width + 3 }, "ink", { width: 2 });
}

/** Two parents are cut after a gene; the other operators work on the gene itself. */
export function drawCuts(surface: Surface, span: Box, columns: number, { recombination, s, t }: Offspring) {
  const cuts = Object.entries({ s, t }).flatMap(([name, gene]) => (gene === null ? [] : [{ name, gene }]));
  cuts.sort((a, b) => a.gene - b.gene);
  cuts.forEach(({ name, gene }, index) => {
    const x = span.x + ((recombination ? gene : gene - 0.5) * span.width) / columns;
    const half = span.width / columns / 2;
    const isBoxed = !recombination && half >= 3;
    if (isBoxed) surface.outline({ ...span, x: x - half, width: 2 * half + 1 }, "ink", { width: 2 });
    else surface.rule(x, span.y, x, span.y + span.height, "ink", { width: 1.5, dash: [4, 2] });
    const isLeft = cuts.length > 1 ? index === 0 : x > span.x + span.width / 2;
    const label = `${name} = ${number(gene)}`;
    const left = Math.min(
      isLeft ? x - 1.1 * surface.measure(label) - 4 : x + 4,
      span.x + span.width - surface.measure(label),
    );
    surface.text(label, left, span.y - 0.6 * surface.em, { colour: "ink", bold: true });
  });
}
