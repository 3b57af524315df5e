// The answer's columns, a page at a time, so that the list is as quick with 100,000 as with ten.

import type { ColumnLine } from "../../wasm/coverlab";
import { columnLabel, rowCount } from "../names";
import { restrict } from "../state/changes";
import { pointAt } from "../state/pointer";
import type { Current } from "../state/session";
import { capitalised, list, number, plural } from "../text";
import { Check } from "../widgets/fields";
import { Pager, usePages } from "./paging";

const PAGE = 50;

function alone({ description }: Current, line: ColumnLine) {
  if (!line.isChosen) return `not chosen; it would cover ${rowCount(description, line.rows)}`;
  if (line.alone === 0) return "nothing";
  const names = line.firstAlone.map((row) => description.rowNames?.[row] || String(row + 1));
  const noun = description.nouns[1];
  const prefix = description.rowNames ? "" : `${line.alone === 1 ? noun : plural(noun)} `;
  return prefix + list(names, names.length, line.alone);
}

function Line({ now, line }: { now: Current; line: ColumnLine }) {
  const [column, name] = [line.column + 1, columnLabel(now.description, line.column)];
  const toggle = (restriction: "required" | "forbidden", verb: string) => {
    const isOn = now.source[restriction].includes(column);
    return (
      <button
        type="button"
        aria-label={`${verb} ${name}`}
        aria-pressed={isOn}
        onClick={() => restrict(column, isOn ? "free" : restriction)}
      >
        {verb}
      </button>
    );
  };
  return (
    <tr
      class={line.isChosen ? "chosen" : ""}
      onPointerEnter={() => pointAt({ column: line.column })}
      onPointerLeave={() => pointAt({})}
    >
      <th scope="row">{name}</th>
      <td>{number(line.cost)}</td>
      <td>{alone(now, line)}</td>
      <td>
        {line.fixed ? (
          `${line.fixed} by the file`
        ) : (
          <>
            {toggle("required", "Require")} {toggle("forbidden", "Forbid")}
          </>
        )}
      </td>
    </tr>
  );
}

export function Columns({ now, cover }: { now: Current; cover: Uint32Array | undefined }) {
  const first = { withOthers: false, search: "", skip: 0, take: PAGE };
  const { query, ask, list } = usePages(now, cover, first, (...asked) =>
    now.engine.call("listColumns", ...asked),
  );
  if (!list) return null;
  const [[noun], { lines }, { search, withOthers }] = [now.description.nouns, list, query];
  return (
    <section class="columns" aria-busy={!cover}>
      <div class="row">
        <input
          type="search"
          aria-label={`Find a ${noun}`}
          placeholder={`Find a ${noun}`}
          value={search}
          onInput={({ currentTarget }) => ask({ search: currentTarget.value })}
        />
        <Check
          label="also those not chosen"
          value={withOthers}
          onChange={(isOn) => ask({ withOthers: isOn })}
        />
      </div>
      <table data-testid="answer-columns">
        <thead>
          <tr>
            {[
              capitalised(noun),
              "Cost",
              now.description.aim === "times" ? "It is needed for" : "It alone covers",
              "What if",
            ].map((name) => (
              <th scope="col" key={name}>
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {lines.map((line) => (
            <Line key={line.column} now={now} line={line} />
          ))}
        </tbody>
      </table>
      <Pager noun={noun} list={list} query={query} ask={ask} />
    </section>
  );
}
