// The other covers that cost just as little, each by how it differs from the one shown.

import { optima, otherOptima } from "../state/alternatives";
import { preferCover } from "../state/answer";
import type { Current } from "../state/session";
import { count, list } from "../text";
import { Button } from "../widgets/fields";
import { isByWeight } from "./words";

const MOST_NAMED = 6;

export function Optima({ now: { description } }: { now: Current }) {
  const [found, others] = [optima.value, otherOptima.value];
  const named = (columns: number[]) =>
    list(
      columns.slice(0, MOST_NAMED).map((at) => description.columnNames?.[at - 1] || String(at)),
      MOST_NAMED,
      columns.length,
    ) || "nothing";

  function summary() {
    if (!found) return "Looking for others…";
    if (others.length === 0)
      return found.complete ? "There is no other." : "None was found in the time, but there may be some.";
    return `${count(others.length, "other")} found, and ${found.complete ? "there are no more" : "there may be more"}.`;
  }

  return (
    <details data-testid="optima" open={!isByWeight(description)}>
      <summary>Other plans that are as good</summary>
      <p>{summary()}</p>
      <ul class="optima">
        {others.map(({ columns, added, dropped }) => (
          <li key={String(added)}>
            <span>
              {named(added)} in place of {named(dropped)}
            </span>
            <Button onClick={() => preferCover(Uint32Array.from(columns))}>Show this one</Button>
          </li>
        ))}
      </ul>
    </details>
  );
}
