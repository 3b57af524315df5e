// The coverage matrix.

import { useSignal } from "@preact/signals";
import { useEffect, useRef } from "preact/hooks";
import type { Key } from "../../draw/legend";
import { contains, type Point, type Surface } from "../../draw/surface";
import { columnCount, columnLabel, columnName, coverageText, rowCount, rowName } from "../../names";
import { clickOnColumn } from "../../state/building-block";
import { edit } from "../../state/changes";
import { emUpTo } from "../../state/display";
import { isChosenFirst } from "../../state/look";
import { place } from "../../state/navigation";
import type { Shown } from "../../state/playback";
import { pointed } from "../../state/pointer";
import { isEditing, isPractising, togglePick } from "../../state/practice";
import { makeRoom, setChosenFirst, setViewport, viewport } from "../../state/rasters";
import { capitalised, count, list, number, percent, plural } from "../../text";
import { Check } from "../../widgets/fields";
import { Figure, type Hit } from "../../widgets/figure";
import { listenForGestures } from "../../widgets/gestures";
import { IconButton } from "../../widgets/icon";
import { drawMatrix } from "./draw";
import { type Layout, largestEm, layOut, pixelsIn } from "./layout";
import { pan, zoom } from "./viewport";

function legendOf({ nouns: [column, row], aim }: Shown["description"], isStaircase: boolean): Key[] {
  const cells: Key[] = isStaircase
    ? [
        { label: `covers the ${row} first`, colour: "cover", mark: "box" },
        { label: "waste: covers it again", colour: "coverTint", mark: "box" },
        { label: "not chosen", colour: "rule", mark: "box" },
      ]
    : [
        { label: `chosen ${column}`, colour: "cover", mark: "box" },
        { label: "other", colour: "dim", mark: "box" },
      ];
  return [
    ...cells,
    { label: aim === "times" ? "too seldom" : "uncovered", colour: "fault", mark: "cross" },
    { label: aim === "times" ? "just enough" : "once", colour: "coverTint", mark: "short" },
    { label: "more often", colour: "cover", mark: "long" },
  ];
}

const MOST_NAMED = 20;

/** Whose columns are lit, and what they come to. */
function describeSelection({ description, look: { focus }, snapshot: { selection, status, rival } }: Shown) {
  const isBudget = description.aim === "budget";
  const best =
    status.bestCost !== null
      ? `best ${isBudget ? "choice" : "cover"}`
      : rival
        ? "taken so far"
        : "best individual";
  const whose =
    focus.kind === "individual"
      ? `individual ${focus.rank + 1}`
      : { best, own: place.value === "answer" ? "the answer" : "your choice", offspring: "the offspring" }[
          focus.kind
        ];
  const left = isBudget ? `, leaves ${number(selection.value)} uncovered` : "";
  return `${whose}: ${columnCount(description, selection.size)}, cost ${number(selection.cost)}${left}`;
}

function summarise(shown: Shown) {
  const { description, snapshot } = shown;
  const { columns, size, uncovered, once, several } = snapshot.selection;
  const names = columns.slice(0, MOST_NAMED).map((column) => columnLabel(description, column));
  const [column, row] = description.nouns.map((noun) => capitalised(plural(noun)));
  const [few, enough, more] =
    description.aim === "times"
      ? ["covered too seldom", "just enough", "more often"]
      : ["uncovered", "covered once", "several times"];
  const rows = `${row}: ${number(uncovered)} ${few}, ${number(once)} ${enough}, ${number(several)} ${more}.`;
  const missing =
    uncovered > 0 && description.aim !== "budget" ? `, ${rowCount(description, uncovered)} ${few}` : "";
  return `${capitalised(describeSelection(shown))}${missing}. ${column}: ${list(names, MOST_NAMED, size) || "none"}. ${rows}`;
}

