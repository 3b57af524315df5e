// Who serves each row, and who is left out.

import type { RowLine } from "../../wasm/coverlab";
import { columnLabel, rowCount, rowLabel } from "../names";
import { pointAt } from "../state/pointer";
import type { Current } from "../state/session";
import { capitalised, list as listed, number, roughly } from "../text";
import { Pager, usePages } from "./paging";

const PAGE = 12;

function Line({ now: { description }, line }: { now: Current; line: RowLine }) {
  const { row, weight, times, columns, distance } = line;
  const names = columns.map((column) => columnLabel(description, column));
  return (
    <tr
      class={times > 0 ? "served" : "left-out"}
      onPointerEnter={() => pointAt({ row })}
      onPointerLeave={() => pointAt({})}
    >
      <th scope="row">{rowLabel(description, row)}</th>
      <td>{number(weight)}</td>
      <td>{times > 0 ? listed(names, names.length, times) : "left out"}</td>
      <td>{distance !== null && roughly(distance)}</td>
    </tr>
  );
}

export function Rows({ now, cover }: { now: Current; cover: Uint32Array | undefined }) {
  const { query, ask, list } = usePages(now, cover, { search: "", skip: 0, take: PAGE }, (...asked) =>
    now.engine.call("listRows", ...asked),
  );
  if (!list) return null;
  const { description } = now;
  const [column, noun] = description.nouns;
  const headings = [
    noun,
    description.weightNoun ?? "weight",
    "served by",
    ...(column === "site" ? [description.isGeographic ? "nearest, km" : "nearest at"] : []),
  ];
  return (
    <section class="columns" aria-busy={!cover} data-testid="answer-rows">
      <div class="row">
        <h3>Who serves each {noun}</h3>
        <input
          type="search"
          aria-label="Search who is served"
          placeholder="Search by name"
          value={query.search}
          onInput={({ currentTarget }) => ask({ search: currentTarget.value })}
        />
      </div>
      {list.leftOut > 0 && (
        <p class="verdict open">Left out: {rowCount(description, list.leftOut)}, listed first.</p>
      )}
      <table>
        <thead>
          <tr>
            {headings.map((name) => (
              <th scope="col" key={name}>
                {capitalised(name)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {list.lines.map((line) => (
            <Line key={line.row} now={now} line={line} />
          ))}
        </tbody>
      </table>
      <Pager noun={noun} list={list} query={query} ask={ask} />
    </section>
  );
}
