// A file's first lines, each word marked with what it was taken for.

import type { ComponentChildren } from "preact";
import type { Preview, Role } from "../../wasm/coverlab";
import { restate } from "../state/preview";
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

function RoleMenu({
  column: { place, label, role },
  roles,
}: {
  column: Preview["columns"][number];
  roles: Record<string, Role>;
}) {
  // Labels may be blank or repeated, so a column goes by its place.
  const { [label]: byLabel, ...others } = roles;
  return (
    <select
      aria-label={`What ${label ? `${label} (${place})` : place} holds`}
      value={roles[place] ?? byLabel ?? role ?? ""}
      onChange={({ currentTarget }) =>
        restate({ roles: { ...others, [place]: currentTarget.value as Role } })
      }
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
export function Cells({
  preview: { columns, cells },
  roles,
}: {
  preview: Preview;
  roles: Record<string, Role>;
}) {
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
                  <td key={at}>{column && <RoleMenu column={column} roles={roles} />}</td>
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
            {column.label || column.place}
            <RoleMenu column={column} roles={roles} />
          </div>
        ))}
    </>
  );
}
