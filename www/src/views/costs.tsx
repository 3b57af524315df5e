// The population's costs. Covers and non-covers each have their own axis, so the penalty squashes neither.

import type { Slice } from "../../wasm/coverlab";
import { extent } from "../draw/axes";
import { drawHistogram } from "../draw/histogram";
import type { Box, Point, Surface } from "../draw/surface";
import { clickOnMember, isOneClickAway } from "../state/individuals";
import { costText, measure } from "../state/measure";
import type { Shown } from "../state/playback";
import { pointedRank } from "../state/pointer";
import { count, number } from "../text";
import { Figure } from "../widgets/figure";
import { coverKey, nonCoverKey } from "./keys";

export const NO_POPULATION = "The first population is not made yet.";

function groupOf(slices: Slice[], isCover: boolean) {
  return slices.flatMap(({ member }, rank) =>
    member.isCover === isCover ? [{ value: member.cost, id: rank }] : [],
  );
}

function describe(group: { value: number }[], noun: string) {
  const { score } = measure.peek();
  const [low, high] = extent(group.map(({ value }) => value)) ?? [];
  if (low === undefined || high === undefined) return `no ${noun}s`;
  return `${count(group.length, noun)} ${score === "cost" ? "costing" : `with ${score} of`} ${low === high ? number(low) : `${number(low)} to ${number(high)}`}`;
}

export function CostsView({ shown }: { shown: Shown }) {
  const { slices = [], penalty = 0 } = shown.snapshot.population ?? {};
  const [covers, others] = [groupOf(slices, true), groupOf(slices, false)];
  const [{ score, fit, unfit }, { aim, nouns }] = [measure.value, shown.description];
  const isPerRow = shown.values.penaltyRule === "perRow" || aim === "budget";
  const row = aim === "budget" ? `${nouns[0]} too many` : nouns[1];
  const lit = pointedRank.value;

  function draw(surface: Surface) {
    if (slices.length === 0) return void surface.note(NO_POPULATION);
    const top = 1.3 * surface.em;
    const split = surface.width * (others.length === 0 ? 1 : covers.length === 0 ? 0 : 0.53);
    const isSplit = covers.length > 0 && others.length > 0;
    const part = (x: number, width: number): Box => ({ x, y: top, width, height: surface.height - top });
    const panels = [
      { items: covers, noun: fit, area: part(0, split), label: score, isHatched: false },
      {
        items: others,
        noun: unfit,
        area: part(split, surface.width - split),
        label: score === "cost" ? "cost before penalty" : "before penalty",
        isHatched: true,
      },
    ];
    const tests = panels.map(({ items, noun, area, label, isHatched }) => {
      if (items.length === 0) return undefined;
      const heading = isSplit ? count(items.length, noun) : `all ${number(items.length)} are ${noun}s`;
      const colour = isHatched ? "fault" : "cover";
      surface.text(heading, area.x + area.width / 2, top / 2, {
        align: "center",
        colour,
        bold: true,
        room: area.width,
      });
      const counted = isHatched && isSplit ? "" : "individuals";
      return drawHistogram(surface, area, { items, label, counted, isHatched, lit });
    });
    if (isSplit) surface.rule(split, 0, split, surface.height, "rule");
    return (point: Point) => {
      const rank = tests[point[0] < split ? 0 : 1]?.(point);
      const member = rank === undefined ? undefined : slices[rank]?.member;
      if (rank === undefined || !member)
        return isOneClickAway.peek() ? { click: clickOnMember(slices[0]?.member.id ?? 0) } : undefined;
      return {
        lines: [`Individual ${rank + 1}`, costText(member)],
        target: { rank },
        click: clickOnMember(member.id),
      };
    };
  }

  return (
    <Figure
      name="costs"
      title={score === "cost" ? "Population costs" : "Population scores"}
      hint={isOneClickAway.value ? "click to see the individuals" : ""}
      summary={`The population has ${describe(covers, fit)}, and ${describe(others, unfit)}. ${aim === "budget" ? "An" : "A"} ${unfit} pays a penalty of ${number(penalty)} on top${isPerRow ? `, for each ${row}${aim === "budget" ? "" : " that it leaves uncovered"}` : ""}.`}
      legend={[
        coverKey(),
        {
          ...nonCoverKey(),
          label: `${unfit}: pays ${number(penalty)} ${isPerRow ? `for each ${row}` : "more"}`,
        },
      ]}
      draw={draw}
    />
  );
}
