// The end of a generation: all 2r in order, and the half that leaves.

import type { Rehearsal } from "../../../wasm/coverlab";
import { drawAxes, whole } from "../../draw/axes";
import { circle, contains, type Point, rectangle, type Surface } from "../../draw/surface";
import { costText } from "../../names";
import type { HitTest } from "../../widgets/figure";
import { columnOf } from "../matrix/layout";

export function drawRanking(surface: Surface, { ranking }: Rehearsal, isCulled: boolean): HitTest {
  const highest = Math.max(...ranking.map(({ member }) => member.cost)) || 1;
  const across = { label: "rank", domain: [0.5, ranking.length + 0.5], whole: true } as const;
  const { box, y } = drawAxes(surface, whole(surface), across, {
    label: "cost before penalty",
    domain: [0, 1.3 * highest],
  });
  const width = box.width / ranking.length;
  ranking.forEach(({ member, isOffspring }, rank) => {
    const { x } = columnOf(box, rank, ranking.length);
    const bar = { x, y: y(member.cost), width: width > 3 ? width - 1 : width, height: y(0) - y(member.cost) };
    if (member.isCover) surface.fill(bar, member.isDuplicate ? "dim" : "cover");
    else surface.hatch(rectangle(bar), bar);
    const radius = Math.min(4, Math.max(1.5, 0.4 * width));
    if (isOffspring) surface.fillPath(circle([x + width / 2, bar.y - radius - 2], radius), "ink");
  });
  const cut = box.x + width * ranking.filter(({ survives }) => survives).length;
  if (isCulled) {
    surface.fill({ ...box, x: cut, width: box.x + box.width - cut }, "paper", 0.8);
    surface.rule(cut, box.y, cut, box.y + box.height, "ink", { width: 2 });
    surface.text("← stay", cut - 8, box.y + surface.em / 2, {
      align: "right",
      colour: "ink",
      bold: true,
      halo: true,
    });
    surface.text("leave →", cut + 8, box.y + surface.em / 2, { colour: "ink", bold: true, halo: true });
  }
  return (point: Point) => {
    const rank = Math.floor((point[0] - box.x) / width);
    const one = contains(box, point) ? ranking[rank] : undefined;
    return (
      one && {
        lines: [`Rank ${rank + 1}: ${one.isOffspring ? "an offspring" : "a parent"}`, costText(one.member)],
      }
    );
  };
}
