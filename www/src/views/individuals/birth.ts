// One birth as a picture: the parents come from the grid, and the child takes shape beside them.

import type { Family, TownMap } from "../../../wasm/coverlab";
import type { Colour } from "../../draw/palette";
import type { Box, Surface } from "../../draw/surface";
import type { Beat } from "./beat";
import { type Card, frame, scoreText } from "./cards";
import { type Band, between, LINE } from "./layout";
import { drawPortrait, MARKS, type Sitter } from "./portrait";

const PARENTS = [
  { name: "x", mark: MARKS.x, colour: "cover" },
  { name: "y", mark: MARKS.y, colour: "fromY" },
] as const;

interface Birth {
  band: Band;
  map: TownMap | null;
  family: Family | undefined;
  beat: Beat;
  /** Those on the grid, unless they are moving. */
  cards: Card[];
}

export function drawBirth(surface: Surface, { band, map, family, beat, cards }: Birth) {
  const cardOf = (id: number | undefined) => cards.find(({ member }) => member.id === id);

  function drawPlace(box: Box, name: string, sitter?: Sitter, isCover = true) {
    const room = box.width + band.gap - surface.measure(`${name}: `) - surface.em;
    const label = sitter ? `${name}: ${scoreText(surface, sitter.likeness, isCover, room)}` : name;
    const type = { align: "center", colour: sitter ? "ink" : "muted", bold: Boolean(sitter) } as const;
    surface.text(label, box.x + box.width / 2, (LINE * surface.em) / 2 - 1, type);
    surface.outline(box, "dim", { dash: [4, 4] });
  }

  function drawSitter(box: Box, sitter: Sitter, colour: Colour) {
    drawPortrait(surface, box, sitter);
    frame(surface, box, colour);
  }

  function drawSign(sign: string, { x, y, height }: Box) {
    surface.text(sign, x - band.gap / 2, y + height / 2, { align: "center", colour: "ink", bold: true });
  }

  const isUnused = (name: string) => name === "y" && beat.stage >= 0 && !family?.isCrossed;
  if (band.y && !isUnused("y")) drawSign("+", band.y);
  drawSign("→", band.child);

  const likeness = family?.stages[beat.stage];
  const arrival = beat.shaped < 1 ? { ...band, progress: beat.shaped } : undefined;
  const child = likeness && { likeness, map, arrival };
  const isFinal = beat.stage === (family?.stages.length ?? 0) - 1;
  drawPlace(band.child, "child", arrival ? undefined : child, !isFinal || family?.child.isCover);

  for (const { name, mark, colour } of PARENTS) {
    const [place, parent] = [band[name], beat[name] >= 0 ? family?.[name] : undefined];
    if (!place) continue;
    if (!parent || isUnused(name)) {
      drawPlace(place, parent ? "y is not used" : `parent ${name}`);
      continue;
    }
    const [sitter, card] = [{ likeness: parent.likeness, map, mark }, cardOf(parent.member.id)];
    drawPlace(place, `parent ${name}`, sitter, parent.member.isCover);
    if (card) frame(surface, card.box, colour);
    drawSitter(between(card?.box ?? place, place, beat[name]), sitter, colour);
  }

  if (child) drawSitter(band.child, child, "ink");
  const heir = isFinal && cardOf(family?.child.id);
  if (heir) frame(surface, heir.box, "ink");
}
