// What is being minimised, and what the algorithm is doing or why it stopped.

import type { StopReason } from "../../wasm/coverlab";
import { LESSONS } from "../lessons/course";
import { isOpening } from "../lessons/opening";
import { lessonLink } from "../link/fragment";
import { ALGORITHMS, instanceName, optimalText } from "../names";
import { chooseAlgorithm } from "../state/changes";
import { presenting } from "../state/display";
import { openPanel, panel, place } from "../state/navigation";
import { hasUnread } from "../state/notices";
import { type Shown, shown } from "../state/playback";
import { isTeaching } from "../state/staging";
import { count, multiple, percent } from "../text";
import { Button } from "../widgets/fields";

/** A `paper` run that ends further above the bound than this is offered `memetic`. */
const FAR_GAP = 0.1;
/** From this many columns on, `paper` needs thousands of generations, and ends far from the optimum. */
const HOPELESS_FROM = 1_000;

function Outcome({ shown: { values, snapshot, description }, reason }: { shown: Shown; reason: StopReason }) {
  const patience = count(values.patience, "generation");
  const why = {
    optimal: `this cover is ${optimalText(description.guessed, snapshot.status.tolerance)}${snapshot.isSolvedByPresolve ? ", by presolve alone" : ""}`,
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
  const distance = gap !== null && (multiple(gap) ? `${multiple(gap)} as much` : `${percent(gap)} above it`);
  return (
    <>
      <p data-testid="outcome">
        <b>Stopped:</b> {why}.{hasNoCover && " No cover found."}
        {snapshot.isSolvedByPresolve &&
          values.presolve &&
          " To watch the search, turn Presolve off in Settings."}
        {isFar && distance && ` Its best cover is far from the bound, ${distance}.`}
      </p>
      {isFar && !isTeaching.value && (
        <Button primary onClick={() => chooseAlgorithm("memetic")}>
          Try memetic
        </Button>
      )}
    </>
  );
}

function Hopeless() {
  return (
    <>
      <p>
        At this size the 1996 algorithm has no chance: it starts with about half of all columns, and sheds
        them slowly.
      </p>
      {["repair", "memetic"].map((algorithm) => (
        <Button key={algorithm} onClick={() => chooseAlgorithm(algorithm)}>
          Watch {algorithm}
        </Button>
      ))}
    </>
  );
}

function goal({ map }: Shown["description"]) {
  if (!map) return "columns that cover every row";
  return map.isOwn ? "sites that reach every point" : "stations that reach every district";
}

function Doing({ shown: { source, values, description, snapshot } }: { shown: Shown }) {
  if (snapshot.isPresolving)
    return <p>Presolve is taking the forced columns, and setting aside what others make needless.</p>;
  const startsBlindly = values.algorithm === "paper" && !values.sparseStart && !values.dropRedundant;
  if (startsBlindly && description.columns >= HOPELESS_FROM && !isTeaching.value) return <Hopeless />;
  return (
    <p>
      <b>Find the cheapest {goal(description)}.</b> {ALGORITHMS[values.algorithm].doing}{" "}
      {values.restarts && "A stuck population starts afresh; the best cover is kept. "}
      {isOpening(source) && place.value === "watch" && !presenting.value && (
        <>
          Drop a file anywhere,{" "}
          <button type="button" class="link" onClick={() => openPanel("instance")}>
            type a problem
          </button>{" "}
          or <a href={lessonLink(LESSONS[0]?.name)}>start the lessons</a>.
        </>
      )}
    </p>
  );
}

function Words({ shown }: { shown: Shown }) {
  const reason = shown.snapshot.status.stopReason;
  if (hasUnread.value) return <p>The views still show the earlier problem, {instanceName(shown)}.</p>;
  return reason && panel.value !== "practice" ? (
    <Outcome shown={shown} reason={reason} />
  ) : (
    <Doing shown={shown} />
  );
}

export function Caption() {
  return (
    <div class="caption" aria-live="polite">
      {shown.value && <Words shown={shown.value} />}
    </div>
  );
}
