// Time for a picture that moves between snapshots.

import { useSignal } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";

/** Renders again at the next frame, for as long as it is asked to. */
export function useFrames(isMoving: boolean) {
  const frames = useSignal(0);
  void frames.value;
  useLayoutEffect(() => {
    if (!isMoving) return;
    const frame = requestAnimationFrame(() => frames.value++);
    return () => cancelAnimationFrame(frame);
  });
}

/** Holds a value from the moment that its key changes, but no sooner than `leastMs` after the last change. */
export function useHeld<Value>(value: Value, key: unknown, leastMs = 0) {
  const now = performance.now();
  const held = useRef({ value, key, before: value, since: -Infinity }).current;
  if (key !== held.key && now - held.since >= leastMs)
    Object.assign(held, { key, before: held.value, since: now });
  if (key === held.key) held.value = value;
  return { ...held, ms: now - held.since, isBehind: key !== held.key };
}
