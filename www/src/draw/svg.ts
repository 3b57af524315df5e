// A picture as SVG, drawn as on a canvas: for a document, or as a file that stands alone with its title and legend.

import { download } from "../download";
import { drawDiamond, drawFrame, type Key } from "./legend";
import { type Colour, palettes } from "./palette";
import { type Box, FONT, type Pen, type Point, type Sheet, Surface, type Type } from "./surface";

/** A slide's shape, and type that reads from the back of a room. */
const SLIDE = { width: 960, height: 540, em: 16 };
const ANCHORS: Partial<Record<CanvasTextAlign, string>> = { center: "middle", right: "end" };
/** A file is for print and slides, whatever the page's theme. */
const PALETTE = palettes.light;

type Attributes = Record<string, string | number | undefined>;

const short = (value: number) => Math.round(100 * value) / 100;
const listed = (points: readonly Point[]) => points.map((point) => point.map(short).join()).join(" ");

/** The serializer escapes markup, but would pass on the characters that XML forbids. */
const legal = (text: string) => text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ");

function element(parent: Element | undefined, name: string, attributes: Attributes, text?: string) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes))
    if (value !== undefined) made.setAttribute(key, String(typeof value === "number" ? short(value) : value));
  if (text !== undefined) made.textContent = legal(text);
  parent?.append(made);
  return made;
}

class SvgSheet implements Sheet {
  private readonly ruler: Surface;

  constructor(
    private readonly group: Element,
    readonly width: number,
    readonly height: number,
    readonly em = SLIDE.em,
  ) {
    this.ruler = new Surface(document.createElement("canvas"), 1, 1, em, PALETTE, 1);
  }

  measure(text: string) {
    return this.ruler.measure(text);
  }

  line(points: readonly (Point | null)[], colour: Colour, { width = 1, dash }: Pen = {}) {
    const steps = points.map((point, index) =>
      point ? (points[index - 1] ? "L" : "M") + listed([point]) : "",
    );
    const pen = {
      stroke: PALETTE[colour],
      "stroke-width": width,
      "stroke-dasharray": dash?.join() || undefined,
    };
    element(this.group, "path", { d: steps.join(""), fill: "none", ...pen });
  }

  rule(x1: number, y1: number, x2: number, y2: number, colour: Colour, pen: Pen = {}) {
    const [from, to]: [Point, Point] = [
      [x1, y1],
      [x2, y2],
    ];
    this.line([from, to], colour, pen);
  }

  fill(box: Box, colour: Colour, opacity = 1) {
    element(this.group, "rect", { ...box, fill: PALETTE[colour], "fill-opacity": opacity });
  }

  polygon(points: readonly Point[], colour: Colour, opacity = 1) {
    element(this.group, "polygon", {
      points: listed(points),
      fill: PALETTE[colour],
      "fill-opacity": opacity,
    });
  }

  dot([cx, cy]: Point, r: number, colour: Colour) {
    element(this.group, "circle", { cx, cy, r, fill: PALETTE[colour] });
  }

  text(text: string, x: number, y: number, type: Type = {}) {
    const attributes = {
      x,
      // Slide programs ignore `dominant-baseline`.
      y: y + 0.35 * this.em,
      fill: PALETTE[type.colour ?? "muted"],
      "text-anchor": ANCHORS[type.align ?? "left"],
      "font-weight": type.bold ? 600 : undefined,
      ...(type.halo && {
        stroke: PALETTE.paper,
        "stroke-width": 3,
        "stroke-linejoin": "round",
        "paint-order": "stroke",
      }),
      transform: type.upright ? `rotate(-90 ${short(x)} ${short(y)})` : undefined,
    };
    element(this.group, "text", attributes, this.ruler.shortened(text, type.room));
  }

  /** Writes as many lines as it takes, and gives the height of the next. */
  paragraph(text: string, x: number, y: number, room: number, type: Type = {}) {
    const lines: string[] = [];
    for (const word of text.split(" ")) {
      const longer = `${lines.at(-1)} ${word}`;
      if (lines.length > 0 && this.measure(longer) <= room) lines[lines.length - 1] = longer;
      else lines.push(word);
    }
    for (const [index, line] of lines.entries())
      this.text(line, x, y + 1.35 * this.em * index, { ...type, room });
    return y + 1.35 * this.em * lines.length;
  }

  mark({ mark, colour, dash }: Key, x: number, y: number, width: number) {
    if (mark === "line") this.rule(x, y, x + width, y, colour, { width: 2, dash });
    else if (mark === "dot") this.dot([x + width / 2, y], this.em / 4, colour);
    else if (mark === "diamond") drawDiamond(this, [x + width / 2, y], 0.4 * this.em, colour);
    else if (mark === "outline") drawFrame(this, [x + width / 2, y], 0.35 * this.em, colour);
    else this.fill({ x, y: y - 0.4 * this.em, width, height: 0.8 * this.em }, colour);
  }
}

interface Size {
  width: number;
  height: number;
  em: number;
}

/** A picture for a document, which scales with the page. Without a summary it is an ornament. */
export function svgOf(
  { width, height, em }: Size,
  summary: string | undefined,
  draw: (sheet: SvgSheet) => unknown,
) {
  const told =
    summary === undefined ? { "aria-hidden": "true" } : { role: "img", "aria-label": legal(summary) };
  const root = element(undefined, "svg", { viewBox: `0 0 ${width} ${height}`, "font-size": em, ...told });
  draw(new SvgSheet(root, width, height, em));
  return root;
}

export const svgMark = (key: Key, em: number) =>
  svgOf({ width: em, height: em, em }, undefined, (sheet) => sheet.mark(key, 0.1 * em, em / 2, 0.8 * em));

export interface Chart {
  title: string;
  /** Lines under the title. */
  notes: readonly string[];
  summary: string;
  legend: readonly Key[];
  draw(sheet: Sheet): unknown;
}

export function saveSvg(name: string, { title, notes, summary, legend, draw }: Chart) {
  const { width, em } = SLIDE;
  const root = element(undefined, "svg", { "font-family": FONT, "font-size": em, role: "img" });
  element(root, "title", {}, title);
  element(root, "desc", {}, summary);
  element(root, "rect", { width: "100%", height: "100%", fill: PALETTE.paper });
  const head = new SvgSheet(element(root, "g", { id: "heading" }), width, 0);
  let y = head.paragraph(title, em, 1.4 * em, width - 6 * em, { colour: "ink", bold: true });
  for (const note of notes) y = head.paragraph(note, em, y, width - 3 * em);

  const keys = new SvgSheet(element(root, "g", { id: "legend" }), width, 0);
  let [x, below] = [em, y];
  for (const key of legend) {
    const taken = 3.9 * em + keys.measure(key.label);
    if (x > em && x + taken > width - em) [x, y] = [em, below];
    keys.mark(key, x, y + 0.3 * em, 2.2 * em);
    below = keys.paragraph(key.label, x + 2.6 * em, y + 0.3 * em, width - 5 * em, { colour: "ink" });
    x += taken;
  }
  const height = Math.ceil(Math.max(SLIDE.height, below + 22 * em));
  const plot = element(root, "g", { id: "chart", transform: `translate(${em} ${short(below)})` });
  draw(new SvgSheet(plot, width - 2 * em, height - below - em / 2));
  for (const [key, value] of Object.entries({ width, height, viewBox: `0 0 ${width} ${height}` }))
    root.setAttribute(key, String(value));
  const text = `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(root)}\n`;
  download(name, new Blob([text], { type: "image/svg+xml" }));
}
