// Draws the matrix: its cells, a strip of costs above, of shares below and of row coverage beside.

import { scaleLinear } from "d3-scale";
import type { Description, MatrixPicture, Strip } from "../../../wasm/coverlab";
import { drawCross } from "../../draw/legend";
import { drawRaster, GRID_FROM } from "../../draw/raster";
import { type Box, clamp, type Surface } from "../../draw/surface";
import { columnLabel, rowLabel } from "../../names";
import type { Target } from "../../state/pointer";
import { number, plural, tick } from "../../text";
import { columnOf, type Layout, LEVEL_FROM, rowOf, SHARED_WORD_FROM, sharedWord } from "./layout";

interface Drawing {
  surface: Surface;
  layout: Layout;
  picture: MatrixPicture;
  description: Description;
  /** The population's size, or 0. */
  individuals: number;
  /** How often each of the first rows is covered. */
  coverage: number[];
  together: boolean;
  /** How many columns are chosen. */
  chosen: number;
  pointed: Target;
}

const middle = ({ x, y, width, height }: Box) => [x + width / 2, y + height / 2] as const;
const gapFor = (size: number) => (size >= GRID_FROM ? Math.max(1, size / 12) : 0);

/** Tints the chosen columns and the uncovered rows. */
function drawBands({ surface, layout: { cells }, picture, together }: Drawing) {
  const { image, strips, marks, viewport } = picture;
  const chosen = strips.filter((strip) => strip.chosen).length;
  // Where nearly every pixel holds a chosen column, bands would only tint the whole picture.
  if (!together && (image.width === viewport.columns || chosen < image.width / 4)) {
    strips.forEach(
      ({ chosen }, x) => void (chosen && surface.fill(columnOf(cells, x, image.width), "coverTint", 0.35)),
    );
  }
  marks.forEach(([uncovered], y) => {
    if (uncovered > 0) surface.fill(rowOf(cells, y, image.height), "faultTint", 0.6);
  });
}

function drawCells({ surface, layout: { cells }, picture: { image, strips } }: Drawing) {
  const [width, height] = [cells.width / image.width, cells.height / image.height];
  const grid = width >= 2 * surface.em && height >= surface.em ? "rule" : "paper";
  drawRaster(surface, image, cells, grid);
  if (Math.min(width, height) < 1.2 * surface.em) return;
  strips.forEach(({ chosen }, x) => {
    for (let y = 0; y < image.height; y++) {
      const opacity = image.data[4 * (y * image.width + x) + 3] ?? 0;
      const centre = middle(rowOf(columnOf(cells, x, image.width), y, image.height));
      const colour = chosen && opacity > 200 ? "paper" : "ink";
      if (opacity > 0) surface.text("1", ...centre, { align: "center", colour, bold: chosen });
    }
  });
}

/** Where columns share a bar, it shows their mean, and is blue for the share of them that is chosen. */
function drawStrips({ surface, layout: { costs, shares }, picture: { strips }, individuals }: Drawing) {
  const { em } = surface;
  const highest = Math.max(...strips.map(({ meanCost }) => meanCost));
  const room = costs.width / strips.length - 1;
  const hasNumbers = room > em / 2 && strips.every(({ cost }) => surface.measure(tick(cost)) <= room);
  const bar = (box: Box, index: number, share: number): Box => {
    const { x, width } = columnOf(box, index, strips.length);
    const height = share * box.height;
    return { x: x + gapFor(width) / 2, y: box.y + box.height - height, width: width - gapFor(width), height };
  };
  const costBars = hasNumbers ? { ...costs, y: 1.2 * em, height: costs.height - 1.2 * em } : costs;
  function drawBar(box: Box, chosenShare: number, opacity: number) {
    const height = chosenShare * box.height;
    if (chosenShare < 1) surface.fill(box, "dim", opacity);
    // A fill is never thinner than a pixel, which would overstate a small share.
    if (chosenShare === 1 || height >= 0.5)
      surface.fill({ ...box, y: box.y + box.height - height, height }, "cover");
  }
  strips.forEach(({ cost, chosen, chosenShare, meanCost, meanHolders }, index) => {
    const costBar = bar(costBars, index, meanCost / (highest || 1));
    drawBar(costBar, chosenShare, 0.6);
    const type = { align: "center", colour: chosen ? "cover" : "muted", bold: chosen } as const;
    if (hasNumbers) surface.text(tick(cost), middle(costBar)[0], costBar.y - 0.55 * em, type);
    if ((meanHolders / individuals) * shares.height >= 0.25)
      drawBar(bar(shares, index, meanHolders / individuals), chosenShare, 1);
  });
  surface.text("cost", costs.x - em / 2, costs.y + costs.height - em / 2, { align: "right" });
  if (!hasNumbers)
    surface.text(tick(Number(highest.toPrecision(3))), costs.x + costs.width + em / 4, em / 2, {
      room: 3.2 * em,
    });
  if (shares.height === 0) return;
  surface.outline(shares, "rule");
  surface.text("share", shares.x - em / 2, middle(shares)[1], { align: "right" });
  surface.text("100%", shares.x + shares.width + em / 4, shares.y + 0.7 * em);
}

