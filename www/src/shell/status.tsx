// Where the watched run stands.

import { ALGORITHMS } from "../names";
import { areIslandsActive, coversReceived, possibleIslands } from "../state/islands";
import { place } from "../state/navigation";
import { hasUnread } from "../state/notices";
import { shown } from "../state/playback";
import { isPractising } from "../state/practice";
import { count, multiple, number, percent } from "../text";

export function Progress() {
  if (!shown.value) return <>Starting…</>;
  const { generation, bestCost, done } = shown.value.snapshot.status;
  return (
    <>
      <span>
        {ALGORITHMS[shown.value.values.algorithm].step} <b data-testid="generation">{number(generation)}</b>
      </span>
      <span>
        best{" "}
        <b data-testid="best-cost">
          {bestCost === null ? (done ? "no cover found" : "no cover yet") : number(bestCost)}
        </b>
      </span>
    </>
  );
}

function Gap({ gap, isOptimal }: { gap: number | null; isOptimal: boolean }) {
  // Beside an error, a verdict would be taken for that of the problem that failed.
  if (hasUnread.value) return null;
  if (isOptimal && shown.value?.description.guessed) return <>optimal as read</>;
  if (isOptimal) return <b class="proven">✓ optimal</b>;
  const times = gap !== null && multiple(gap);
  if (times)
    return (
      <>
        <b>{times}</b> the bound
      </>
    );
  return (
    <>
      gap <b>{gap === null ? "–" : percent(gap)}</b>
    </>
  );
}

export function Status() {
  const isElsewhere = place.value === "answer" || place.value === "experiment";
  // A bound would give the game away to a reader who is building a cover.
  const snapshot = isElsewhere || isPractising.value ? undefined : shown.value?.snapshot;
  return (
    <p class="status">
      {isElsewhere && <span>the run in Watch:</span>}
      <Progress />
      {snapshot && (
        <>
          <span data-testid="gap">
            <Gap gap={snapshot.gap} isOptimal={snapshot.status.optimal} />
          </span>
          <span class="bound">
            bound <b data-testid="lower-bound">{number(snapshot.status.lowerBound ?? 0)}</b>{" "}
            <small>no cover costs less</small>
          </span>
        </>
      )}
      {areIslandsActive.value && (
        <span data-testid="islands">
          {count(possibleIslands.value, "island")}, {count(coversReceived.value, "cover")} received
        </span>
      )}
    </p>
  );
}
