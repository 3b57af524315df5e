// A canvas to draw on in CSS pixels, with the page's colours and type.

import type { Colour, Palette } from "./palette";

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export type Point = readonly [x: number, y: number];

export interface Pen {
  width?: number;
  dash?: readonly number[] | undefined;
}

export interface Type {
  colour?: Colour;
  align?: CanvasTextAlign;
  bold?: boolean;
  /** Longer text is cut short with an ellipsis. */
  room?: number;
  /** Reads from bottom to top. */
  upright?: boolean;
  /** Clears a little space, for text that stands on lines. */
  halo?: boolean;
}

export const FONT = 'system-ui, "Segoe UI", Roboto, "Helvetica Neue", Arial, sans-serif';

export const contains = (box: Box, [x, y]: Point) =>
  x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height;

export const clamp = (value: number, low: number, high: number) => Math.max(low, Math.min(high, value));

/** What a chart may use if it is also to be saved as SVG. */
export type Sheet = Pick<
  Surface,
  "em" | "width" | "height" | "measure" | "text" | "line" | "rule" | "fill" | "polygon" | "dot"
>;

export class Surface {
  readonly context: CanvasRenderingContext2D;

  /** `em` is the size of the type. Clears the canvas. */
  constructor(
    canvas: HTMLCanvasElement,
    readonly width: number,
    readonly height: number,
    readonly em: number,
    readonly palette: Palette,
    readonly density: number,
  ) {
    const [across, down] = [Math.round(width * density), Math.round(height * density)];
    if (canvas.width !== across || canvas.height !== down) [canvas.width, canvas.height] = [across, down];
    const context = canvas.getContext("2d");
    if (!context) throw new Error("this browser cannot draw on a canvas");
    this.context = context;
    context.setTransform(density, 0, 0, density, 0, 0);
    context.clearRect(0, 0, width + 1, height + 1);
    context.textBaseline = "middle";
    context.lineJoin = "round";
    context.font = `${em}px ${FONT}`;
  }

  /** Edges fall on device pixels, so that they are sharp and neighbours leave no seam. */
  private snapped({ x, y, width, height }: Box): [number, number, number, number] {
    const snap = (value: number) => Math.round(value * this.density) / this.density;
    const span = (from: number, size: number) => Math.max(snap(from + size) - snap(from), 1 / this.density);
    return [snap(x), snap(y), span(x, width), span(y, height)];
  }

  fill(box: Box, colour: Colour, opacity = 1) {
    this.context.fillStyle = this.palette[colour];
    this.context.globalAlpha = opacity;
    this.context.fillRect(...this.snapped(box));
    this.context.globalAlpha = 1;
  }

  outline(box: Box, colour: Colour, pen: Pen = {}) {
    const [x, y, width, height] = this.snapped(box);
    const path = new Path2D();
    path.rect(x + 0.5, y + 0.5, width - 1, height - 1);
    this.stroke(path, colour, pen);
  }

  fillPath(path: Path2D, colour: Colour, opacity = 1) {
    this.context.fillStyle = this.palette[colour];
    this.context.globalAlpha = opacity;
    this.context.fill(path);
    this.context.globalAlpha = 1;
  }

  polygon(points: readonly Point[], colour: Colour, opacity = 1) {
    this.fillPath(new Path2D(`M${points.join("L")}z`), colour, opacity);
  }

  dot(centre: Point, radius: number, colour: Colour) {
    this.fillPath(circle(centre, radius), colour);
  }

  stroke(path: Path2D, colour: Colour, { width = 1, dash = [] }: Pen = {}) {
    this.context.strokeStyle = this.palette[colour];
    this.context.lineWidth = width;
    this.context.setLineDash([...dash]);
    this.context.stroke(path);
  }

  /** A null point breaks the line. */
  line(points: readonly (Point | null)[], colour: Colour, pen: Pen = {}) {
    const path = new Path2D();
    points.forEach((point, index) => {
      if (point && points[index - 1]) path.lineTo(...point);
      else if (point) path.moveTo(...point);
    });
    this.stroke(path, colour, pen);
  }

  rule(x1: number, y1: number, x2: number, y2: number, colour: Colour, pen: Pen = {}) {
    const sharp = (value: number) => (Math.floor(value * this.density) + 0.5) / this.density;
    const ends: Point[] = [
      [sharp(x1), sharp(y1)],
      [sharp(x2), sharp(y2)],
    ];
    this.line(ends, colour, pen);
  }

  /** Draws nothing outside the box. */
  within(box: Box, draw: () => void) {
    this.context.save();
    this.context.clip(rectangle(box));
    draw();
    this.context.restore();
  }

  /** Stripes mark a non-cover for those who cannot tell its colour. */
  hatch(path: Path2D, { x, y, width, height }: Box) {
    this.fillPath(path, "faultTint");
    this.context.save();
    this.context.clip(path);
    const stripes = new Path2D();
    for (let offset = 0; offset < width + height; offset += 6) {
      stripes.moveTo(x + offset, y);
      stripes.lineTo(x + offset - height, y + height);
    }
    this.stroke(stripes, "fault");
    this.context.restore();
  }

  /** Stretches a raster over a box without blurring it. */
  image(raster: ImageData, box: Box) {
    scratch.width = raster.width;
    scratch.height = raster.height;
    scratch.getContext("2d")?.putImageData(raster, 0, 0);
    this.context.imageSmoothingEnabled = false;
    this.context.drawImage(scratch, ...this.snapped(box));
  }

  measure(text: string) {
    return this.context.measureText(text).width;
  }

  text(text: string, x: number, y: number, type: Type = {}) {
    const { context } = this;
    context.save();
    if (type.bold) context.font = `600 ${this.em}px ${FONT}`;
    const shown = this.shortened(text, type.room);
    context.textAlign = type.align ?? "left";
    context.translate(x, y);
    if (type.upright) context.rotate(-Math.PI / 2);
    if (type.halo) {
      context.setLineDash([]);
      context.strokeStyle = this.palette.paper;
      context.lineWidth = 4;
      context.strokeText(shown, 0, 0);
    }
    context.fillStyle = this.palette[type.colour ?? "muted"];
    context.fillText(shown, 0, 0);
    context.restore();
  }

  shortened(text: string, room: number | undefined) {
    const width = room === undefined ? 0 : this.measure(text);
    if (room === undefined || width <= room) return text;
    return `${text.slice(0, Math.max(1, Math.floor((text.length * room) / width) - 2))}…`;
  }

  /** Says why there is nothing to draw. */
  note(text: string, box: Box = { x: 0, y: 0, width: this.width, height: this.height }) {
    this.text(text, box.x + box.width / 2, box.y + box.height / 2, { align: "center", room: box.width });
  }
}

const scratch = document.createElement("canvas");

export function circle([x, y]: Point, radius: number) {
  const path = new Path2D();
  path.arc(x, y, Math.max(0, radius), 0, 2 * Math.PI);
  return path;
}

export function rectangle({ x, y, width, height }: Box) {
  const path = new Path2D();
  path.rect(x, y, width, height);
  return path;
}