/** Length says what colour says: a short bar is covered once, a long one several times. */
function drawMarks({ surface, layout: { marks }, picture, coverage }: Drawing) {
  picture.marks.forEach(([uncovered, once, several], index) => {
    const row = rowOf(marks, index, picture.marks.length);
    const gap = gapFor(row.height);
    const bar = (share: number) => ({
      ...row,
      y: row.y + gap / 2,
      width: share * row.width,
      height: row.height - gap,
    });
    if (uncovered > 0 && row.height >= 7)
      drawCross(surface, row.x + 7, middle(row)[1], Math.min(6, 0.35 * row.height));
    else if (uncovered > 0) surface.fill({ ...bar(0.3), x: row.x + 0.7 * row.width }, "fault");
    else if (once >= several) surface.fill(bar(0.22), "coverTint");
    else surface.fill(bar(0.44), "cover");
    const times = coverage[picture.rows[index] ?? -1];
    if (times && row.height >= 1.1 * surface.em)
      surface.text(`${times}×`, row.x + row.width, middle(row)[1], { align: "right" });
  });
}

/** Whole numbers, counted from 1, for an axis that has no room to label every cell. */
function ticks(first: number, count: number, most: number) {
  return scaleLinear([first + 1, first + count], [0, 1])
    .ticks(Math.max(2, most))
    .filter(Number.isInteger);
}

function drawRowLabels({ surface, layout: { cells }, picture, description, together }: Drawing) {
  const [{ em }, { viewport, rows }] = [surface, picture];
  const height = cells.height / viewport.rows;
  const every = height >= 0.95 * em ? 1 : Math.ceil((1.2 * em) / height);
  // In a staircase, a few labels would say nothing of the rows between them.
  const isUnlabelled = together && every > 1;
  const places =
    every === 1 || description.rowNames
      ? Array.from({ length: Math.ceil(viewport.rows / every) }, (_, index) => viewport.top + every * index)
      : ticks(viewport.top, viewport.rows, cells.height / (3 * em)).map((row) => row - 1);
  let taken = -Infinity;
  for (const place of isUnlabelled ? [] : places) {
    const y = middle(rowOf(cells, place - viewport.top, viewport.rows))[1];
    if (every > 1 && y < taken + 1.1 * em) continue;
    taken = y;
    const top = clamp(y, cells.y + 0.3 * em, cells.y + cells.height - 0.4 * em);
    if (every > 1) surface.rule(cells.x - 3, y, cells.x, y, "muted");
    const row = together ? (rows[place - viewport.top] ?? place) : place;
    surface.text(rowLabel(description, row), cells.x - em / 2, top, {
      align: "right",
      room: cells.x - em / 2,
    });
  }
  const upright = { align: "center", upright: true, room: cells.height } as const;
  const [column, row] = description.nouns;
  if (isUnlabelled && cells.height < 13 * em)
    surface.text(plural(row), cells.x - em, middle(cells)[1], upright);
  else if (isUnlabelled) {
    surface.text(
      `${number(viewport.rows)} ${plural(row)}, by the first`,
      cells.x - 2.2 * em,
      middle(cells)[1],
      upright,
    );
    surface.text(`${column} to cover each`, cells.x - em, middle(cells)[1], upright);
  } else if (!description.rowNames) surface.text(row, 0.5 * em, middle(cells)[1], upright);
}

/** Marks where the staircase and the chosen columns end. In an overview it says what each part holds. */
function drawRegions({
  surface,
  layout: { cells, labels },
  picture,
  description,
  chosen,
  together,
}: Drawing) {
  if (!together) return;
  const [{ steps, ends, strips, isOverview }, { em }] = [picture, surface];
  const [stairsEnd = 0, chosenEnd = 0] = ends.map((end) => columnOf(cells, end, strips.length).x);
  const right = cells.x + cells.width;
  for (const x of new Set([stairsEnd, chosenEnd])) {
    if (x > cells.x && x < right - 1)
      surface.rule(x, 0, x, labels.y + (isOverview ? 2 * em : 0), "ink", { dash: [3, 3] });
  }
  const regions = [
    [cells.x, stairsEnd, steps, "chosen, and each adds a step", "steps"],
    [stairsEnd, chosenEnd, chosen - steps, "chosen, adding no row", "wasted"],
    [chosenEnd, right, description.columns - chosen, "not chosen", "others"],
  ] as const;
  for (const [from, to, columns, ...wordings] of isOverview ? regions : []) {
    const words = wordings.find((text) => surface.measure(text) < to - from - 4);
    if (columns === 0 || !words) continue;
    surface.text(number(columns), (from + to) / 2, labels.y + 0.85 * em, { align: "center", colour: "ink" });
    surface.text(words, (from + to) / 2, labels.y + 2 * em, { align: "center" });
  }
}

