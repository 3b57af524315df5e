import { useLayoutEffect, useRef } from "preact/hooks";
import { drawMark, type Key, markWidth } from "../draw/legend";
import { Surface } from "../draw/surface";
import { density, em, palette } from "../state/display";

export function Mark({ of: key }: { of: Key }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const box = {
    x: 0,
    y: 0,
    width: Math.round(markWidth(key) * em.value),
    height: Math.round(0.9 * em.value),
  };
  useLayoutEffect(() => {
    if (!canvas.current) return;
    drawMark(
      new Surface(canvas.current, box.width, box.height, em.value, palette.value, density.value),
      key,
      box,
    );
  }, [key.mark, key.colour, String(key.dash), em.value, palette.value, density.value]);
  return <canvas class="mark" ref={canvas} style={{ width: `${box.width}px`, height: `${box.height}px` }} />;
}

export function Legend({ keys }: { keys: readonly Key[] }) {
  return (
    <ul class="legend" aria-label="Legend">
      {keys.map((key) => (
        <li key={key.label}>
          <Mark of={key} />
          {key.label}
        </li>
      ))}
    </ul>
  );
}
