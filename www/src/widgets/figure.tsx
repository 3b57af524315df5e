// The frame that every view shares: title, canvas, tooltip, legend, text summary, full screen and PNG.

import { type Signal, useSignal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Key } from "../draw/legend";
import { savePng } from "../draw/png";
import { type Box, clamp, type Point, Surface } from "../draw/surface";
import { density, em, enlarge, enlarged, palette, showSummaries } from "../state/display";
import { pointAt, type Target } from "../state/pointer";
import { IconButton } from "./icon";
import { Legend } from "./legend";

/** What lies under the pointer. */
export interface Hit {
  lines?: readonly string[] | undefined;
  target?: Target;
  click?: (() => void) | undefined;
}

export type HitTest = (point: Point) => Hit | undefined;

export interface Size {
  width: number;
  height: number;
}

interface Props {
  name: string;
  title: string;
  /** The subtitle's end, which holds at some sizes only. It keeps its room, or it would change that size. */
  aside?: { text: string; isTrue: boolean } | undefined;
  subtitle?: string;
  /** Stands in for a subtitle, but not in a saved picture. */
  hint?: string;
  /** The picture in words. */
  summary: string;
  legend: readonly Key[];
  /** Runs on every render. Signals that it reads must be read by the view too. */
  draw(surface: Surface): HitTest | undefined;
  /** For a view that needs its size before it draws. */
  size?: Signal<Size>;
  /** For one whose type is smaller than the page's. */
  em?: number;
  /** Adds listeners to the canvas, once. */
  listen?(canvas: HTMLCanvasElement): void;
  tools?: ComponentChildren;
  /** Controls that lie on the picture. */
  overlay?: ComponentChildren;
  children?: ComponentChildren;
}

/** A press that moves further than this, in pixels, is a drag and no click. */
const CLICK_REACH = 6;
const TOOLTIP_GAP = 14;

/** The style that lays a control over this part of the picture. */
export const placed = ({ x, y, width, height }: Box) => ({
  left: `${x}px`,
  top: `${y}px`,
  width: `${width}px`,
  height: `${height}px`,
});

function placeTooltip(tooltip: HTMLElement, lines: readonly string[], [x, y]: Point, room: Size) {
  tooltip.textContent = lines.join("\n");
  const [width, height] = [tooltip.offsetWidth, tooltip.offsetHeight];
  const left = x + TOOLTIP_GAP + width > room.width ? x - TOOLTIP_GAP - width : x + TOOLTIP_GAP;
  const top = y + TOOLTIP_GAP + height > room.height ? y - TOOLTIP_GAP - height : y + TOOLTIP_GAP;
  tooltip.style.translate = `${clamp(left, 0, room.width - width)}px ${Math.max(top, -TOOLTIP_GAP)}px`;
}

export function Figure(props: Props) {
  const { name, title, subtitle, aside, legend } = props;
  const canvas = useRef<HTMLCanvasElement>(null);
  const tooltip = useRef<HTMLDivElement>(null);
  const live = useRef<{
    surface?: Surface;
    test?: HitTest | undefined;
    pointer?: Point | undefined;
    press?: Point;
  }>({}).current;
  const ownSize = useSignal<Size>({ width: 0, height: 0 });
  const size = props.size ?? ownSize;
  const { width, height } = size.value;
  const look = [props.em ?? em.value, palette.value, density.value] as const;
  const isEnlarged = enlarged.value === name;

  function showHit() {
    const hit = live.pointer && live.test?.(live.pointer);
    if (!tooltip.current || !canvas.current) return hit;
    tooltip.current.hidden = !hit?.lines;
    if (hit?.lines && live.pointer) placeTooltip(tooltip.current, hit.lines, live.pointer, size.peek());
    canvas.current.classList.toggle("clickable", Boolean(hit?.click));
    return hit;
  }

  function point(event?: PointerEvent) {
    live.pointer = event && [event.offsetX, event.offsetY];
    pointAt(showHit()?.target ?? {});
  }

  useLayoutEffect(() => {
    const element = canvas.current;
    if (!element) return;
    function measure() {
      const [now, width, height] = [size.peek(), element?.clientWidth ?? 0, element?.clientHeight ?? 0];
      if (width !== now.width || height !== now.height) size.value = { width, height };
    }
    // A render from inside the observer may move the layout again, which WebKit reports as an error.
    let frame = 0;
    const observer = new ResizeObserver(() => {
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(measure);
    });
    measure();
    observer.observe(element);
    props.listen?.(element);
    return () => {
      observer.disconnect();
      cancelAnimationFrame(frame);
      if (enlarged.peek() === name) enlarge(null);
      if (live.pointer) pointAt({});
    };
  }, []);

  useLayoutEffect(() => {
    if (!canvas.current || width === 0 || height === 0) return;
    live.surface = new Surface(canvas.current, width, height, ...look);
    live.test = props.draw(live.surface);
    showHit();
  });

  const fullTitle = subtitle ? `${title}: ${subtitle}${aside?.isTrue ? aside.text : ""}` : title;
  return (
    <figure class={isEnlarged ? "view enlarged" : "view"} data-view={name} aria-label={title} tabIndex={-1}>
      <div class="heading">
        <h2>{title}</h2>
        <span class="subtitle">
          {subtitle || props.hint}
          {aside && <span style={{ visibility: aside.isTrue ? "inherit" : "hidden" }}>{aside.text}</span>}
        </span>
        <div class="view-tools">
          {props.tools}
          <IconButton
            icon="save"
            label={`Save as PNG: ${title}`}
            onClick={() => live.surface && savePng(name, fullTitle, legend, live.surface, props.draw)}
          />
          <IconButton
            icon={isEnlarged ? "close" : "enlarge"}
            label={isEnlarged ? "Leave full screen" : `Full screen: ${title}`}
            onClick={() => enlarge(isEnlarged ? null : name)}
          />
        </div>
      </div>
      <div class="picture">
        <canvas
          ref={canvas}
          role="img"
          aria-label={title}
          aria-describedby={`${name}-summary`}
          onPointerMove={point}
          onPointerDown={(event) => {
            live.press = [event.offsetX, event.offsetY];
            point(event);
          }}
          onPointerUp={({ offsetX, offsetY, button }) => {
            const [x, y] = live.press ?? [Infinity, Infinity];
            if (button === 0 && Math.hypot(offsetX - x, offsetY - y) < CLICK_REACH) showHit()?.click?.();
          }}
          // A finger leaves as soon as it lifts, and what it pointed at should stay to be read.
          onPointerLeave={(event) => event.pointerType !== "touch" && point()}
          onPointerCancel={() => point()}
        />
        {props.overlay}
        <div class="tooltip" role="tooltip" ref={tooltip} hidden />
      </div>
      {props.children}
      {legend.length > 0 && <Legend keys={legend} />}
      <figcaption id={`${name}-summary`} class={showSummaries.value ? "" : "unseen"}>
        {props.summary}
      </figcaption>
    </figure>
  );
}