/** A label under each column. Tells whether they left room for the axis's title. */
function drawNames({ surface, layout: { labels }, picture: { strips } }: Drawing, names: string[]) {
  const room = labels.width / names.length - 3;
  const allFit = names.every((name) => surface.measure(name) <= room);
  const isLevel = allFit || room >= LEVEL_FROM * surface.em;
  // Bold type is a little wider, and must not be cut short for that.
  const level = { align: "center", ...(!allFit && { room }) } as const;
  names.forEach((name, index) => {
    const x = middle(columnOf(labels, index, names.length))[0];
    const bold = strips[index]?.chosen ?? false;
    const type = { colour: bold ? "cover" : "muted", bold } as const;
    if (isLevel) surface.text(name, x, labels.y + 0.8 * surface.em, { ...type, ...level });
    else
      surface.text(name, x, labels.y + 3, {
        ...type,
        align: "right",
        upright: true,
        room: labels.height - 3,
      });
  });
  return isLevel;
}

export function drawColumnTicks(surface: Surface, box: Box, first: number, count: number) {
  for (const place of ticks(first, count, box.width / (7 * surface.em))) {
    const x = middle(columnOf(box, place - 1 - first, count))[0];
    const centre = Math.min(x, surface.width - surface.measure(number(place)) / 2);
    surface.rule(x, box.y, x, box.y + 3, "muted");
    surface.text(number(place), centre, box.y + 0.9 * surface.em, { align: "center" });
  }
}

function drawColumnLabels(drawing: Drawing) {
  const { surface, layout, picture, description, together } = drawing;
  const [{ em }, { labels, shares }, { viewport, strips }] = [surface, layout, picture];
  if (picture.isOverview) return;
  const room = labels.width / viewport.columns;
  const word = room < SHARED_WORD_FROM * em ? sharedWord(description.columnNames) : "";
  // Numbers in order read better as an axis than on their sides.
  const isAxis = !description.columnNames && !together;
  const least = isAxis ? surface.measure(number(viewport.left + viewport.columns)) + 3 : 0.9 * em;
  const nameOf = ({ column }: Strip) => columnLabel(description, column).slice(word.length);
  if (room < least) drawColumnTicks(surface, labels, viewport.left, viewport.columns);
  else if (!drawNames(drawing, strips.map(nameOf))) return;

  const [noun] = description.nouns;
  const isPart = viewport.columns < description.columns;
  const part = isPart ? ` (${number(viewport.columns)} of ${number(description.columns)})` : "";
  const title = `${together ? `${plural(noun)}, the chosen ones first` : word.slice(0, -1).toLowerCase() || noun}${part}`;
  const [x, y] = [middle(labels)[0], labels.y + 2.05 * em];
  surface.text(title, x, y, { align: "center", room: labels.width });
  const note = "share: how much of the population holds it";
  const isFree = surface.measure(note) + surface.measure(title) / 2 + 3 * em < surface.width - x;
  if (shares.height > 0 && isFree) surface.text(note, surface.width, y, { align: "right" });
}

function drawPointed({ surface, layout, picture, pointed, together }: Drawing) {
  const [{ cells, labels, marks }, { strips, rows, viewport, image }] = [layout, picture];
  const x = pointed.pixel?.[0] ?? strips.findIndex(({ column }) => column === pointed.column);
  if (x >= 0) surface.fill(columnOf({ ...cells, y: 0, height: labels.y }, x, strips.length), "pointed", 0.55);
  if (pointed.row === undefined) return;
  const y = together
    ? rows.indexOf(pointed.row)
    : Math.floor(((pointed.row - viewport.top) * image.height) / viewport.rows);
  const band = { ...cells, width: marks.x + marks.width - cells.x };
  if (y >= 0 && y < image.height) surface.fill(rowOf(band, y, image.height), "pointed", 0.55);
}

export function drawMatrix(drawing: Drawing) {
  for (const part of [
    drawBands,
    drawPointed,
    drawCells,
    drawRegions,
    drawStrips,
    drawMarks,
    drawRowLabels,
    drawColumnLabels,
  ])
    part(drawing);
}
