// A canvas to draw on in CSS pixels, with the page's colours and type.
//
// Without a GPU, many convex shapes are filled far sooner than one path that holds them all.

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

const [REGULAR, BOLD] = [400, 600];

/** Most labels of a frame are those of the last. */
const widths = new Map<string, number>();
const MOST_WIDTHS = 2_000;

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
  private weight: number = REGULAR;

  /** `em` is the size of the type. Clears the canvas to the paper's colour. */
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
    // An opaque canvas is copied to the screen, where another is blended.
    const context = canvas.getContext("2d", { alpha: !canvas.isConnected });
    if (!context) throw new Error("this browser cannot draw on a canvas");
    this.context = context;
    context.setTransform(density, 0, 0, density, 0, 0);
    this.fill({ x: 0, y: 0, width: width + 1, height: height + 1 }, "paper");
    context.textBaseline = "middle";
    context.lineJoin = "round";
    context.font = `${em}px ${FONT}`;
  }

  private snap(value: number) {
    return Math.round(value * this.density) / this.density;
  }

  /** Edges fall on device pixels, so that they are sharp and neighbours leave no seam. */
  private snapped({ x, y, width, height }: Box): [number, number, number, number] {
    const left = this.snap(x);
    const top = this.snap(y);
    const least = 1 / this.density;
    return [
      left,
      top,
      Math.max(this.snap(x + width) - left, least),
      Math.max(this.snap(y + height) - top, least),
    ];
  }

  private dip(colour: Colour, opacity = 1) {
    this.context.fillStyle = this.palette[colour];
    this.context.globalAlpha = opacity;
    return this.context;
  }

  private takePen(colour: Colour, { width = 1, dash = [] }: Pen) {
    this.context.strokeStyle = this.palette[colour];
    this.context.globalAlpha = 1;
    this.context.lineWidth = width;
    this.context.setLineDash(dash);
    return this.context;
  }

  fill(box: Box, colour: Colour, opacity = 1) {
    const [x, y, width, height] = this.snapped(box);
    this.dip(colour, opacity).fillRect(x, y, width, height);
  }

  outline(box: Box, colour: Colour, pen: Pen = {}) {
    const [x, y, width, height] = this.snapped(box);
    this.takePen(colour, pen).strokeRect(x + 0.5, y + 0.5, width - 1, height - 1);
  }

  fillPath(path: Path2D, colour: Colour, opacity = 1) {
    this.dip(colour, opacity).fill(path);
  }

  /** Makes the context's own path, which is quicker than a new `Path2D`. A null point breaks it. */
  private trace(points: readonly (Point | null)[]) {
    this.context.beginPath();
    points.forEach((point, index) => {
      if (point && points[index - 1]) this.context.lineTo(point[0], point[1]);
      else if (point) this.context.moveTo(point[0], point[1]);
    });
  }

  polygon(points: readonly Point[], colour: Colour, opacity = 1) {
    this.trace(points);
    this.dip(colour, opacity).fill();
  }

  dot([x, y]: Point, radius: number, colour: Colour) {
    this.context.beginPath();
    this.context.arc(x, y, Math.max(0, radius), 0, 2 * Math.PI);
    this.dip(colour).fill();
  }

  stroke(path: Path2D, colour: Colour, pen: Pen = {}) {
    this.takePen(colour, pen).stroke(path);
  }

  /** A null point breaks the line. */
  line(points: readonly (Point | null)[], colour: Colour, pen: Pen = {}) {
    this.trace(points);
    this.takePen(colour, pen).stroke();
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
    for (let offset = 0; offset < width + height; offset += 6) {
      const ends: Point[] = [
        [x + offset, y],
        [x + offset - height, y + height],
      ];
      this.line(ends, "fault");
    }
    this.context.restore();
  }

  /** Stretches a raster over a box without blurring it. */
  image(raster: ImageData, box: Box) {
    if (scratch.width !== raster.width || scratch.height !== raster.height)
      [scratch.width, scratch.height] = [raster.width, raster.height];
    scratch.getContext("2d")?.putImageData(raster, 0, 0);
    this.context.imageSmoothingEnabled = false;
    this.context.globalAlpha = 1;
    this.context.drawImage(scratch, ...this.snapped(box));
  }

  measure(text: string) {
    if (widths.size > MOST_WIDTHS) widths.clear();
    const key = `${this.weight} ${this.em} ${text}`;
    const width = widths.get(key) ?? this.context.measureText(text).width;
    widths.set(key, width);
    return width;
  }

  text(text: string, x: number, y: number, type: Type = {}) {
    const { context } = this;
    const isPlain = !type.bold && !type.upright;
    if (!isPlain) context.save();
    this.weight = type.bold ? BOLD : REGULAR;
    if (type.bold) context.font = `${BOLD} ${this.em}px ${FONT}`;
    if (type.upright) context.transform(0, -1, 1, 0, x - y, x + y);
    const shown = this.shortened(text, type.room);
    context.textAlign = type.align ?? "left";
    if (type.halo) this.takePen("paper", { width: 4 }).strokeText(shown, x, y);
    this.dip(type.colour ?? "muted").fillText(shown, x, y);
    if (!isPlain) context.restore();
    this.weight = REGULAR;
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
