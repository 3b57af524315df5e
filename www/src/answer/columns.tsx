// The answer's columns, a page at a time, so that the list is as quick with 100,000 as with ten.

import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import type { ColumnLine, ColumnList } from "../../wasm/coverlab";
import { columnLabel, rowCount } from "../names";
import { restrict } from "../state/changes";
import { attempt } from "../state/notices";
import { pointAt } from "../state/pointer";
import type { Current } from "../state/session";
import { capitalised, list, number, plural } from "../text";
import { Button, Check } from "../widgets/fields";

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

/** Without a cover, the last list stays while the next is looked for, so that the page does not jump. */
export function Columns({ now, cover }: { now: Current; cover: Uint32Array | undefined }) {
  const query = useSignal({ withOthers: false, search: "", skip: 0 });
  const listed = useSignal<{ origin: unknown; list: ColumnList } | undefined>();
  const [{ origin }, [noun]] = [now.source, now.description.nouns];
  const ask = (changes: Partial<typeof query.value>) =>
    (query.value = { ...query.peek(), skip: 0, ...changes });

  useEffect(() => {
    if (!cover) return;
    let isWanted = true;
    void attempt(async () => {
      const list = await now.engine.call("listColumns", cover, { ...query.peek(), take: PAGE });
      if (!isWanted) return;
      if (list.lines.length === 0 && query.peek().skip > 0) ask({});
      else listed.value = { origin, list };
    });
    return () => {
      isWanted = false;
    };
  }, [cover, now.engine, query.value]);

  if (!listed.value || listed.value.origin !== origin) return null;
  const [{ total, lines }, { skip, search, withOthers }] = [listed.value.list, query.value];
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
            {[capitalised(noun), "Cost", "It alone covers", "What if"].map((name) => (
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
      {total === 0 && <p class="hint">No {noun} has that name or number.</p>}
      {total > PAGE && (
        <div class="row">
          <Button disabled={skip === 0} onClick={() => ask({ skip: skip - PAGE })}>
            Earlier {plural(noun)}
          </Button>
          <Button disabled={skip + PAGE >= total} onClick={() => ask({ skip: skip + PAGE })}>
            Later {plural(noun)}
          </Button>
          {number(skip + 1)} to {number(skip + lines.length)} of {number(total)}
        </div>
      )}
    </section>
  );
}
