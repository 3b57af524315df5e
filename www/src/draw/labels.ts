// Names beside points, kept clear of each other.

import { type Box, clamp, type Point, type Sheet, type Type } from "./surface";

/** In ems. Pointing gives the whole of a longer name. */
const LONGEST = 8;

export interface Label {
  text: string;
  place: Point;
  /** How far its mark reaches from there, and how wide the text may be. */
  clear?: number;
  room?: number;
  type?: Type;
  /** It is left out if it would hide anything. */
  isOptional?: boolean;
}

/** Bold type is about so much wider. */
const BOLD = 1.1;
/** A long name that the frame pushes back would lie on its own mark, which is so much worse to hide. */
const OWN_MARK = 20;

function overlap(a: Box, b: Box) {
  const across = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  const down = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  return Math.max(0, across) * Math.max(0, down);
}

/** Each goes below, above or beside its point: wherever it hides the least. */
export function drawLabels(sheet: Sheet, frame: Box, labels: readonly Label[], obstacles: Box[]) {
  const { em } = sheet;
  const marks = labels.map(({ place: [x, y], clear = em / 2 }) => ({
    x: x - clear,
    y: y - clear,
    width: 2 * clear,
    height: 2 * clear,
  }));
  const taken = [...obstacles, ...marks];
  for (const [index, label] of labels.entries()) {
    const { text, place, clear = em / 2, room = LONGEST * em, type, isOptional } = label;
    const [[x, y], gap] = [place, clear + 0.1 * em];
    const width = Math.min(room, sheet.measure(text) * (type?.bold ? BOLD : 1)) + 4;
    const corners: Point[] = [
      [x - width / 2, y + gap],
      [x - width / 2, y - gap - em],
      [x + gap, y - em / 2],
      [x - width - gap, y - em / 2],
      ...[y + gap, y - gap - em].flatMap((top): Point[] => [
        [x, top],
        [x - width, top],
      ]),
    ];
    const boxes = corners.map(([left, top]) => ({
      x: clamp(left, frame.x, frame.x + frame.width - width),
      y: clamp(top, frame.y, frame.y + frame.height - em),
      width,
      height: em,
    }));
    const hidden = (box: Box) =>
      taken.reduce((sum, other) => sum + overlap(box, other) * (other === marks[index] ? OWN_MARK : 1), 0);
    const best = boxes.reduce((a, b) => (hidden(b) < hidden(a) ? b : a));
    if (isOptional && hidden(best) > 0) continue;
    taken.push(best);
    sheet.text(text, best.x + width / 2, best.y + em / 2, { ...type, align: "center", room });
  }
}
