// A file's first lines, each word marked with what it was taken for.

import type { ComponentChildren } from "preact";
import type { Preview, PreviewColumn, Role } from "../../wasm/coverlab";
import { setTable, type Table } from "../state/preview";
import { number } from "../text";
import { ROLES, TERMS } from "./words";

const TINTS = 4;

function Scrolling({ children }: { children: ComponentChildren }) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it.
    <section class="sheet" tabIndex={0} aria-label="The file's first lines">
      {children}
    </section>
  );
}

export function Words({ preview: { lines, faultLine } }: { preview: Preview }) {
  return (
    <Scrolling>
      {lines.map(({ number: line, words, more }) => (
        <p key={line} class={line === faultLine ? "faulty" : ""}>
          <small>{line === faultLine ? `✗ ${line}` : line}</small>
          {words.map(({ text, taken }, place) => (
            <span key={place} class={taken ? `word tint-${taken[1] % TINTS}` : "word"}>
              {text} {taken && <small>{TERMS[taken[0]][0]}</small>}
            </span>
          ))}
          {more > 0 && <small>and {number(more)} more</small>}
        </p>
      ))}
    </Scrolling>
  );
}

const nameOf = ({ place, label }: PreviewColumn) => (label ? `${label} (${place})` : place);

function RoleMenu({ table, column }: { table: Table; column: PreviewColumn }) {
  const { role } = column;
  const give = (role: Role) =>
    setTable({ ...table, columns: table.columns.map((at) => (at === column ? { ...at, role } : at)) });
  return (
    <select
      aria-label={`What ${nameOf(column)} holds`}
      value={role ?? ""}
      onChange={({ currentTarget }) => give(currentTarget.value as Role)}
    >
      {!role && (
        <option value="" disabled>
          choose…
        </option>
      )}
      {Object.entries(ROLES).map(([name, text]) => (
        <option key={name} value={name}>
          {text}
        </option>
      ))}
    </select>
  );
}

/** A labelled table, with a menu over each column. Lines that have a role, and columns past the cells, follow. */
export function Cells({ table }: { table: Table }) {
  const { columns, cells } = table;
  const width = Math.max(0, ...cells.map(([, line]) => line.length));
  const heads = Array.from({ length: width }, (_, at) =>
    columns.find(({ place }) => place === `column ${at + 1}`),
  );
  return (
    <>
      {width > 0 && (
        <Scrolling>
          <table>
            <tbody>
              <tr>
                {heads.map((column, at) => (
                  <td key={at}>{column && <RoleMenu column={column} table={table} />}</td>
                ))}
              </tr>
              {cells.map(([line, texts]) => (
                <tr key={line}>
                  {texts.map((text, at) => (
                    <td key={at} class={heads[at]?.role === "ignore" ? "left-out" : ""}>
                      {text}
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </Scrolling>
      )}
      {columns
        .filter((column) => !heads.includes(column))
        .map((column) => (
          <div key={column.place} class="field">
            {nameOf(column)}
            <RoleMenu column={column} table={table} />
          </div>
        ))}
    </>
  );
}
