// What the options come to: the instance that Accept opens.

import type { Understanding } from "../../wasm/coverlab";
import { sentence } from "../state/notices";

import { list, number } from "../text";

const MOST_WARNINGS = 3;

export function Result({ understanding }: { understanding: Understanding }) {
  if (understanding.kind === "asked") return <p class="hint">Answer above, to see what that gives.</p>;
  if (understanding.kind !== "read") return <p class="verdict open">{sentence(understanding.message)}</p>;
  const { rows, columns, summary, firstSets, warnings } = understanding;
  return (
    <>
      <p>
        <b>
          {number(rows)} × {number(columns)}.
        </b>{" "}
        {summary}
      </p>
      <ul>
        {firstSets.map((set) => (
          <li key={set}>{sentence(set)}</li>
        ))}
      </ul>
      {warnings.length > 0 && (
        <p class="hint">{sentence(list(warnings, MOST_WARNINGS, warnings.length, "; "))}</p>
      )}
    </>
  );
}
