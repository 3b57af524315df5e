// Zoom and pan, by wheel, drag, pinch and keys.

import type { Point } from "../draw/surface";

const WHEEL_PIXELS_PER_DOUBLING = 250;
const PIXELS_PER_WHEEL_LINE = 30;

interface Gestures {
  /** Tells whether it could. */
  zoom(factor: number, around: Point): boolean;
  pan(across: number, down: number): void;
}

export function listenForGestures(canvas: HTMLCanvasElement, { zoom, pan }: Gestures) {
  const touches = new Map<number, Point>();
  const onWheel = (event: WheelEvent) => {
    const pixels = event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_WHEEL_LINE);
    // A wheel that can zoom no further scrolls the page as usual.
    if (zoom(2 ** (-pixels / WHEEL_PIXELS_PER_DOUBLING), [event.offsetX, event.offsetY]))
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
    if (other) zoom(apart([x, y], other) / apart(before, other), other);
    else pan(x - before[0], y - before[1]);
    touches.set(pointerId, [x, y]);
  });
  canvas.tabIndex = 0;
  canvas.addEventListener("keydown", (event) => {
    const across = { ArrowLeft: 1, ArrowRight: -1 }[event.key] ?? 0;
    const down = { ArrowUp: 1, ArrowDown: -1 }[event.key] ?? 0;
    if (!event.shiftKey || across + down === 0) return;
    event.preventDefault();
    pan((across * canvas.clientWidth) / 4, (down * canvas.clientHeight) / 4);
  });
}
