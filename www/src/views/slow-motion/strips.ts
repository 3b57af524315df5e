// The making of one offspring: the operator's draw, the parents' genes with their cuts, and the child's.

import type { Change, Offspring } from "../../../wasm/coverlab";
import type { Box, Surface } from "../../draw/surface";
import type { Phase } from "../../state/focus";
import type { Shown } from "../../state/playback";
import { number } from "../../text";
import { columnOf } from "../matrix/layout";
import { STAGE_NAMES } from "./narration";

interface Row {
  phase: Phase;
  label: string;
  strip: number[];
  change?: Change;
}

function drawOperators(surface: Surface, box: Box, { values }: Shown, { v, operator }: Offspring) {
  let x = box.x;
  for (const name of ["reproduction", "crossover", "mutation"] as const) {
    const part = { ...box, x, width: values[name] * box.width };
    x += part.width;
    if (part.width === 0) continue;
    surface.fill(part, name === operator ? "pointed" : "page", name === operator ? 0.4 : 1);
    surface.outline(part, "dim");
    const type = { align: "center", colour: "ink", bold: name === operator, room: part.width } as const;
    surface.text(name, part.x + part.width / 2, box.y + box.height / 2, type);
  }
  const at = box.x + v * box.width;
  surface.rule(at, box.y - 4, at, box.y + 5, "ink", { width: 3 });
  surface.text("v", at, box.y - 0.85 * surface.em, { align: "center", colour: "ink", bold: true });
}

function drawGenes(surface: Surface, box: Box, { strip, change }: Row) {
  const width = box.width / strip.length;
  const most = Math.max(...strip);
  strip.forEach((share, index) => {
    const cell = columnOf(box, index, strip.length);
    if (share > 0) surface.fill(cell, "cover", 0.35 + (0.65 * share) / most);
    if (width >= 6) surface.outline({ ...cell, width: width + 1 }, "rule");
    const type = { align: "center", colour: share ? "paper" : "muted" } as const;
    if (width >= 0.9 * surface.em) surface.text(`${share}`, cell.x + width / 2, box.y + box.height / 2, type);
  });
  surface.outline(box, "dim");
  // Above the strip for a gene that came, below it for one that went.
  for (const [cells = [], y] of [
    [change?.added.cells, box.y - 5],
    [change?.removed.cells, box.y + box.height + 1],
  ] as const) {
    for (const index of cells) {
      const mark = Math.max(3, 0.6 * width);
      const x = box.x + (index + 0.5) * width - mark / 2;
      surface.fill({ x, y, width: mark, height: 4 }, y < box.y ? "ink" : "muted");
    }
  }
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
      isLeft ? x - surface.measure(label) - 2 : x + 2,
      surface.width - surface.measure(label) - 4,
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
  const { x, y, changes } = offspring;
  const rows: Row[] = [
    { phase: "x", label: "parent x", strip: x.strip },
    ...(y ? [{ phase: "y" as const, label: "parent y", strip: y.strip }] : []),
    ...changes.map((change, phase) => {
      const label = change.stage === "operator" ? "child z" : STAGE_NAMES[change.stage];
      return { phase, label, strip: change.strip, change };
    }),
  ];
  const left = 6.8 * em;
  const band = (top: number, height: number): Box => ({
    x: left,
    y: top,
    width: surface.width - left - 3,
    height,
  });
  const label = (text: string, { y, height }: Box, colour: "ink" | "muted") =>
    surface.text(text, left - em / 2, y + height / 2, { align: "right", colour });
  const operators = band(1.4 * em, 1.7 * em);
  label("operator", operators, "ink");
  drawOperators(surface, operators, shown, offspring);

  const top = 4.8 * em;
  const pitch = Math.min(4.2 * em, (surface.height - top) / Math.max(3, rows.length));
  const height = Math.max(4, Math.min(0.68 * pitch, pitch - 11));
  rows.forEach((row, index) => {
    const box = band(top + index * pitch, height);
    label(row.label, box, isReached(row.phase) ? "ink" : "muted");
    if (isReached(row.phase)) drawGenes(surface, box, row);
    else surface.outline(box, "rule", { dash: [3, 3] });
  });
  const span = band(top - 2, (y ? 2 : 1) * pitch + height + 4);
  if (isReached(0)) drawCuts(surface, span, shown.description.columns, offspring);
}
