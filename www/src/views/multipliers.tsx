// The row multipliers of a Lagrangian bound: what each row is worth.

import type { Multiplier } from "../../wasm/coverlab";
import { drawBars } from "../draw/bars";
import type { Point, Surface } from "../draw/surface";
import { rowName } from "../names";
import type { Shown } from "../state/playback";
import { pointed } from "../state/pointer";
import { roughly } from "../text";
import { Figure } from "../widgets/figure";

export function MultipliersView({ shown: { description }, bars }: { shown: Shown; bars: Multiplier[] }) {
  const lit = bars.findIndex(({ row }) => row === pointed.value.row);
  const tell = ({ row, value }: Multiplier) => `${rowName(description, row)}: ${roughly(value)}`;

  function draw(surface: Surface) {
    const across = {
      label: description.nouns[1],
      domain: [0.5, description.rows + 0.5],
      whole: true,
    } as const;
    const values = bars.map(({ value }) => value);
    const barAt = drawBars(surface, {
      values,
      across,
      label: "multiplier",
      colour: "bound",
      places: bars.length,
      lit,
    });
    return (point: Point) => {
      const bar = bars[barAt(point)];
      return bar && { lines: [tell(bar)], target: { row: bar.row } };
    };
  }

  const dearest = bars.toSorted((a, b) => b.value - a.value).slice(0, 3);
  return (
    <Figure
      name="multipliers"
      title="Row multipliers"
      summary={`The highest multipliers are ${dearest.map(tell).join("; ")}.`}
      legend={[{ label: `each ${description.nouns[1]}'s price in the bound`, colour: "bound", mark: "box" }]}
      draw={draw}
    />
  );
}
