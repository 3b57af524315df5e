// What each further site buys. A click chooses that budget.

import type { TradeoffPoint } from "../../wasm/coverlab";
import { drawAxes, whole } from "../draw/axes";
import { circle, type Point, type Surface } from "../draw/surface";
import { columnCount, coveredText, optimalText, shareText, weightNoun } from "../names";
import { answer } from "../state/answer";
import { setGoal } from "../state/changes";
import { tradeoff } from "../state/curve";
import type { Current } from "../state/session";
import { number } from "../text";
import { Figure } from "../widgets/figure";

/** The summary names about this many points. */
const TOLD = 8;

export function CurveView({ now: { description } }: { now: Current }) {
  const { curve, failure, hasEnded } = tradeoff.value ?? {};
  const { points = [], total = 1 } = curve ?? {};
  const chosen = description.aim === "times" ? undefined : answer.value;
  const [weight, proven] = [weightNoun(description), optimalText(description.guessed)];

  function draw(surface: Surface) {
    const last = points.at(-1);
    if (!last) return void surface.note(failure ? "There is no curve." : "Working it out…");
    const across = {
      label: "cost",
      domain: [0, last.cost || 1],
      whole: points.every(({ cost }) => Number.isInteger(cost)),
    } as const;
    const { x, y, box } = drawAxes(surface, whole(surface), across, { label: "% covered", domain: [0, 100] });
    const at = ({ cost, covered }: Pick<TradeoffPoint, "cost" | "covered">): Point => [
      x(cost),
      y(total > 0 ? (100 * covered) / total : 100),
    ];
    surface.line(points.map(at), "cover", { width: 1.5 });
    const radius = Math.max(1.5, Math.min(4, box.width / points.length / 3));
    if (chosen) surface.dot(at({ ...chosen, cost: Math.min(chosen.cost, last.cost) }), 8, "pointed");
    for (const point of points) {
      surface.dot(at(point), radius, point.optimal ? "cover" : "paper");
      surface.stroke(circle(at(point), radius), "cover");
    }
    return ([left]: Point) => {
      const point = points.reduce((a, b) =>
        Math.abs(x(b.cost) - left) < Math.abs(x(a.cost) - left) ? b : a,
      );
      const more = point.covered - (points[points.indexOf(point) - 1]?.covered ?? 0);
      const lines = [
        `${columnCount(description, point.columns.length)}, cost ${number(point.cost)}: ${point.optimal ? proven : "the best found"}`,
        coveredText(description, point.covered),
        `${number(Number(more.toPrecision(10)))} more than the point before`,
      ];
      return { lines, click: () => void setGoal({ kind: "budget", figure: point.cost }) };
    };
  }

  const told = points.filter(
    (_, index) => (points.length - 1 - index) % Math.ceil(points.length / TOLD) === 0,
  );
  return (
    <Figure
      name="tradeoff"
      title={`What each further ${description.nouns[0]} buys${description.aim === "times" ? ", covering once" : ""}`}
      hint={hasEnded ? "click to choose a budget" : "still improving; click to choose a budget"}
      summary={
        failure ??
        `The share of the ${weight} that a cost covers: ${told.map(({ cost, covered }) => `${shareText(covered, total)} for ${number(cost)}`).join(", ")}.`
      }
      legend={[
        {
          label: `the most possible${description.guessed ? " for this reading" : ""}`,
          colour: "cover",
          mark: "dot",
        },
        { label: "best found", colour: "cover", mark: "outline" },
        { label: "the answer", colour: "pointed", mark: "dot" },
      ]}
      draw={draw}
    >
      {failure && <p class="hint">{failure}</p>}
    </Figure>
  );
}
