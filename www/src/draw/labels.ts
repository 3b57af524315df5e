// Names beside points, kept clear of each other.

import { type Box, clamp, type Point, type Surface } from "./surface";

/** In ems. Pointing gives the whole of a longer name. */
const LONGEST = 8;

function overlap(a: Box, b: Box) {
  const across = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  const down = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  return Math.max(0, across) * Math.max(0, down);
}

/** Each goes below, above or beside its point: wherever it hides the least. */
export function drawLabels(
  surface: Surface,
  frame: Box,
  labels: { text: string; place: Point; isStrong?: boolean }[],
  obstacles: Box[],
) {
  const { em } = surface;
  const dots = labels.map(({ place: [x, y] }) => ({ x: x - em / 2, y: y - em / 2, width: em, height: em }));
  const taken = [...obstacles, ...dots];
  for (const label of labels) {
    const [text, [x, y]] = [surface.shortened(label.text, LONGEST * em), label.place];
    const width = surface.measure(text) + 4;
    const corners: Point[] = [
      [x - width / 2, y + 0.6 * em],
      [x - width / 2, y - 1.6 * em],
      [x + 0.6 * em, y - em / 2],
      [x - width - 0.6 * em, y - em / 2],
    ];
    const boxes = corners.map(([left, top]) => ({
      x: clamp(left, frame.x, frame.x + frame.width - width),
      y: clamp(top, frame.y, frame.y + frame.height - em),
      width,
      height: em,
    }));
    const hidden = (box: Box) => taken.reduce((sum, other) => sum + overlap(box, other), 0);
    const best = boxes.reduce((a, b) => (hidden(b) < hidden(a) ? b : a));
    taken.push(best);
    surface.text(text, best.x + 2, best.y + em / 2, label.isStrong ? { colour: "cover", halo: true } : {});
  }
}
