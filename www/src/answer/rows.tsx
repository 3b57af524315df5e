// Who serves each row, and who is left out.

import type { RowLine } from "../../wasm/coverlab";
import { columnTag, rowCount, rowLabel } from "../names";
import type { Plan } from "../state/outcome";
import { pointAt } from "../state/pointer";
import type { Current } from "../state/session";
import { list as listed, number, roughly } from "../text";
import { Headings } from "./columns";
import { Pager, usePages } from "./paging";
import { unitOf } from "./words";

const PAGE = 12;

function Line({ plan: { description }, line }: { plan: Plan; line: RowLine }) {
  const { row, weight, times, columns, distance } = line;
  const names = columns.map((column) => columnTag(description, column));
  // The matrix lacks the rows that nothing covers, and so numbers the others in its own way.
  const target = description.map || !description.allRows ? { row } : {};
  return (
    <tr onPointerEnter={() => pointAt(target)} onPointerLeave={() => pointAt({})}>
      <th scope="row">{rowLabel(description, row)}</th>
      {description.weightNoun && <td class="figure">{number(weight)}</td>}
      {times > 0 ? <td>{listed(names, names.length, times)}</td> : <td class="lack">left out</td>}
      {description.nouns[0] === "site" && <td class="figure">{distance !== null && roughly(distance)}</td>}
    </tr>
  );
}

export function Rows({ now, plan }: { now: Current; plan: Plan }) {
  const { query, ask, list, isStale } = usePages(now, plan, { search: "", skip: 0, take: PAGE }, (...asked) =>
    now.engine.call("listRows", ...asked),
  );
  if (!list) return null;
  const [{ description }, unit] = [plan, unitOf(plan.source)];
  const [column, noun] = description.nouns;
  const headings = [
    { heading: noun, isFigure: false },
    ...(description.weightNoun ? [{ heading: description.weightNoun, isFigure: true }] : []),
    { heading: "served by", isFigure: false },
    ...(column === "site" ? [{ heading: unit ? `nearest, ${unit}` : "nearest at", isFigure: true }] : []),
  ];
  return (
    <details class="listing" aria-busy={isStale} data-testid="answer-rows">
      <summary>
        {list.leftOut > 0
          ? `Who is left out (${rowCount(description, list.leftOut)}), and who serves the others`
          : `Who serves each ${noun}`}
      </summary>
      <input
        type="search"
        aria-label="Search who is served"
        placeholder="Search by name"
        value={query.search}
        onInput={({ currentTarget }) => ask({ search: currentTarget.value })}
      />
      <table>
        <Headings of={headings} />
        <tbody>
          {list.lines.map((line) => (
            <Line key={line.row} plan={plan} line={line} />
          ))}
        </tbody>
      </table>
      <Pager noun={noun} list={list} query={query} ask={ask} />
    </details>
  );
}
