// A plan as a page to read and print. It is made of elements, so that every name stays text.

import type { ColumnList, Curve, RowList, TownMap } from "../../../wasm/coverlab";
import type { Key } from "../../draw/legend";
import { clamp } from "../../draw/surface";
import { svgMark, svgOf } from "../../draw/svg";
import { MOST_DATA_BYTES } from "../../link/plan-file";
import { rowCount } from "../../names";
import { isSamePlan } from "../../state/kept-plans";
import type { Plan } from "../../state/outcome";
import { number, plural } from "../../text";
import { cameraOn, spanOf } from "../../views/map/camera";
import { drawPlaces, keysOf } from "../../views/map/places";
import { ColumnCells, type Field, fieldsOf, Headings } from "../columns";
import { Comparison, outsideText } from "../comparison";
import { chartOf } from "../curve";
import { mapOf } from "../map";
import { Assumptions, Result } from "../result";
import { assumptions, columnsText } from "../words";

/** In CSS pixels, for the width of a sheet of A4 or Letter. */
const PAPER = { width: 700, em: 11 };
const MAP_HEIGHTS = [300, 560] as const;
const CURVE_HEIGHT = 135;
/** What fits on two sheets. Further columns are only named, and further rows only counted. */
export const MOST_LISTED = { columns: 60, besideComparison: 24, named: 1_000, rows: 40, numbers: 12 };
/** A longer table of figures is set in two halves, side by side. */
const HALVED_FROM = 9;

export interface Contents {
  title: string;
  plan: Plan;
  compared: readonly Plan[];
  columns: ColumnList;
  /** Where the chosen columns are, if they have no names to find them by. */
  positions: ReadonlyMap<number, string>;
  rows: RowList;
  curve: Curve | undefined;
  hasData: boolean;
  /** What the file holds, in words. */
  holding: string;
}

const Drawn = ({ svg }: { svg: Element }) => <span ref={(holder) => holder?.replaceChildren(svg)} />;

function Figure({ svg, keys }: { svg: Element; keys: readonly Key[] }) {
  return (
    <figure>
      <Drawn svg={svg} />
      <figcaption>
        {keys.map((key) => (
          <span key={key.label}>
            <Drawn svg={svgMark(key, PAPER.em)} /> {key.label}
          </span>
        ))}
      </figcaption>
    </figure>
  );
}

function MapSection({ plan, compared, map }: Contents & { map: TownMap }) {
  const [{ scene, subtitle, summary }, span] = [mapOf(plan, map, compared), spanOf(map)];
  const size = {
    ...PAPER,
    height: Math.round(clamp((0.85 * PAPER.width * span[1]) / span[0], ...MAP_HEIGHTS)),
  };
  const svg = svgOf(size, summary, (sheet) => drawPlaces(sheet, scene, cameraOn(size, span, size)));
  return (
    <section class="map">
      <Figure svg={svg} keys={keysOf(scene)} />
      {subtitle && <p class="note">This is {subtitle}.</p>}
    </section>
  );
}

function ColumnsSection({ plan, columns: { lines }, positions }: Contents) {
  const { description, columns } = plan;
  const position: Field = {
    heading: "Lat, lon",
    isFigure: true,
    text: ({ column }) => positions.get(column) ?? "",
  };
  const [noun, row] = description.nouns;
  const fields = [...(positions.size > 0 ? [position] : []), ...fieldsOf(description, lines)];
  const half = lines.length >= HALVED_FROM ? Math.ceil(lines.length / 2) : lines.length;
  const listed = new Set(lines.map(({ column }) => column));
  const others = Array.from(columns, (at) => at - 1).filter((at) => !listed.has(at));
  return (
    <section>
      <h3>The {plural(noun)}</h3>
      <div class="halves">
        {[lines.slice(0, half), lines.slice(half)].map(
          (part, index) =>
            part.length > 0 && (
              <table key={index}>
                <Headings of={[{ heading: noun, isFigure: false }, ...fields]} />
                <tbody>
                  {part.map((line) => (
                    <tr key={line.column}>
                      <ColumnCells {...{ plan, fields, line }} />
                    </tr>
                  ))}
                </tbody>
              </table>
            ),
        )}
      </div>
      {others.length > 0 && <p>Also chosen: {columnsText(description, others, MOST_LISTED.named)}.</p>}
      {typeof lines[0]?.serves === "number" && (
        <p class="note">
          Each {row} is served by the nearest {noun} that reaches it.
        </p>
      )}
    </section>
  );
}

function LeftOutSection({ plan: { description }, rows: { lines, leftOut } }: Contents) {
  const named = lines.filter(({ times }) => times === 0);
  const [[, noun], weight] = [description.nouns, description.weightNoun];
  const which =
    named.length < leftOut ? `, of which these are the ${weight ? "largest" : "first"} ${named.length}` : "";
  return (
    <section>
      <h3>Who is left out</h3>
      <p>
        {rowCount(description, leftOut)}
        {which}
        {weight && `, each with its ${weight}`}:
      </p>
      <ul class="left-out">
        {named.map((line) => (
          <li key={line.row}>
            <span>{description.rowNames?.[line.row] || `${noun} ${line.row + 1}`}</span>{" "}
            {weight && <span>{number(line.weight)}</span>}
          </li>
        ))}
      </ul>
    </section>
  );
}

function CurveSection({ plan, curve }: { plan: Plan; curve: Curve }) {
  const { title, summary, legend, draw } = chartOf(plan, curve);
  return (
    <section>
      <h3>{title}</h3>
      <Figure svg={svgOf({ ...PAPER, height: CURVE_HEIGHT }, summary, draw)} keys={legend} />
    </section>
  );
}

export function Page(contents: Contents) {
  const { title, plan, compared, rows, curve, hasData, holding } = contents;
  const { description, columns } = plan;
  const hasLeftOut = rows.leftOut > 0 && description.aim !== "times";
  return (
    <main>
      <header>
        <h1>{title}</h1>
        <p class="note">{new Date().toLocaleDateString("en-GB", { dateStyle: "long" })}</p>
      </header>
      <Result plan={plan} isLeftOutListed={hasLeftOut && rows.leftOut === description.scope.leftOut.length} />
      {description.map && <MapSection {...contents} map={description.map} />}
      {columns.length > 0 && <ColumnsSection {...contents} />}
      {hasLeftOut && <LeftOutSection {...contents} />}
      {curve && curve.points.length > 1 && <CurveSection plan={plan} curve={curve} />}
      {compared.some((other) => !isSamePlan(other, plan)) && (
        <section>
          <h3>Plans compared</h3>
          <p>{outsideText("The plan above", plan, compared)}</p>
          <Comparison
            plans={compared}
            shown={plan}
            beside={(other) => isSamePlan(other, plan) && <small>this plan</small>}
          />
        </section>
      )}
      <section>
        <h3>Assumptions</h3>
        <Assumptions of={assumptions(plan, compared)} />
      </section>
      <footer class="note">
        Made with Coverlab.{" "}
        {hasData
          ? `This file ${holding}. Drop it on Coverlab to have the plan worked out anew from that data. The text above is not checked, so compare it with what Coverlab shows.`
          : `This file was saved without the data, which is over ${MOST_DATA_BYTES / 1e6} MB, so Coverlab cannot open the plan from it.`}
      </footer>
    </main>
  );
}
