// One individual as a string of genes. While the reader builds a cover, each gene is a switch.

import { columnCount, columnName, rowCount } from "../names";
import type { Shown } from "../state/playback";
import { pointAt, pointed } from "../state/pointer";
import { isPractising, togglePick } from "../state/practice";
import { number } from "../text";

export const MOST_GENES = 100;

export function GenesView({ shown: { description, snapshot } }: { shown: Shown }) {
  const { columns, size, cost, uncovered } = snapshot.selection;
  const penalty =
    uncovered > 0
      ? `, plus a penalty for missing ${rowCount(description, uncovered)}`
      : ", and it is a cover";
  return (
    <section class="view genes" data-view="genes" aria-label="Genes">
      <div class="heading">
        <h2>One individual's genes</h2>
      </div>
      <ol>
        {Array.from({ length: description.columns }, (_, column) => {
          const [light, leave] = [() => pointAt({ column }), () => pointAt({})];
          return (
            <li key={column} class={pointed.value.column === column ? "pointed" : ""}>
              <button
                type="button"
                aria-label={`Gene ${column + 1}: ${columnName(description, column)}`}
                aria-pressed={columns.includes(column)}
                aria-disabled={!isPractising.value}
                onClick={() => isPractising.peek() && togglePick(column)}
                onPointerEnter={light}
                onFocus={light}
                onPointerLeave={leave}
                onBlur={leave}
              >
                {Number(columns.includes(column))}
              </button>
              <small>{column + 1}</small>
            </li>
          );
        })}
      </ol>
      <p role="status">
        With {columnCount(description, size)} it costs <b>{number(cost)}</b>
        {penalty}.
      </p>
    </section>
  );
}
