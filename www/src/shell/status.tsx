// Where the run stands.

import { ALGORITHMS } from "../names";
import { areIslandsActive, coversReceived, possibleIslands } from "../state/islands";
import { shown } from "../state/playback";
import { count, number, percent } from "../text";

export function Status() {
  if (!shown.value) return <p class="status">Starting…</p>;
  const { snapshot, values } = shown.value;
  const { generation, bestCost, lowerBound, optimal, done } = snapshot.status;
  const gap = snapshot.gap === null ? "–" : percent(snapshot.gap);
  return (
    <p class="status">
      <span>
        {ALGORITHMS[values.algorithm].step} <b data-testid="generation">{number(generation)}</b>
      </span>
      <span>
        best{" "}
        <b data-testid="best-cost">
          {bestCost === null ? (done ? "no cover found" : "no cover yet") : number(bestCost)}
        </b>
      </span>
      <span title="No cover costs less than this">
        bound <b data-testid="lower-bound">{number(lowerBound ?? 0)}</b>
      </span>
      <span title="How far the best cover is above the bound" data-testid="gap">
        {optimal ? <b class="proven">✓ optimal</b> : ["gap ", <b key="gap">{gap}</b>]}
      </span>
      {areIslandsActive.value && (
        <span data-testid="islands">
          {count(possibleIslands.value, "island")}, {count(coversReceived.value, "cover")} received
        </span>
      )}
    </p>
  );
}
