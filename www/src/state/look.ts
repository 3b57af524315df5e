// What the worker is asked to show, worked out from what the reader points at, picks and unfolds.

import { computed } from "@preact/signals";
import type { Focus, Look, Viewport } from "../../wasm/coverlab";
import { rgb } from "../draw/palette";
import { answerInView, knownBound } from "./answer";
import { palette } from "./display";
import { galleryRequest } from "./individuals";
import { pointed, pointedRank } from "./pointer";
import { isPractising, picked } from "./practice";
import { genesPixels, isSpeckled, matrixPixels, viewport, wantsChosenFirst } from "./rasters";
import { type Scene, scene } from "./slow-motion";
import { openNode } from "./working";

function focusOf({ offspring, birth, phase, isSpinning }: Scene): Focus {
  if (!offspring || phase === "operator" || isSpinning) return { kind: "best" };
  if (phase === "x" || phase === "y") return { kind: "individual", rank: offspring[phase]?.rank ?? 0 };
  return {
    kind: "offspring",
    birth,
    change: typeof phase === "number" ? phase : offspring.changes.length - 1,
  };
}

/** Columns that are not the run's. */
const own = computed(() => (isPractising.value ? [...picked.value] : answerInView.value));

const focus = computed((): Focus => {
  if (pointedRank.value !== undefined) return { kind: "individual", rank: pointedRank.value };
  if (own.value) return { kind: "own" };
  return scene.value ? focusOf(scene.value) : { kind: "best" };
});

/** Columns must not move under a reader who is clicking them. */
export const isChosenFirst = computed(
  () => wantsChosenFirst.value ?? (isSpeckled.value && !isPractising.value),
);

const inWholeCells = ({ left, top, columns, rows }: Viewport): Viewport => ({
  left: Math.round(left),
  top: Math.round(top),
  columns: Math.round(columns),
  rows: Math.round(rows),
});

export const look = computed((): Look => {
  const colours = { dim: rgb(palette.value.dim), lit: rgb(palette.value.cover) };
  return {
    focus: focus.value,
    own: own.value,
    rehearsing: scene.value !== undefined,
    birth: scene.value?.birth ?? 0,
    bound: knownBound.value,
    matrix: matrixPixels.value && {
      pixels: matrixPixels.value,
      viewport: viewport.value && inWholeCells(viewport.value),
      together: isChosenFirst.value,
      probe: pointed.value.pixel ?? null,
      colours,
    },
    genes: genesPixels.value && { pixels: genesPixels.value, colours },
    gallery: galleryRequest.value,
    node: openNode.value ?? null,
  };
});