function hitAt({ snapshot, description }: Shown, layout: Layout, [x, y]: Point): Hit | undefined {
  const { cells, marks, labels } = layout;
  const picture = snapshot.matrix;
  if (!picture || y > labels.y + labels.height || x < cells.x || x > marks.x + marks.width) return;
  const { image, probe } = picture;
  const across = Math.min(image.width - 1, Math.floor(((x - cells.x) / cells.width) * image.width));
  const down = Math.max(
    0,
    Math.min(image.height - 1, Math.floor(((y - cells.y) / cells.height) * image.height)),
  );
  const strip = picture.strips[across];
  const [onColumn, onRow] = [x < cells.x + cells.width, y >= cells.y && y < cells.y + cells.height];
  if (!strip || !(onColumn || onRow)) return;
  const row = picture.rows[down] ?? 0;
  const individuals = snapshot.population?.slices.length;
  const isCell = contains(cells, [x, y]);
  const lines = probe && [
    onColumn &&
      `${columnName(description, strip.column)}: cost ${number(strip.cost)}, ${strip.chosen ? "chosen" : "not chosen"}`,
    onColumn &&
      `covers ${rowCount(description, probe.rowsOfColumn)}${isCell ? (probe.isOne ? ", this one too" : ", but not this one") : ""}`,
    onColumn && individuals && `held by ${percent(strip.holders / individuals)} of the population`,
    onRow && `${rowName(description, probe.row)}: ${coverageText(probe.timesCovered)}`,
    isCell &&
      probe.rows * probe.columns > 1 &&
      `This dot: ${rowCount(description, probe.rows)} × ${columnCount(description, probe.columns)}, ${count(probe.ones, "one")}. Zoom in for more.`,
  ];
  const flip = () => void edit({ row: row + 1, column: strip.column + 1 });
  const pick = isPractising.peek() ? () => togglePick(strip.column) : clickOnColumn(strip.column);
  return {
    lines: lines?.filter((line) => typeof line === "string"),
    target: { pixel: [across, down], ...(onRow && { row }), ...(onColumn && { column: strip.column }) },
    click: isEditing.peek() && isCell ? flip : onColumn ? pick : undefined,
  };
}

export function MatrixView({ shown }: { shown: Shown }) {
  const { snapshot, description, look } = shown;
  const size = useSignal({ width: 0, height: 0 });
  const em = emUpTo(largestEm(size.value, description));
  const layout = layOut(size.value, em, description, snapshot.population !== null && !look.own);
  const cells = useRef(layout.cells);
  cells.current = layout.cells;
  const pixels = pixelsIn(layout.cells);
  const target = pointed.value;

  useEffect(() => makeRoom("matrixPixels", size.peek().width > 0 ? pixels : null), pixels);
  const isTogether = look.matrix?.together ?? false;

  function draw(surface: Surface) {
    if (!snapshot.matrix) return;
    const individuals = snapshot.population?.slices.length ?? 0;
    surface.context.canvas.classList.toggle("pannable", viewport.peek() !== null);
    drawMatrix({
      surface,
      layout,
      picture: snapshot.matrix,
      description,
      individuals,
      coverage: snapshot.selection.coverage,
      together: isTogether,
      chosen: snapshot.selection.size,
      pointed: target,
    });
    return (point: Point) => hitAt(shown, layout, point);
  }

  const tools = (
    <>
      <Check label="chosen first" value={isChosenFirst.value} onChange={setChosenFirst} />
      <IconButton icon="plus" label="Zoom in" onClick={() => zoom(layout.cells, 2)} />
      <IconButton icon="minus" label="Zoom out" onClick={() => zoom(layout.cells, 1 / 2)} />
      {viewport.value && (
        <button type="button" class="quiet" onClick={() => setViewport(null)}>
          Fit
        </button>
      )}
    </>
  );

  return (
    <Figure
      name="matrix"
      title="Coverage matrix"
      subtitle={describeSelection(shown)}
      summary={summarise(shown)}
      legend={legendOf(description, isTogether)}
      size={size}
      em={em}
      draw={draw}
      listen={(canvas) =>
        listenForGestures(canvas, {
          zoom: (...how) => zoom(cells.current, ...how),
          pan: (...how) => pan(cells.current, ...how),
        })
      }
      tools={tools}
    />
  );
}
