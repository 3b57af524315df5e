// A family tree of cards, from the grandparents on the left to the individual on the right.

import type { Ancestor } from "../../../wasm/coverlab";
import { type Box, type Point, rectangle, type Surface } from "../../draw/surface";
import { costText, measure } from "../../state/measure";
import { capitalised, number } from "../../text";
import type { Size } from "../../widgets/figure";
import { operatorName, originText } from "../operator-names";

const LEVELS = 3;
const LINE_EMS = 1.2;

export interface Card {
  ancestor: Ancestor;
  /** The way from the individual: "xy" is the parent y of its parent x. */
  path: string;
  box: Box;
  child?: Box;
}

export function layOut(ancestors: readonly Ancestor[], { width, height }: Size, em: number): Card[] {
  const gap = Math.min(3 * em, Math.max(0.9 * em, 0.05 * width));
  const across = (width - (LEVELS - 1) * gap) / LEVELS;
  function place(id: number | undefined, path: string, top: number, room: number, child?: Box): Card[] {
    const ancestor = ancestors.find(({ member }) => member.id === id);
    if (!ancestor || path.length === LEVELS) return [];
    const down = Math.min(room - 3, (across < 14 * em ? 8 : 5.6) * em);
    const x = width - across - path.length * (across + gap);
    const box = { x, y: top + (room - down) / 2, width: across, height: down };
    const share = room / ancestor.parents.length;
    const parents = ancestor.parents.flatMap((parent, index) =>
      place(parent, path + "xy"[index], top + index * share, share, box),
    );
    return [{ ancestor, path, box, ...(child && { child }) }, ...parents];
  }
  return place(ancestors[0]?.member.id, "", 0, height);
}

export function roleOf(path: string) {
  if (path === "") return "the individual";
  return path.length === 1 ? `parent ${path}` : `${path[0]}'s parent ${path[1]}`;
}

export const describe = ({ path, ancestor: { member, generation } }: Card) =>
  `${capitalised(roleOf(path))}: ${costText(member)}, generation ${number(generation)}, ${originText(member)}`;

function wrapped(surface: Surface, text: string, room: number) {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && surface.measure(longer) <= room) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/** The fullest wording that fits. */
function linesOf(surface: Surface, { ancestor: { member, generation }, box }: Card, room: number) {
  const { origin, cost, isCover } = member;
  const how =
    origin === "firstPopulation"
      ? "first population"
      : origin === "immigrant"
        ? origin
        : operatorName(origin);
  const [price, born] = [
    `${measure.peek().score} ${number(cost)}${isCover ? "" : " + penalty"}`,
    number(generation),
  ];
  const brief = `${number(cost)}${isCover ? "" : "+M"}, gen. ${born}`;
  const wordings = [
    [price, `generation ${born}`, ...wrapped(surface, how, room)],
    [`${price}, generation ${born}`, ...wrapped(surface, how, room)],
    [brief, ...wrapped(surface, how, room)],
  ];
  const most = Math.max(1, Math.floor(box.height / (LINE_EMS * surface.em)));
  const fits = (lines: string[]) => lines.length <= most && 1.1 * surface.measure(lines[0] ?? "") <= room;
  return wordings.find(fits) ?? (most > 1 ? [brief, how] : [`${brief}, ${how}`]);
}

export function drawPedigree(surface: Surface, cards: readonly Card[]) {
  const { em } = surface;
  for (const card of cards) {
    const { box, child, path, ancestor } = card;
    const middle = box.y + box.height / 2;
    if (child) {
      const [from, bend, to] = [
        box.x + box.width,
        (box.x + box.width + child.x) / 2,
        child.y + child.height / 2,
      ];
      const points: Point[] = [
        [from, middle],
        [bend, middle],
        [bend, to],
        [child.x, to],
      ];
      surface.line(points, "dim", { width: 1.5 });
      surface.text(path.at(-1) ?? "", bend, middle, {
        align: "center",
        colour: "ink",
        bold: true,
        halo: true,
      });
    }
    surface.fill(box, path === "" ? "pointed" : "page", path === "" ? 0.25 : 1);
    surface.outline(box, "dim");
    const edge = { ...box, width: 0.4 * em };
    if (ancestor.member.isCover) surface.fill(edge, "cover");
    else surface.hatch(rectangle(edge), edge);
    const room = box.width - 1.1 * em;
    linesOf(surface, card, room).forEach((line, index, lines) => {
      const y = middle + (index - (lines.length - 1) / 2) * LINE_EMS * em;
      surface.text(line, box.x + 0.8 * em, y, { colour: "ink", bold: index === 0, room });
    });
  }
}
