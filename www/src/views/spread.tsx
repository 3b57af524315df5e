// One setting over many seeds: how the final costs spread.

import { whole } from "../draw/axes";
import { drawHistogram } from "../draw/histogram";
import type { Point, Surface } from "../draw/surface";
import { labelOf, repeats } from "../state/compare";
import { measure, scoreOf } from "../state/measure";
import { count, number, roughly } from "../text";
import { Figure } from "../widgets/figure";

export function SpreadView() {
  const results = repeats.value;
  const items = results.flatMap(({ status }, id) =>
    status.bestCost === null ? [] : [{ value: scoreOf(status) ?? 0, id }],
  );
  const costs = items.map(({ value }) => value).sort((a, b) => a - b);
  const at = (place: number) => costs[place] ?? 0;
  const median = (at(Math.floor((costs.length - 1) / 2)) + at(Math.floor(costs.length / 2))) / 2;
  const cutShort = results.filter(({ status }) => !status.done).length;
  const facts = [
    costs.length > 0 &&
      `best ${number(at(0))}, median ${roughly(median)}, worst ${number(at(costs.length - 1))}`,
    costs.length < results.length && `${results.length - costs.length} found no ${measure.value.fit}`,
    cutShort > 0 && `${cutShort} cut short`,
  ].filter(Boolean);
  const { seed: _, ...settings } = results[0]?.settings ?? {};

  function draw(surface: Surface) {
    if (items.length === 0) return void surface.note(`The seeds found no ${measure.peek().fit}.`);
    const itemAt = drawHistogram(surface, whole(surface), {
      items,
      label: `final ${measure.value.score}`,
      counted: "seeds",
    });
    return (point: Point) => {
      const result = results[itemAt(point) ?? -1];
      return result && { lines: [`Seed ${result.settings.seed}: ${number(scoreOf(result.status) ?? 0)}`] };
    };
  }

  return (
    <Figure
      name="spread"
      title={`Over ${count(results.length, "seed")}`}
      summary={`${labelOf(settings)}: ${facts.join("; ")}.`}
      legend={[{ label: `${labelOf(settings)}: ${facts.join("; ")}`, colour: "cover", mark: "box" }]}
      draw={draw}
    />
  );
}
