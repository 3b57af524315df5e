// The individuals on the grid. Newcomers take the losers' places in a wave from the worst to the best, so that
// most pictures are whole at any instant. Then all go to their ranks.

import type { Likeness, Portrait, TownMap } from "../../../wasm/coverlab";
import type { Colour } from "../../draw/palette";
import { type Box, clamp, type Surface } from "../../draw/surface";
import { measure } from "../../state/measure";
import { tick } from "../../text";
import type { Beat } from "./beat";
import { between, LINE } from "./layout";
import { drawPortrait } from "./portrait";

export interface Card extends Portrait {
  box: Box;
  /** Its place in the population, unless it is still waiting for one. */
  rank?: number;
  isLeaving?: boolean;
}

/** The shares of the wave's time in which a loser is struck out, and in which the child flies to its place. */
const STRUCK = 0.3;
const FLIGHT = 0.2;

/** The figure under a picture, and what is wrong with it where that fits. */
export function scoreText(surface: Surface, { value, missed }: Likeness, isCover: boolean, room: number) {
  const text = tick(value) + (measure.peek().score === "cost" ? `, misses ${missed}` : ", too dear");
  return !isCover && surface.measure(text) <= room ? text : tick(value);
}

export function frame(surface: Surface, box: Box, colour: Colour) {
  const around = { x: box.x - 1, y: box.y - 1, width: box.width + 2, height: box.height + 2 };
  surface.outline(around, colour, { width: 3 });
}

export function drawCard(surface: Surface, { likeness, member, box, isLeaving }: Card, map: TownMap | null) {
  drawPortrait(surface, box, { likeness, map });
  surface.outline(box, member.isCover ? "dim" : "fault");
  const [x, y] = [box.x + box.width / 2, box.y + box.height + (LINE * surface.em) / 2 + 1];
  const colour = isLeaving ? "muted" : member.isCover ? "ink" : "fault";
  surface.text(scoreText(surface, likeness, member.isCover, box.width), x, y, { align: "center", colour });
  if (!isLeaving) return;
  surface.fill(box, "paper", 0.5);
  surface.rule(box.x, box.y + box.height, box.x + box.width, box.y, "muted", { width: 2 });
}

export interface Change {
  before: Card[];
  beat: Beat;
  /** One that only drops out of the best is no loser. */
  isAlive(card: Card): boolean;
  /** The child whose birth was told, which comes from where it took shape. */
  child: { id: number; box: Box } | undefined;
}

/** The cards at this point of a change. */
export function cardsAt(
  cards: Card[],
  { before, beat: { replaced, sorted }, isAlive, child }: Change,
): Card[] {
  if (sorted >= 1) return cards;
  const among = (all: Card[], { member }: Card) => all.find((other) => other.member.id === member.id);
  const gone = before.filter((card) => !among(cards, card));
  const newcomers = cards.filter((card) => !among(before, card));
  // How long ago the wave reached one of those that go, in shares of its time.
  const since = (turn: number) =>
    replaced - (1 - STRUCK - FLIGHT) * (1 - (turn + 1) / Math.max(1, gone.length));
  const waiting = gone.flatMap((card, turn) =>
    since(turn) < STRUCK
      ? [{ ...card, isLeaving: card.isLeaving || (since(turn) > 0 && !isAlive(card)) }]
      : [],
  );
  const present = cards.flatMap((card): Card[] => {
    const turn = newcomers.indexOf(card);
    const flown = gone[turn] ? (since(turn) - STRUCK) / FLIGHT : replaced;
    const place = (among(before, card) ?? gone[turn] ?? card).box;
    const from = turn >= 0 && card.member.id === child?.id ? child.box : place;
    const box = between(between(from, place, clamp(flown, 0, 1)), card.box, sorted);
    return flown < 0 ? [] : [{ ...card, box }];
  });
  const isChild = ({ member }: Card) => Number(member.id === child?.id);
  return [...waiting, ...present.sort((a, b) => isChild(a) - isChild(b))];
}
