// The end of a generation: all 2r in order, and the half that leaves.

import type { Rehearsal } from "../../../wasm/coverlab";
import { drawAxes, extent, whole } from "../../draw/axes";
import { circle, contains, type Point, rectangle, type Surface } from "../../draw/surface";
import { costText } from "../../names";
import type { HitTest } from "../../widgets/figure";
import { columnOf } from "../matrix/layout";

export function drawRanking(surface: Surface, { ranking }: Rehearsal, isCulled: boolean): HitTest {
  const [low, high] = extent(ranking.map(({ member }) => member.cost)) ?? [0, 1];
  const spread = high - low || 1;
  // Late in a run the costs differ too little to be told apart from zero up.
  const floor = Math.max(0, low - spread / 2);
  const across = { label: "rank", domain: [0.5, ranking.length + 0.5], whole: true } as const;
  const { box, y } = drawAxes(surface, whole(surface), across, {
    label: "cost before penalty",
    whole: ranking.every(({ member }) => Number.isInteger(member.cost)),
    domain: [floor, high + 0.4 * spread],
  });
  const width = box.width / ranking.length;
  ranking.forEach(({ member, isOffspring }, rank) => {
    const { x } = columnOf(box, rank, ranking.length);
    const bar = {
      x,
      y: y(member.cost),
      width: width > 3 ? width - 1 : width,
      height: y(floor) - y(member.cost),
    };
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
