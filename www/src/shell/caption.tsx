// One line on what the algorithm is doing, or why it stopped. It is always there, so the views never jump.

import type { StopReason } from "../../wasm/coverlab";
import { LESSONS, OPENING } from "../lessons";
import { lessonLink } from "../link/fragment";
import { ALGORITHMS } from "../names";
import { chooseAlgorithm } from "../state/opening";
import { type Shown, shown } from "../state/playback";
import { count, percent } from "../text";
import { Button } from "../widgets/fields";

/** A `paper` run that ends further above the bound than this is offered `memetic`. */
const FAR_GAP = 0.1;
/** With this many columns, `paper` takes about a minute to shed the half that it starts with. */
const SLOW_FROM = 3_000;

function Outcome({ shown: { values, snapshot }, reason }: { shown: Shown; reason: StopReason }) {
  const patience = count(values.patience, "generation");
  const why = {
    optimal: `this cover is proven optimal${snapshot.isSolvedByPresolve ? ", by presolve alone" : ""}`,
    converged: `the best and the worst individual have cost the same for ${patience}`,
    stalled:
      values.stopping === "stalled"
        ? `the best has not improved for ${patience}`
        : "the best has long stopped improving, though the population has not converged",
    covered: "every row is covered",
    settled: "the bound has stopped rising",
  }[reason];
  const { status, gap, isBoundFinal } = snapshot;
  const hasNoCover = status.bestCost === null;
  const isFar = values.algorithm === "paper" && (hasNoCover || (isBoundFinal && (gap ?? 0) > FAR_GAP));
  return (
    <>
      <p data-testid="outcome">
        <b>Stopped:</b> {why}.{hasNoCover && " No cover found."}
        {snapshot.isSolvedByPresolve &&
          values.presolve &&
          " To watch the search, turn Presolve off in Settings."}
        {isFar && gap !== null && ` Its best cover is far from the bound, ${percent(gap)} above it.`}
      </p>
      {isFar && (
        <Button primary onClick={() => chooseAlgorithm("memetic")}>
          Try memetic
        </Button>
      )}
    </>
  );
}

function Doing({ shown: { source, values, description, snapshot } }: { shown: Shown }) {
  if (snapshot.isPresolving)
    return <p>Presolve is taking the forced columns, and setting aside what others make needless.</p>;
  const isSlow = values.algorithm === "paper" && description.columns >= SLOW_FROM;
  const isOpening = source.origin === OPENING.source.origin;
  return (
    <p>
      {ALGORITHMS[values.algorithm].doing}{" "}
      {values.restarts && !isOpening && "A stuck population starts afresh; the best cover is kept. "}
      {isSlow && "At this size that takes long: for a result, choose memetic."}
      {isOpening && (
        <>
          Drop a file anywhere, or <a href={lessonLink(LESSONS[0]?.name)}>start the lessons</a>.
        </>
      )}
    </p>
  );
}

export function Caption() {
  const now = shown.value;
  const reason = now?.snapshot.status.stopReason;
  return (
    <div class="caption" aria-live="polite">
      {now && (reason ? <Outcome shown={now} reason={reason} /> : <Doing shown={now} />)}
    </div>
  );
}
