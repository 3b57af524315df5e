// The making of one offspring: the draws, the parents' genes with their cuts, and the child's.

import type { Change, GeneStrip, Offspring } from "../../../wasm/coverlab";
import type { Box, Surface } from "../../draw/surface";
import type { Shown } from "../../state/playback";
import type { Phase } from "../../state/slow-motion";
import { number } from "../../text";
import { drawColumnTicks } from "../matrix/draw";
import { columnOf } from "../matrix/layout";
import { drawCuts, drawShift, fadeUnused, outlineGene } from "./crossing";
import { drawEntrants, drawOperators } from "./draws";
import { DIGITS_FROM, drawChanges, drawGenes, drawMask } from "./genes";

interface Row {
  phase: Phase;
  label: string;
  strip: GeneStrip;
  /** In a mask, `strip` is where the coin chose x, and this where it chose y. */
  fromY?: GeneStrip;
  change?: Change;
  /** The genes before the change. */
  before?: GeneStrip;
}

function rowsOf({ x, y, shifted, mask, changes }: Offspring): Row[] {
  const rows: (Row | null)[] = [
    { phase: "x", label: "parent x", strip: x.strip },
    y && { phase: "y", label: "parent y", strip: y.strip },
    shifted && { phase: 0, label: "y shifted", strip: shifted },
    mask && { phase: 0, label: "mask", strip: mask[0], fromY: mask[1] },
    ...changes.map((change, phase) => {
      const label = change.stage.name === "operator" ? "child z" : change.stage.name;
      return { phase, label, strip: change.strip, change, before: (changes[phase - 1] ?? x).strip };
    }),
  ];
  return rows.filter((row) => row !== null);
}

function drawRow(surface: Surface, box: Box, { strip: { cells }, fromY, change }: Row) {
  if (fromY) return drawMask(surface, box, cells, fromY.cells);
  drawGenes(surface, box, cells);
  if (change) drawChanges(surface, box, cells.length, { up: change.added.cells, down: change.removed.cells });
}

function drawCloseUp(surface: Surface, box: Box, { strip, fromY, before = strip }: Row) {
  const genes = strip.closeUp;
  if (fromY) return drawMask(surface, box, genes, fromY.closeUp);
  const where = (step: number) =>
    [...genes.keys()].filter((at) => genes[at] === (before.closeUp[at] ?? 0) + step);
  drawGenes(surface, box, genes);
  drawChanges(surface, box, genes.length, { up: where(1), down: where(-1) });
}

function drawCloseUpHeads(surface: Surface, box: Box, { focus, s, t }: Offspring, isCut: boolean) {
  const { em } = surface;
  surface.text("close-up of genes", box.x + box.width / 2, 0.55 * em, { align: "center" });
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
  surface.text("gene", box.x - surface.em / 2, box.y + 0.9 * surface.em, { align: "right" });
  drawColumnTicks(surface, box, 0, columns);
}

export function drawBirth(
  surface: Surface,
  shown: Shown,
  offspring: Offspring,
  phase: Phase,
  isReached: (phase: Phase) => boolean,
) {
  const { em } = surface;
  const { columns } = shown.description;
  const rows = rowsOf(offspring);
  const left = Math.max(6.8 * em, ...rows.map(({ label }) => surface.measure(label) + 0.6 * em));
  const across = surface.width - left - 3;
  const needsCloseUp = across / columns < DIGITS_FROM * em && across > 28 * em;
  const closeUpWidth = needsCloseUp ? 1.4 * em * offspring.focus.length : 0;
  const width = needsCloseUp ? across - closeUpWidth - 1.5 * em : across;
  const band = (top: number, height: number): Box => ({ x: left, y: top, width, height });
  const beside = (box: Box): Box => ({ ...box, x: left + across - closeUpWidth, width: closeUpWidth });
  const label = (text: string, { y, height }: Box, colour: "ink" | "muted") =>
    surface.text(text, left - em / 2, y + height / 2, { align: "right", colour });

  const draws = band(1.4 * em, 1.7 * em);
  const parent = phase === "x" || phase === "y" ? offspring[phase] : null;
  if (parent && parent.entrants.length > 1) {
    label("tournament", draws, "ink");
    drawEntrants(surface, draws, offspring, parent);
  } else if (isReached("operator")) {
    label("operator", draws, "ink");
    drawOperators(surface, draws, shown, offspring);
  }

  const top = 4.8 * em;
  const pitch = Math.min(6 * em, (surface.height - top + 0.6 * em) / Math.max(3, rows.length));
  const height = Math.max(4, Math.min(0.64 * pitch, pitch - 0.75 * em));
  const boxOf = (index: number) => band(top + index * pitch, height);
  for (const [index, row] of rows.entries()) {
    // Until the operator has been drawn, its rows would give it away.
    if (typeof row.phase === "number" && !isReached("operator")) continue;
    const box = boxOf(index);
    label(row.label, box, isReached(row.phase) ? "ink" : "muted");
    if (!isReached(row.phase)) {
      surface.outline(box, "rule", { dash: [3, 3] });
      continue;
    }
    drawRow(surface, box, row);
    if (isReached(0) && (row.phase === "x" || row.phase === "y"))
      fadeUnused(surface, box, columns, offspring, row.phase);
    if (needsCloseUp) drawCloseUp(surface, beside(box), row);
  }
  if (needsCloseUp && isReached("x"))
    drawCloseUpHeads(surface, beside(band(0, top)), offspring, isReached(0));
  const foot = top + (rows.length - 1) * pitch + height;
  if (foot + 1.4 * em < surface.height) drawGeneNumbers(surface, band(foot, em), columns);
  if (!isReached(0)) return;
  const child = rows.findIndex(({ change }) => change);
  if (offspring.shifted) {
    drawShift(surface, boxOf(1), boxOf(2), columns, offspring);
    if (offspring.example) outlineGene(surface, boxOf(child), columns, offspring.example.i);
  }
  drawCuts(surface, band(top - 2, child * pitch + height + 4), columns, offspring);
}
