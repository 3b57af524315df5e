// Which part of the matrix a zoom or a pan leaves in view.

import type { Viewport } from "../../../wasm/coverlab";
import { type Box, clamp, type Point } from "../../draw/surface";
import { shown } from "../../state/playback";
import { setViewport, viewport } from "../../state/rasters";

const LARGEST_CELL = 64;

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

export function pan(box: Box, across: number, down: number) {
  change((now) => ({
    ...now,
    left: now.left - (across * now.columns) / box.width,
    top: now.top - (down * now.rows) / box.height,
  }));
}
