// The individuals on the grid, and how they move when they change: the losers leave, and then the others close up.

import type { Likeness, Portrait, TownMap } from "../../../wasm/coverlab";
import { type Box, clamp, type Surface } from "../../draw/surface";
import { measure } from "../../state/measure";
import { tick } from "../../text";
import { LINE } from "./layout";
import { drawPortrait } from "./portrait";

export interface Card extends Portrait {
  box: Box;
  /** Its place in the population, unless it is still waiting for one. */
  rank?: number;
  isLeaving?: boolean;
}

/** The share of a change in which the losers leave. */
const LEAVING = 0.45;

/** The figure under a picture, and what is wrong with it where that fits. */
export function scoreText(surface: Surface, { value, missed }: Likeness, isCover: boolean, room: number) {
  const text = tick(value) + (measure.peek().score === "cost" ? `, misses ${missed}` : ", too dear");
  return !isCover && surface.measure(text) <= room ? text : tick(value);
}

function drawCard(surface: Surface, { likeness, member, box, isLeaving }: Card, map: TownMap | null) {
  drawPortrait(surface, box, { likeness, map });
  if (!member.isCover) surface.outline(box, "fault");
  const [x, y] = [box.x + box.width / 2, box.y + box.height + (LINE * surface.em) / 2];
  const colour = isLeaving ? "muted" : member.isCover ? "ink" : "fault";
  surface.text(scoreText(surface, likeness, member.isCover, box.width), x, y, { align: "center", colour });
  if (isLeaving) strikeOut(surface, box);
}

function strikeOut(surface: Surface, box: Box) {
  surface.fill(box, "paper", 0.7);
  surface.rule(box.x, box.y + box.height, box.x + box.width, box.y, "muted", { width: 2 });
}

const mix = (from: number, to: number, way: number) => from + (to - from) * way * way * (3 - 2 * way);

const between = (from: Box, to: Box, way: number): Box => ({
  x: mix(from.x, to.x, way),
  y: mix(from.y, to.y, way),
  width: mix(from.width, to.width, way),
  height: mix(from.height, to.height, way),
});

const centreOf = ({ x, y, width, height }: Box): Box => ({
  x: x + width / 2,
  y: y + height / 2,
  width: 0,
  height: 0,
});

/** `progress` runs from 0, where all is as `before`, to 1. */
export function drawCards(
  surface: Surface,
  cards: Card[],
  before: Card[],
  progress: number,
  map: TownMap | null,
) {
  const among = (all: Card[], { member }: Card) => all.find((other) => other.member.id === member.id);
  const losers = progress < 1 ? before.filter((card) => !among(cards, card)) : [];
  const start = losers.length > 0 ? LEAVING : 0;
  const way = clamp((progress - start) / (1 - start), 0, 1);
  for (const { box, likeness } of losers) {
    const left = between(box, centreOf(box), clamp(2 * way, 0, 1));
    if (left.width < 4) continue;
    drawPortrait(surface, left, { likeness, map });
    strikeOut(surface, left);
  }
  for (const card of cards) {
    const from = way < 1 ? among(before, card) : card;
    const box = between(from?.box ?? centreOf(card.box), card.box, way);
    if (from) drawCard(surface, { ...card, box }, map);
    else if (box.width >= 4) drawPortrait(surface, box, { likeness: card.likeness, map });
  }
}
