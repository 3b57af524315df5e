// The greedy algorithm's picks, in order: each is the column of least cost per new row.

import type { Pick } from "../../wasm/coverlab";
import { drawBars } from "../draw/bars";
import type { Point, Surface } from "../draw/surface";
import { columnName } from "../names";
import type { Shown } from "../state/playback";
import { pointed } from "../state/pointer";
import { count, number, roughly } from "../text";
import { Figure } from "../widgets/figure";

const FEWEST_PLACES = 8;

export function PicksView({ shown: { description, snapshot }, picks }: { shown: Shown; picks: Pick[] }) {
  const lit = picks.findIndex(({ column }) => column === pointed.value.column);
  const isWeighed = description.weightNoun && ["share", "budget"].includes(description.aim);
  const [noun, row] = [description.nouns[0], isWeighed ? "unit" : description.nouns[1]];
  const tell = ({ turn, column, cost, newRows, costPerRow }: Pick) => [
    `Pick ${number(turn + 1)}: ${columnName(description, column)}`,
    `cost ${number(cost)} for ${count(newRows, `new ${row}`)}, ${roughly(costPerRow)} each`,
  ];

  function draw(surface: Surface) {
    const across = {
      label: "pick",
      domain: [0.5, Math.max(FEWEST_PLACES, snapshot.status.generation) + 0.5],
      whole: true,
    } as const;
    const values = picks.map(({ costPerRow }) => costPerRow);
    const places = Math.max(FEWEST_PLACES, picks.length);
    const barAt = drawBars(surface, {
      values,
      across,
      label: `cost per new ${row}`,
      colour: "cover",
      places,
      lit,
    });
    return (point: Point) => {
      const pick = picks[barAt(point)];
      return pick && { lines: tell(pick), target: { column: pick.column } };
    };
  }

  const last = picks.at(-1);
  return (
    <Figure
      name="picks"
      title="Greedy picks"
      summary={last ? `${tell(last).join(", ")}.` : `No ${noun} is taken yet.`}
      legend={[{ label: "the best bargain at each pick", colour: "cover", mark: "box" }]}
      draw={draw}
    />
  );
}
