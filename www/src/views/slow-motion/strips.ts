// The making of one offspring: the operator's draw, the parents' genes with their cuts, and the child's.

import type { Change, GeneStrip, Offspring } from "../../../wasm/coverlab";
import { drawArrow } from "../../draw/legend";
import type { Box, Surface } from "../../draw/surface";
import type { Shown } from "../../state/playback";
import type { Phase } from "../../state/slow-motion";
import { number } from "../../text";
import { drawColumnTicks } from "../matrix/draw";
import { columnOf } from "../matrix/layout";
import { STAGE_NAMES } from "./narration";

interface Row {
  phase: Phase;
  label: string;
  strip: GeneStrip;
  change?: Change;
}

/** Genes at least this wide, in ems, show their digits. Narrower ones get a close-up beside them. */
const DIGITS_FROM = 0.9;

function drawOperators(surface: Surface, box: Box, { values }: Shown, { v, operator }: Offspring) {
  let x = box.x;
  for (const [name, chance] of [
    ["reproduction", "p₁"],
    ["crossover", "p₂"],
    ["mutation", "p₃"],
  ] as const) {
    const part = { ...box, x, width: values[name] * box.width };
    x += part.width;
    if (part.width === 0) continue;
    surface.fill(part, name === operator ? "pointed" : "page", name === operator ? 0.4 : 1);
    surface.outline(part, "dim");
    const type = { align: "center", colour: "ink", bold: name === operator } as const;
    const text = [name, chance].find((text) => 1.15 * surface.measure(text) < part.width) ?? "";
    surface.text(text, part.x + part.width / 2, box.y + box.height / 2, type);
  }
  const at = box.x + v * box.width;
  surface.rule(at, box.y - 4, at, box.y + 2, "ink", { width: 3 });
  surface.text("v", at, box.y - 0.85 * surface.em, { align: "center", colour: "ink", bold: true });
}

function drawGenes(surface: Surface, box: Box, shares: number[]) {
  const width = box.width / shares.length;
  const most = Math.max(...shares);
  const hasDigits = width >= DIGITS_FROM * surface.em && box.height >= surface.em;
  shares.forEach((share, index) => {
    const cell = columnOf(box, index, shares.length);
    if (share > 0) surface.fill(cell, "cover", 0.35 + (0.65 * share) / most);
    if (width >= 6) surface.outline({ ...cell, width: width + 1 }, "rule");
    const type = { align: "center", colour: share ? "paper" : "muted" } as const;
    if (hasDigits) surface.text(`${share}`, cell.x + width / 2, box.y + box.height / 2 + 0.5, type);
  });
  surface.outline(box, "dim");
}

/** An arrow above each of the strip's cells in which a gene came or went. */
function drawChanges(surface: Surface, box: Box, count: number, cells: Record<"up" | "down", number[]>) {
  const reach = 0.3 * surface.em;
  for (const way of ["up", "down"] as const) {
    for (const index of cells[way]) {
      drawArrow(surface, [box.x + ((index + 0.5) * box.width) / count, box.y - reach - 1], reach, way);
    }
  }
}

function drawRow(surface: Surface, box: Box, { strip: { cells }, change }: Row) {
  drawGenes(surface, box, cells);
  if (change) drawChanges(surface, box, cells.length, { up: change.added.cells, down: change.removed.cells });
}

function drawCloseUp(surface: Surface, box: Box, genes: number[], before = genes) {
  const where = (step: number) => [...genes.keys()].filter((at) => genes[at] === (before[at] ?? 0) + step);
  drawGenes(surface, box, genes);
  drawChanges(surface, box, genes.length, { up: where(1), down: where(-1) });
}

