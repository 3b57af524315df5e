// A view as a PNG, with its title and legend. It is drawn again, sharp enough for a slide.

import { download } from "../download";
import { drawMark, type Key, markWidth } from "./legend";
import { Surface } from "./surface";

const SLIDE_PIXELS = 1920;

export function savePng(
  name: string,
  title: string,
  legend: readonly Key[],
  onScreen: Surface,
  draw: (surface: Surface) => unknown,
) {
  const { em, palette, width, height } = onScreen;
  const density = Math.max(onScreen.density, SLIDE_PIXELS / (width + 2 * em));
  const view = new Surface(document.createElement("canvas"), width, height, em, palette, density);
  draw(view);
  const places: [Key, number, number][] = [];
  let [x, y] = [em, 3 * em];
  for (const key of legend) {
    const width = (markWidth(key) + 1.4) * em + view.measure(key.label);
    if (x > em && x + width > view.width + 2 * em) [x, y] = [em, y + 1.5 * em];
    places.push([key, x, y]);
    x += width;
  }
  const top = y + 1.2 * em;
  const canvas = document.createElement("canvas");
  const sheet = new Surface(canvas, view.width + 2 * em, top + view.height + em, em, palette, density);
  sheet.text(title, em, 1.4 * em, { colour: "ink", bold: true, room: view.width });
  for (const [key, left, middle] of places) {
    const width = markWidth(key) * em;
    drawMark(sheet, key, { x: left, y: middle - 0.45 * em, width, height: 0.9 * em });
    sheet.text(key.label, left + width + 0.4 * em, middle);
  }
  sheet.context.drawImage(view.context.canvas, em, Math.round(top), view.width, view.height);
  canvas.toBlob((png) => png && download(`coverlab-${name}.png`, png));
}
