// Replacement: parents and offspring side by side, and those that leave.

import type { Ranked } from "../../../wasm/coverlab";
import { drawAxes, extent, whole } from "../../draw/axes";
import { circle, contains, type Point, rectangle, type Surface } from "../../draw/surface";
import { costText, measure } from "../../state/measure";
import type { HitTest } from "../../widgets/figure";
import { columnOf } from "../matrix/layout";

interface Replacement {
  /** The survivors and then those that leave, each best first. */
  ranked: readonly Ranked[];
  /** Whether parents and offspring stand apart, since they do not compete. */
  isApart: boolean;
  isCulled: boolean;
  /** The offspring that has just joined. */
  newest?: number | undefined;
}

const nameOf = ({ isOffspring, birth }: Ranked) =>
  birth === null ? (isOffspring ? "An immigrant" : "A parent") : `Offspring ${birth + 1}`;

export function drawRanking(surface: Surface, { ranked, isApart, isCulled, newest }: Replacement): HitTest {
  const ranking = isApart ? ranked.toSorted((a, b) => Number(a.isOffspring) - Number(b.isOffspring)) : ranked;
  const [low, high] = extent(ranking.map(({ member }) => member.cost)) ?? [0, 1];
  const spread = high - low || 1;
  // Late in a run the costs differ too little to be told apart from zero up.
  const floor = Math.max(0, low - spread / 2);
  const across = {
    label: isApart ? "each group best first" : "best first",
    domain: [0.5, ranking.length + 0.5],
    whole: true,
  } as const;
  const { box, y } = drawAxes(surface, whole(surface), across, {
    label: `${measure.peek().score} before penalty`,
    whole: ranking.every(({ member }) => Number.isInteger(member.cost)),
    domain: [floor, high + 0.6 * spread],
  });
  const width = box.width / ranking.length;
  ranking.forEach(({ member, isOffspring, birth, survives }, rank) => {
    const { x } = columnOf(box, rank, ranking.length);
    const bar = {
      x,
      y: y(member.cost),
      width: width > 3 ? width - 1 : width,
      height: y(floor) - y(member.cost),
    };
    const column = { ...box, x, width };
    if (birth === newest) surface.fill(column, "pointed", 0.35);
    if (member.isCover) surface.fill(bar, member.isDuplicate ? "dim" : "cover");
    else surface.hatch(rectangle(bar), bar);
    const radius = Math.min(4, Math.max(1.5, 0.4 * width));
    if (isCulled && !survives) surface.fill(column, "paper", 0.7);
    const dot = bar.y - radius - 2;
    const colour = isCulled && !survives ? "muted" : "ink";
    if (isOffspring) surface.fillPath(circle([x + width / 2, dot], radius), colour);
    if (birth !== null && surface.measure(`${ranking.length}`) <= width)
      surface.text(`${birth + 1}`, x + width / 2, dot - radius - 0.55 * surface.em, {
        align: "center",
        colour,
      });
  });
  if (isApart || isCulled) {
    const before = ranking.filter(({ survives, isOffspring }) => (isApart ? !isOffspring : survives));
    const cut = box.x + width * before.length;
    const [left, right] = isApart ? ["← parents", "offspring →"] : ["← stay", "leave →"];
    const [y, type] = [box.y + surface.em / 2, { colour: "ink", bold: true, halo: true } as const];
    surface.rule(cut, box.y, cut, box.y + box.height, "ink", { width: 2 });
    const fits = cut + 8 + 1.1 * surface.measure(right) < surface.width;
    surface.text(fits ? left : "leaves →", cut - 8, y, { ...type, align: "right" });
    if (fits) surface.text(right, cut + 8, y, type);
  }
  return (point: Point) => {
    const rank = Math.floor((point[0] - box.x) / width);
    const one = contains(box, point) ? ranking[rank] : undefined;
    return (
      one && {
        lines: [nameOf(one), costText(one.member), ...(isCulled ? [one.survives ? "stays" : "leaves"] : [])],
      }
    );
  };
}