function drawCloseUpHeads(surface: Surface, box: Box, { focus, s, t }: Offspring, isCut: boolean) {
  const { em } = surface;
  surface.text("close-up of columns", box.x + box.width / 2, 0.55 * em, { align: "center" });
  focus.forEach((column, index) => {
    const { x, width } = columnOf(box, index, focus.length);
    const bold = isCut && [s, t].includes(column + 1);
    const type = {
      bold,
      colour: bold ? "ink" : "muted",
      upright: true,
      room: box.height - 1.3 * em,
    } as const;
    surface.text(number(column + 1), x + width / 2, box.height - 3, type);
  });
}

function drawGeneNumbers(surface: Surface, box: Box, columns: number) {
  surface.text("column", box.x - surface.em / 2, box.y + 0.9 * surface.em, { align: "right" });
  drawColumnTicks(surface, box, 0, columns);
}

/** Reproduction cuts after gene s; the other operators work on the gene itself. */
function drawCuts(surface: Surface, span: Box, columns: number, { operator, s, t }: Offspring) {
  const cuts = Object.entries({ s, t }).flatMap(([name, gene]) => (gene === null ? [] : [{ name, gene }]));
  cuts.sort((a, b) => a.gene - b.gene);
  cuts.forEach(({ name, gene }, index) => {
    const x = span.x + ((operator === "reproduction" ? gene : gene - 0.5) * span.width) / columns;
    const half = span.width / columns / 2;
    const isBoxed = operator !== "reproduction" && half >= 3;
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

export function drawBirth(
  surface: Surface,
  shown: Shown,
  offspring: Offspring,
  isReached: (phase: Phase) => boolean,
) {
  const { em } = surface;
  const { x, y, changes, focus } = offspring;
  const rows: Row[] = [
    { phase: "x", label: "parent x", strip: x.strip },
    ...(y ? [{ phase: "y" as const, label: "parent y", strip: y.strip }] : []),
    ...changes.map((change, phase) => {
      const label = change.stage === "operator" ? "child z" : STAGE_NAMES[change.stage];
      return { phase, label, strip: change.strip, change };
    }),
  ];
  const { description } = shown;
  const left = 6.8 * em;
  const across = surface.width - left - 3;
  const needsCloseUp = across / description.columns < DIGITS_FROM * em && across > 28 * em;
  const closeUpWidth = needsCloseUp ? 1.4 * em * focus.length : 0;
  const width = needsCloseUp ? across - closeUpWidth - 1.5 * em : across;
  const band = (top: number, height: number): Box => ({ x: left, y: top, width, height });
  const beside = (box: Box): Box => ({ ...box, x: left + across - closeUpWidth, width: closeUpWidth });
  const label = (text: string, { y, height }: Box, colour: "ink" | "muted") =>
    surface.text(text, left - em / 2, y + height / 2, { align: "right", colour });
  const operators = band(1.4 * em, 1.7 * em);
  label("operator", operators, "ink");
  drawOperators(surface, operators, shown, offspring);

  const top = 4.8 * em;
  const pitch = Math.min(6 * em, (surface.height - top + 0.6 * em) / Math.max(3, rows.length));
  const height = Math.max(4, Math.min(0.64 * pitch, pitch - 0.75 * em));
  for (const [index, row] of rows.entries()) {
    const box = band(top + index * pitch, height);
    label(row.label, box, isReached(row.phase) ? "ink" : "muted");
    if (!isReached(row.phase)) {
      surface.outline(box, "rule", { dash: [3, 3] });
      continue;
    }
    drawRow(surface, box, row);
    const before = row.change && (row.phase === 0 ? x : rows[index - 1])?.strip.closeUp;
    if (needsCloseUp) drawCloseUp(surface, beside(box), row.strip.closeUp, before);
  }
  if (needsCloseUp && isReached("x"))
    drawCloseUpHeads(surface, beside(band(0, top)), offspring, isReached(0));
  const foot = top + (rows.length - 1) * pitch + height;
  if (foot + 1.4 * em < surface.height) drawGeneNumbers(surface, band(foot, em), description.columns);
  const span = band(top - 2, (y ? 2 : 1) * pitch + height + 4);
  if (isReached(0)) drawCuts(surface, span, description.columns, offspring);
}
