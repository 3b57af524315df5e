// Where the watched run stands.

import { ALGORITHMS, optimalText } from "../names";
import { areIslandsActive, coversReceived, possibleIslands } from "../state/islands";
import { scoreOf } from "../state/measure";
import { place } from "../state/navigation";
import { hasUnread } from "../state/notices";
import { shown } from "../state/playback";
import { isPractising } from "../state/practice";
import { isBoundTold } from "../state/staging";
import { count, multiple, number, percent } from "../text";
import { Explained } from "../widgets/terms";

export function Progress() {
  if (!shown.value) return <>Starting…</>;
  const { status } = shown.value.snapshot;
  const [isBudget, best] = [shown.value.description.aim === "budget", scoreOf(status)];
  const lack = isBudget ? "over budget" : status.done ? "no cover found" : "no cover yet";
  return (
    <>
      <span>
        {ALGORITHMS[shown.value.values.algorithm].step}{" "}
        <b data-testid="generation">{number(status.generation)}</b>
      </span>
      {isBudget && best !== null ? (
        <span>
          best leaves <b data-testid="best-uncovered">{number(best)}</b> uncovered
          <span class="unseen">
            , and covers <span data-testid="best-cost">{number(status.covered ?? 0)}</span>
          </span>
        </span>
      ) : (
        <span>
          best <b data-testid="best-cost">{best === null ? lack : number(best)}</b>
        </span>
      )}
    </>
  );
}

function Gap({ gap, isOptimal }: { gap: number | null; isOptimal: boolean }) {
  // Beside an error, a verdict would be taken for that of the problem that failed.
  if (hasUnread.value || gap === null) return <Explained text="lower bound" />;
  if (isOptimal && shown.value?.description.guessed) return <>optimal as read, at the bound</>;
  if (isOptimal)
    return (
      <>
        <b class="proven">✓ optimal</b>, <Explained text="at the bound" />
      </>
    );
  return (
    <>
      {multiple(gap) ?? `${percent(gap)} above`} <Explained text="the bound" />
    </>
  );
}

export function Status({ isSeen }: { isSeen: boolean }) {
  const isElsewhere = place.value === "answer" || place.value === "experiment";
  // A bound would give the game away to a reader who is building a cover.
  // The working has bounds of its own, on the way to that one.
  const isWorking = shown.value?.snapshot.working && !shown.value.snapshot.status.done;
  const snapshot =
    isElsewhere || isWorking || isPractising.value || !isBoundTold.value ? undefined : shown.value?.snapshot;
  return (
    <p class={isSeen ? "status" : "status faded"}>
      {isElsewhere && <span>the run in Watch:</span>}
      <Progress />
      {typeof snapshot?.status.upperBound === "number" && (
        <span class="bound" title="No choice within the budget leaves less uncovered than the bound">
          <Explained
            text={
              snapshot.status.optimal && !hasUnread.value
                ? `${optimalText(shown.value?.description.guessed ?? true)}, at the bound of `
                : "lower bound "
            }
          />
          <span data-testid="uncovered-bound">{number(snapshot.bound)}</span>
          <span class="unseen">
            , so at most <span data-testid="upper-bound">{number(snapshot.status.upperBound)}</span> covered
          </span>
        </span>
      )}
      {snapshot && typeof snapshot.status.upperBound !== "number" && (
        <span class="bound" title="No cover costs less than the bound">
          <span data-testid="gap">
            <Gap gap={snapshot.gap} isOptimal={snapshot.status.optimal} />
          </span>{" "}
          of <span data-testid="lower-bound">{number(snapshot.status.lowerBound ?? 0)}</span>
        </span>
      )}
      {areIslandsActive.value && (
        <span data-testid="islands">
          {count(possibleIslands.value, "island")}, {count(coversReceived.value, "cover")} received
        </span>
      )}
    </p>
  );
}
