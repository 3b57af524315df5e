// One birth, told in beats: the parents are picked, the child takes shape, and each later stage changes it.

import type { Description, Family, TownMap } from "../../../wasm/coverlab";
import type { Colour } from "../../draw/palette";
import { type Box, clamp, type Surface } from "../../draw/surface";
import { columnCount } from "../../names";
import { hasReached, type Scene } from "../../state/slow-motion";
import { capitalised, number } from "../../text";
import { scoreText } from "./cards";
import { type Band, LINE } from "./layout";
import { drawPortrait, MARKS, type Sitter } from "./portrait";

const PICKING_MS = 900;
export const SHAPING_MS = 1_300;
const SHAPED_MS = 600;
/** The finished child stays for the rest of this, before the next birth is told. */
export const BIRTH_MS = 4_200;

/** How far the telling has come. */
export interface Beat {
  parents: number;
  /** The child's stage, or −1 before it has one. */
  stage: number;
  /** How much of the child has arrived. */
  shaped: number;
}

export function beatAt({ stages }: Family, ms: number): Beat {
  const isChanged = ms >= PICKING_MS + SHAPING_MS + SHAPED_MS;
  return {
    parents: ms < PICKING_MS / 2 ? 1 : 2,
    stage: ms < PICKING_MS ? -1 : isChanged ? stages.length - 1 : 0,
    shaped: clamp((ms - PICKING_MS) / SHAPING_MS, 0, 1),
  };
}

/** In slow motion the reader sets the beat. `ms` have passed since their last move. */
export function beatOf({ stages }: Family, { phase }: Scene, ms: number): Beat {
  return {
    parents: Number(hasReached("x")) + Number(hasReached("x") && hasReached("y")),
    stage: stages.findLastIndex((_, stage) => hasReached(stage)),
    shaped: phase === 0 ? clamp(ms / SHAPING_MS, 0, 1) : 1,
  };
}

export function birthText(family: Family, { stage }: Beat, description: Description) {
  const { generation, birth, births, x, y, stages, survives } = family;
  const which = `Generation ${number(generation)}, offspring ${birth + 1} of ${births}:`;
  const marked = (mark: number) => stages[stage]?.[1].columns.filter((at) => at === mark).length ?? 0;
  const isCrossed = y && (stages[0]?.[1].columns.some((at) => at === MARKS.y || at === MARKS.both) ?? false);
  const parents = !y
    ? "a parent is"
    : y.member.id === x.member.id
      ? "one parent is twice"
      : "two parents are";
  if (stage < 0) return `${which} ${parents} picked.`;
  const origin = isCrossed ? "a mix of its parents" : "a copy of parent x";
  if (stage < stages.length - 1) return `${which} ${origin}…`;
  const changes = [
    marked(MARKS.added) > 0 && `${columnCount(description, marked(MARKS.added))} added`,
    marked(MARKS.dropped) > 0 && `${columnCount(description, marked(MARKS.dropped))} removed`,
  ].filter(Boolean);
  const changed = changes.length > 0 ? `, with ${changes.join(" and ")}` : "";
  return `${which} ${origin}${changed}. ${capitalised(survives ? "it lives on" : "it is dropped")}.`;
}

export const PARENTS = [
  { name: "x", mark: MARKS.x, colour: "cover" },
  { name: "y", mark: MARKS.y, colour: "fromY" },
] as const;

export function frame(surface: Surface, box: Box, colour: Colour) {
  const around = { x: box.x - 2, y: box.y - 2, width: box.width + 4, height: box.height + 4 };
  surface.outline(around, colour, { width: 3 });
}

export function drawBirth(surface: Surface, band: Band, map: TownMap | null, family?: Family, beat?: Beat) {
  function drawPlace(box: Box, name: string, colour: Colour, sitter?: Sitter, isCover?: boolean) {
    const room = box.width - surface.measure(name);
    const score =
      sitter && !sitter.arrival && `: ${scoreText(surface, sitter.likeness, isCover ?? true, room)}`;
    const type = { align: "center", colour: sitter ? colour : "muted", bold: Boolean(sitter) } as const;
    surface.text(name + (score || ""), box.x + box.width / 2, (LINE * surface.em) / 2 - 1, type);
    if (!sitter) return surface.outline(box, "dim", { dash: [4, 4] });
    drawPortrait(surface, box, sitter);
    frame(surface, box, colour);
  }
  for (const [index, { name, mark, colour }] of PARENTS.entries()) {
    const parent = beat && beat.parents > index ? family?.[name] : undefined;
    const sitter = parent ? { likeness: parent.likeness, map, mark } : undefined;
    const label = parent === null ? "no parent y" : `parent ${name}`;
    drawPlace(band[name], label, colour, sitter, parent?.member.isCover);
  }
  const [likeness, progress] = [family?.stages[beat?.stage ?? -1]?.[1], beat?.shaped ?? 1];
  const arrival = progress < 1 ? { ...band, progress } : undefined;
  const isLast = beat?.stage === (family?.stages.length ?? 0) - 1;
  drawPlace(
    band.child,
    "child",
    "ink",
    likeness && { likeness, map, arrival },
    !isLast || family?.child.isCover,
  );
  const gap = band.y.x - band.x.x - band.x.width;
  for (const [sign, { x, y, height }] of [
    ["+", band.y],
    ["→", band.child],
  ] as const)
    surface.text(sign, x - gap / 2, y + height / 2, { align: "center", colour: "ink", bold: true });
}
