// Zoom and pan, by wheel, drag, pinch and buttons.

import type { Viewport } from "../../../wasm/coverlab";
import { type Box, clamp, type Point } from "../../draw/surface";
import { shown } from "../../state/playback";
import { setViewport, viewport } from "../../state/rasters";

const LARGEST_CELL = 64;
const WHEEL_PIXELS_PER_DOUBLING = 250;
const PIXELS_PER_WHEEL_LINE = 30;

function change(how: (now: Viewport, rows: number, columns: number) => Viewport) {
  const description = shown.peek()?.description;
  const now = viewport.peek() ?? shown.peek()?.snapshot.matrix?.viewport;
  if (!description || !now) return false;
  const next = how(now, description.rows, description.columns);
  next.left = clamp(next.left, 0, description.columns - next.columns);
  next.top = clamp(next.top, 0, description.rows - next.rows);
  const hasMoved = (["left", "top", "columns", "rows"] as const).some(
    (part) => Math.abs(next[part] - now[part]) > 1e-6,
  );
  if (hasMoved) setViewport(next);
  return hasMoved;
}

/** Works on the more crowded direction first, so that cells tend to squares. Tells whether it could. */
export function zoom(
  box: Box,
  factor: number,
  [x, y]: Point = [box.x + box.width / 2, box.y + box.height / 2],
) {
  return change((now, allRows, allColumns) => {
    const [width, height] = [box.width / now.columns, box.height / now.rows];
    const cropped = [now.columns < allColumns ? width : 0, now.rows < allRows ? height : 0];
    const size =
      factor > 1 ? Math.min(LARGEST_CELL, factor * Math.min(width, height)) : factor * Math.max(...cropped);
    const towards = factor > 1 ? Math.max : Math.min;
    const columns = Math.min(allColumns, box.width / towards(width, size));
    const rows = Math.min(allRows, box.height / towards(height, size));
    const left = now.left + clamp((x - box.x) / box.width, 0, 1) * (now.columns - columns);
    return { left, top: now.top + clamp((y - box.y) / box.height, 0, 1) * (now.rows - rows), columns, rows };
  });
}

function pan(box: Box, across: number, down: number) {
  change((now) => ({
    ...now,
    left: now.left - (across * now.columns) / box.width,
    top: now.top - (down * now.rows) / box.height,
  }));
}

export function listenForGestures(canvas: HTMLCanvasElement, cells: () => Box) {
  const touches = new Map<number, Point>();
  const onWheel = (event: WheelEvent) => {
    const pixels = event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_WHEEL_LINE);
    // A wheel that can zoom no further scrolls the page as usual.
    if (zoom(cells(), 2 ** (-pixels / WHEEL_PIXELS_PER_DOUBLING), [event.offsetX, event.offsetY]))
      event.preventDefault();
  };
  canvas.addEventListener("wheel", onWheel, { passive: false });
  canvas.addEventListener("pointerdown", ({ pointerId, offsetX, offsetY }) => {
    canvas.setPointerCapture(pointerId);
    touches.set(pointerId, [offsetX, offsetY]);
  });
  canvas.addEventListener("lostpointercapture", ({ pointerId }) => touches.delete(pointerId));
  canvas.addEventListener("pointermove", ({ pointerId, offsetX: x, offsetY: y }) => {
    const before = touches.get(pointerId);
    if (!before) return;
    const other = [...touches].find(([id]) => id !== pointerId)?.[1];
    const apart = (from: Point, to: Point) => Math.max(1, Math.hypot(from[0] - to[0], from[1] - to[1]));
    if (other) zoom(cells(), apart([x, y], other) / apart(before, other), other);
    else pan(cells(), x - before[0], y - before[1]);
    touches.set(pointerId, [x, y]);
  });
  canvas.tabIndex = 0;
  canvas.addEventListener("keydown", (event) => {
    const across = { ArrowLeft: 1, ArrowRight: -1 }[event.key] ?? 0;
    const down = { ArrowUp: 1, ArrowDown: -1 }[event.key] ?? 0;
    if (!event.shiftKey || across + down === 0) return;
    event.preventDefault();
    pan(cells(), (across * cells().width) / 4, (down * cells().height) / 4);
  });
}
