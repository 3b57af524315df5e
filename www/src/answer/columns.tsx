// The plan's columns, a page at a time, so that the list is as quick with 100,000 as with ten.

import type { ColumnLine, Description } from "../../wasm/coverlab";
import { columnLabel, columnTag, fixedAs, rowCount, weightNoun } from "../names";
import { restrict } from "../state/changes";
import type { Plan } from "../state/outcome";
import { pointAt } from "../state/pointer";
import type { Current } from "../state/session";
import { capitalised, list, number, plural } from "../text";
import { Check } from "../widgets/fields";
import { Pager, usePages } from "./paging";
import { isByWeight, verbOf } from "./words";

const PAGE = 50;

function alone(description: Description, line: ColumnLine) {
  if (!line.isChosen) return `not chosen; it would cover ${rowCount(description, line.rows)}`;
  if (line.alone === 0) return "nothing";
  const names = line.firstAlone.map((row) => description.rowNames?.[row] || String(row + 1));
  const noun = description.nouns[1];
  const prefix = description.rowNames ? "" : `${line.alone === 1 ? noun : plural(noun)} `;
  return prefix + list(names, names.length, line.alone);
}

export interface Field {
  heading: string;
  isFigure: boolean;
  text(line: ColumnLine): string;
}

/** What the table tells of each column, after its name. A column serves the rows to which it is the nearest. */
export function fieldsOf(description: Description, [first]: readonly ColumnLine[]): Field[] {
  const [verb, isTimes] = [verbOf(description), description.aim === "times"];
  const cost = description.candidates.haveCosts
    ? [{ heading: "Cost", isFigure: true, text: ({ cost }: ColumnLine) => number(cost) }]
    : [];
  if (!isByWeight(description))
    return [
      ...cost,
      { heading: "It alone covers", isFigure: false, text: (line) => alone(description, line) },
    ];
  return [
    {
      heading: `${capitalised(weightNoun(description))} ${first?.serves === null ? `${verb}ed` : "served"}`,
      isFigure: true,
      text: ({ isChosen, serves, reaches }) =>
        isChosen ? number(serves ?? reaches) : `would ${verb} ${number(reaches)}`,
    },
    {
      heading: isTimes ? "It is needed for" : `Only it ${verb === "reach" ? "reaches" : "covers"}`,
      isFigure: true,
      text: ({ isChosen, only }) => (isChosen ? number(only) : ""),
    },
    ...cost,
  ];
}

export function ColumnCells({
  plan: { source, description },
  fields,
  line,
}: {
  plan: Plan;
  fields: Field[];
  line: ColumnLine;
}) {
  const fixed = fixedAs(source, description, line.column);
  return (
    <>
      <th scope="row">
        {/* Beside other figures, a bare number would pass for one. */}
        {isByWeight(description)
          ? columnTag(description, line.column)
          : columnLabel(description, line.column)}
        {fixed && <small> {fixed}</small>}
      </th>
      {fields.map(({ heading, isFigure, text }) => (
        <td key={heading} class={isFigure ? "figure" : undefined}>
          {text(line)}
        </td>
      ))}
    </>
  );
}

export function Headings({ of }: { of: readonly Omit<Field, "text">[] }) {
  return (
    <thead>
      <tr>
        {of.map(({ heading, isFigure }) => (
          <th scope="col" key={heading} class={isFigure ? "figure" : undefined}>
            {capitalised(heading)}
          </th>
        ))}
      </tr>
    </thead>
  );
}

function WhatIf({ now, line }: { now: Current; line: ColumnLine }) {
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
  if (line.fixed) return <small>{line.fixed === "required" ? "kept" : line.fixed} by the file</small>;
  return (
    <>
      {toggle("required", "Require")} {toggle("forbidden", "Forbid")}
    </>
  );
}

export function Columns({ now, plan }: { now: Current; plan: Plan }) {
  const first = { withOthers: false, search: "", skip: 0, take: PAGE };
  const { query, ask, list, isStale } = usePages(now, plan, first, (...asked) =>
    now.engine.call("listColumns", ...asked),
  );
  if (!list) return null;
  const [{ description }, { lines }, { search, withOthers }] = [plan, list, query];
  const [[noun], fields] = [description.nouns, fieldsOf(description, lines)];
  return (
    <section class="listing" aria-busy={isStale}>
      <div class="row">
        <h3>The {plural(noun)}</h3>
        <Check
          label="also those not chosen"
          value={withOthers}
          onChange={(isOn) => ask({ withOthers: isOn })}
        />
        <input
          type="search"
          aria-label={`Find a ${noun}`}
          placeholder={`Find a ${noun}`}
          value={search}
          onInput={({ currentTarget }) => ask({ search: currentTarget.value })}
        />
      </div>
      <table data-testid="answer-columns">
        <Headings
          of={[{ heading: noun, isFigure: false }, ...fields, { heading: "What if", isFigure: true }]}
        />
        <tbody>
          {lines.map((line) => (
            <tr
              key={line.column}
              class={line.isChosen ? "chosen" : "other"}
              onPointerEnter={() => pointAt({ column: line.column })}
              onPointerLeave={() => pointAt({})}
            >
              <ColumnCells {...{ plan, fields, line }} />
              <td class="what-if">
                <WhatIf now={now} line={line} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <Pager noun={noun} list={list} query={query} ask={ask} />
    </section>
  );
}
