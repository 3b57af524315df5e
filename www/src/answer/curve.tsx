// What each further site buys. A click asks for that point's plan.

import type { Curve, TradeoffPoint } from "../../wasm/coverlab";
import { drawAxes, whole } from "../draw/axes";
import type { Key } from "../draw/legend";
import type { Point, Sheet, Surface } from "../draw/surface";
import { columnCount, coveredText, optimalText, shareText, weightNoun } from "../names";
import { setGoal } from "../state/changes";
import { tradeoff } from "../state/curve";
import type { Plan } from "../state/outcome";
import { number, plural } from "../text";
import { Figure } from "../widgets/figure";
import { verbOf } from "./words";

/** The summary names about this many points. */
const TOLD = 8;
const NO_CURVE: Pick<Curve, "points" | "total"> = { points: [], total: 1 };

/** Whether the curve's costs are numbers of columns. */
const isCounted = ({ source, description }: Plan) =>
  source.goal?.kind === "sites" || !description.candidates.haveCosts;

/** The curve with its words, for the screen and the document. */
export function chartOf(plan: Plan, { points, total }: Pick<Curve, "points" | "total">) {
  const { description, outcome } = plan;
  const [[noun], isTimes] = [description.nouns, description.aim === "times"];

  /** Gives the scale of the costs. */
  function draw(sheet: Sheet) {
    const last = points.at(-1)?.cost || 1;
    const label = isCounted(plan) ? plural(noun) : "cost";
    const across = {
      label,
      domain: [0, last],
      whole: points.every(({ cost }) => Number.isInteger(cost)),
    } as const;
    const up = { label: `% ${verbOf(description)}ed`, domain: [0, 100] } as const;
    const { x, y, box } = drawAxes(sheet, whole(sheet), across, up);
    const at = ({ cost, covered }: Pick<TradeoffPoint, "cost" | "covered">): Point => [
      x(Math.min(cost, last)),
      y(total > 0 ? (100 * covered) / total : 100),
    ];
    sheet.line(points.map(at), "dim", { width: 1.5 });
    const radius = Math.max(1.5, Math.min(3.5, box.width / points.length / 4));
    if (!isTimes) sheet.dot(at({ cost: outcome.score.cost, covered: outcome.covered }), 7, "pointed");
    for (const point of points)
      sheet.dot(at(point), point.optimal ? radius : 0.7 * radius, point.optimal ? "cover" : "dim");
    return x;
  }

  const told = points.filter(
    (_, index) => (points.length - 1 - index) % Math.ceil(points.length / TOLD) === 0,
  );
  const shares = told.map(({ cost, covered }) => `${shareText(covered, total)} for ${number(cost)}`);
  const keys: (Key | false)[] = [
    points.some(({ optimal }) => optimal) && {
      label: `the most possible${description.guessed ? " for this reading" : ""}`,
      colour: "cover",
      mark: "dot",
    },
    points.some(({ optimal }) => !optimal) && { label: "best found", colour: "dim", mark: "dot" },
    !isTimes && { label: "this plan", colour: "pointed", mark: "dot" },
  ];
  return {
    title: `What ${isCounted(plan) ? `each further ${noun}` : "more money"} buys${isTimes ? ", covering once" : ""}`,
    summary: `The share of the ${weightNoun(description)} that ${isCounted(plan) ? `so many ${plural(noun)} cover` : "a cost covers"}: ${shares.join(", ")}.`,
    legend: keys.filter((key) => key !== false),
    draw,
  };
}

export function CurveView({ plan }: { plan: Plan }) {
  const { curve = NO_CURVE, failure, hasEnded } = tradeoff.value ?? {};
  const [{ source, description }, { points }, chart] = [plan, curve, chartOf(plan, curve)];
  const asksCount = isCounted(plan) && source.goal?.kind !== "budget";

  function draw(surface: Surface) {
    if (points.length === 0) return void surface.note(failure ? "There is no curve." : "Working it out…");
    const x = chart.draw(surface);
    return ([left]: Point) => {
      const point = points.reduce((a, b) =>
        Math.abs(x(b.cost) - left) < Math.abs(x(a.cost) - left) ? b : a,
      );
      const { cost, covered, columns, optimal } = point;
      const more = covered - (points[points.indexOf(point) - 1]?.covered ?? 0);
      const lines = [
        `${columnCount(description, columns.length)}${isCounted(plan) ? "" : `, cost ${number(cost)}`}: ${optimal ? optimalText(description.guessed) : "the best found"}`,
        coveredText(description, covered),
        `${number(Number(more.toPrecision(10)))} more than the point before`,
      ];
      const added = columns.length - description.candidates.required.length;
      return {
        lines,
        click: () =>
          void setGoal(asksCount ? { kind: "sites", figure: added } : { kind: "budget", figure: cost }),
      };
    };
  }

  return (
    <Figure
      name="tradeoff"
      title={chart.title}
      hint={hasEnded ? "click for a plan" : "still improving"}
      summary={failure ?? chart.summary}
      legend={chart.legend}
      draw={draw}
    >
      {failure && <p class="hint">{failure}</p>}
    </Figure>
  );
}
