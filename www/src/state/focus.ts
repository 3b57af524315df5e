// What the reader points at and picks, and so what the worker is asked to show.

import { computed, signal } from "@preact/signals";
import type { Focus, Look, Offspring, Rehearsal, Viewport } from "../../wasm/coverlab";
import { rgb } from "../draw/palette";
import { palette, panel } from "./display";
import { lesson, playing } from "./session";

export interface Target {
  /** An individual, by its place in the population. */
  rank?: number;
  row?: number;
  column?: number;
  /** A pixel of the matrix. */
  pixel?: [number, number];
}

/** A step in the making of an offspring; a number is one of its changes. `rank` and `cull` end a generation. */
export type Phase = "operator" | "x" | "y" | number | "cost" | "rank" | "cull";

export interface Scene {
  rehearsal: Rehearsal;
  birth: number;
  /** Null once all are born. */
  offspring: Offspring | null;
  phase: Phase;
}

export const pointed = signal<Target>({});
export const pointedRank = computed(() => pointed.value.rank);

export function pointAt(target: Target) {
  if (JSON.stringify(target) !== JSON.stringify(pointed.peek())) pointed.value = target;
}

/** Where slow motion stands, while it is on. */
export const scene = signal<Scene | undefined>();
/** The columns of the reader's own cover. */
export const picked = signal<readonly number[]>([]);
/** A lesson may lend the matrix to the reader, until an algorithm is played. */
export const isPractising = computed(
  () =>
    panel.value === "practice" ||
    (panel.value === "lessons" && lesson.value?.shows === "practice" && !scene.value && !playing.value),
);

/** The part of the matrix in view, in fractions of cells; null shows it all. */
export const viewport = signal<Viewport | null>(null);
export const together = signal(false);
/** The room for each raster, while its view is on the page. */
export const matrixPixels = signal<[number, number] | null>(null);
export const genesPixels = signal<[number, number] | null>(null);

function focusOf({ offspring, birth, phase }: Scene): Focus {
  if (!offspring || phase === "operator") return { kind: "best" };
  if (phase === "x" || phase === "y") return { kind: "individual", rank: offspring[phase]?.rank ?? 0 };
  return {
    kind: "offspring",
    birth,
    change: typeof phase === "number" ? phase : offspring.changes.length - 1,
  };
}

const focus = computed((): Focus => {
  if (pointedRank.value !== undefined) return { kind: "individual", rank: pointedRank.value };
  if (isPractising.value) return { kind: "own" };
  return scene.value ? focusOf(scene.value) : { kind: "best" };
});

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
    own: isPractising.value ? [...picked.value] : null,
    rehearsing: scene.value !== undefined,
    matrix: matrixPixels.value && {
      pixels: matrixPixels.value,
      viewport: viewport.value && inWholeCells(viewport.value),
      together: together.value,
      probe: pointed.value.pixel ?? null,
      colours,
    },
    genes: genesPixels.value && { pixels: genesPixels.value, colours },
  };
});
