// One chromosome as a strip of cells.

import { drawArrow } from "../../draw/legend";
import type { Box, Surface } from "../../draw/surface";
import { columnOf } from "../matrix/layout";

/** Genes at least this wide, in ems, show their digits. Narrower ones get a close-up beside them. */
export const DIGITS_FROM = 0.9;

export function drawGenes(surface: Surface, box: Box, shares: number[]) {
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
export function drawChanges(
  surface: Surface,
  box: Box,
  count: number,
  cells: Record<"up" | "down", number[]>,
) {
  const reach = 0.3 * surface.em;
  for (const way of ["up", "down"] as const) {
    for (const index of cells[way]) {
      drawArrow(surface, [box.x + ((index + 0.5) * box.width) / count, box.y - reach - 1], reach, way);
    }
  }
}

/** Uniform crossover's coins: light for x, and dark for y. Where none was tossed, the cell is empty. */
export function drawMask(surface: Surface, box: Box, fromX: number[], fromY: number[]) {
  const width = box.width / fromX.length;
  const hasLetters = width >= DIGITS_FROM * surface.em && box.height >= surface.em;
  fromY.forEach((y, index) => {
    const [cell, x] = [columnOf(box, index, fromX.length), fromX[index] ?? 0];
    if (x + y === 0) return;
    surface.fill(cell, "rule");
    surface.fill(cell, "muted", y / (x + y));
    if (width >= 6) surface.outline({ ...cell, width: width + 1 }, "paper");
    const type = { align: "center", colour: y ? "paper" : "ink" } as const;
    if (hasLetters) surface.text(y ? "y" : "x", cell.x + width / 2, box.y + box.height / 2, type);
  });
  surface.outline(box, "dim");
}
