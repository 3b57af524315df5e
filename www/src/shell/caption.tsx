// What is being minimised, and what the algorithm is doing or why it stopped.

import type { StopReason } from "../../wasm/coverlab";
import { LESSONS } from "../lessons/course";
import { isOpening } from "../lessons/opening";
import { lessonLink } from "../link/fragment";
import { ALGORITHMS, goalText, instanceName, optimalText } from "../names";
import { isChosen } from "../state/beginning";
import { chooseAlgorithm } from "../state/changes";
import { presenting } from "../state/display";
import { measure } from "../state/measure";
import { place } from "../state/navigation";
import { hasUnread } from "../state/notices";
import { type Shown, shown } from "../state/playback";
import { isPractising } from "../state/practice";
import { isSlow } from "../state/slow-motion";
import { isTeaching, openLesson } from "../state/staging";
import { count, multiple, percent, plural } from "../text";
import { Button } from "../widgets/fields";
import { Explained } from "../widgets/terms";

/** A `paper` run that ends further above the bound than this is offered `memetic`. */
const FAR_GAP = 0.1;
/** From this many columns on, `paper` needs thousands of generations, and ends far from the optimum. */
const HOPELESS_FROM = 1_000;

function Outcome({ shown: { values, snapshot, description }, reason }: { shown: Shown; reason: StopReason }) {
  const isBudget = description.aim === "budget";
  const [patience, result] = [count(values.patience, "generation"), isBudget ? "choice" : "cover"];
  const why = {
    optimal: `this ${result} is ${optimalText(description.guessed, snapshot.status.tolerance)}${snapshot.isSolvedByPresolve ? ", by presolve alone" : ""}`,
    converged: `the best and the worst individual have ${isBudget ? "scored" : "cost"} the same for ${patience}`,
    stalled:
      values.stopping === "stalled"
        ? `the best has not improved for ${patience}`
        : "the best has long stopped improving, though the population has not converged",
    covered: {
      cover: `every ${description.nouns[1]} is covered`,
      budget: "nothing more is worth its cost within the budget",
      share: "the share is covered",
      times: `every ${description.nouns[1]} is covered often enough`,
    }[description.aim],
    settled: "the bound has stopped rising",
    gap: `the best ${result} is within ${percent(values.gap)} of the bound`,
    spent: "it has done all the work that its patience allows",
    failed: snapshot.failure?.replace(/\.$/, ""),
  }[reason];
  const { status, gap, isBoundFinal } = snapshot;
  const hasNoCover = status.bestCost === null;
  const isFar =
    values.algorithm === "paper" &&
    !isTeaching.value &&
    (hasNoCover || (isBoundFinal && (gap ?? 0) > FAR_GAP));
  const distance = gap !== null && (multiple(gap) ? `${multiple(gap)} as much` : `${percent(gap)} above it`);
  return (
    <>
      <p data-testid="outcome">
        <b>Stopped:</b> {why}.{hasNoCover && ` No ${measure.value.fit} found.`}
        {snapshot.isSolvedByPresolve &&
          values.presolve &&
          " To watch the search, turn Presolve off in Settings."}
        {isFar && distance && !isBudget && ` Its best cover is far from the bound, ${distance}.`}
      </p>
      {isFar && (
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

function Doing({ shown }: { shown: Shown }) {
  const { source, values, description, snapshot } = shown;
  const [[column, row], own] = [description.nouns, snapshot.population?.own ?? []];
  if (values.algorithm === "memetic" && !isChosen.value && !description.isWithinThePaper)
    return (
      <>
        <p>
          <b>This is larger than any problem in the 1996 paper, so you are watching memetic:</b> a genetic
          algorithm with local search.
        </p>
        <Button onClick={() => chooseAlgorithm("paper")}>Watch paper</Button>
      </>
    );
  if (snapshot.isPresolving)
    return (
      <p>Presolve is taking the forced {plural(column)}, and setting aside what others make needless.</p>
    );
  const startsBlindly = values.algorithm === "paper" && !values.sparseStart && !values.dropRedundant;
  if (startsBlindly && description.columns >= HOPELESS_FROM && !isTeaching.value) return <Hopeless />;
  if (isOpening(source) && values.algorithm === "paper" && place.value === "watch")
    return (
      <p>
        <b>Set covering:</b> a genetic algorithm looks for {goalText(shown, description)}.{" "}
        {!presenting.value && <a href={lessonLink(LESSONS[0]?.name)}>Start the lessons</a>}
      </p>
    );
  return (
    <p>
      <b>Set covering: find {goalText(shown, description)}.</b>{" "}
      {own.length > 0
        ? `A population evolves with your own ${own.join(" and ")}.`
        : ALGORITHMS[values.algorithm].doing(column, row)}{" "}
      {values.restarts && "A stuck population starts afresh; the best cover is kept."}
    </p>
  );
}

function Words({ shown }: { shown: Shown }) {
  const [reason, open] = [shown.snapshot.status.stopReason, openLesson.value];
  if (hasUnread.value) return <p>The views still show the earlier problem, {instanceName(shown)}.</p>;
  const isStopped = reason && !isPractising.value;
  if (!open) return isStopped ? <Outcome shown={shown} reason={reason} /> : <Doing shown={shown} />;
  const instruction =
    shown.snapshot.working && !isPractising.value
      ? "Press Step to follow the algorithm's working."
      : (isSlow.value && open.slowMotion?.instruction) || open.instruction;
  return (
    <div class="instruction">
      <p data-testid="instruction">
        <Explained text={instruction} />
      </p>
      {isStopped && <Outcome shown={shown} reason={reason} />}
    </div>
  );
}

export function Caption() {
  return (
    <div class="caption" aria-live="polite">
      {shown.value && <Words shown={shown.value} />}
    </div>
  );
}
