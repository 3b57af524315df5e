// The Answer place: the plan, how sure it is, and what would change it. It loads after the first generation.

import "../style/plan.css";
import "../style/answer.css";
import { MOST_TITLE_LETTERS } from "../link/plan-file";
import { instanceName } from "../names";
import { answerInView, betterCover, inquiry, keepLooking, takeBetterCover } from "../state/answer";
import { hasCurve } from "../state/curve";
import { compared, startKeptPlans } from "../state/kept-plans";
import { attempt, hasUnread } from "../state/notices";
import { lastPlan, type Plan, plan, startOutcome } from "../state/outcome";
import { shown } from "../state/playback";
import { type Current, current } from "../state/session";
import { startTabPlans } from "../state/tab-plans";
import { setTitle, title } from "../state/title";
import { spanOf } from "../views/map/camera";
import { VIEWS } from "../views/registry";
import { Button } from "../widgets/fields";
import { isRadiusOnAnswer, Reach } from "../widgets/reach";
import { Columns } from "./columns";
import { Compare, KeepButton } from "./compare";
import { CurveView } from "./curve";
import { savePlan, usualTitle } from "./document";
import { Exports } from "./exports";
import { GoalControl, unpaidBudget } from "./goal";
import { PlanMap } from "./map";
import { Optima } from "./optima";
import { Reasons } from "./reasons";
import { Restrictions } from "./restrictions";
import { Assumptions, Lack, Result } from "./result";
import { Rows } from "./rows";
import { assumptions, budgetLack, isByWeight } from "./words";

export function start() {
  startOutcome();
  startKeptPlans();
  startTabPlans();
}

/** What the search is doing, where that is the reader's business. */
function Search({ plan: { verdict } }: { plan: Required<Plan> }) {
  if (betterCover.value)
    return (
      <p class="row">
        The search has found a better plan than this one.{" "}
        <Button onClick={takeBetterCover}>Show the better plan</Button>
      </p>
    );
  if (verdict.optimal) return null;
  const isSearching = inquiry.value?.isSearching ?? true;
  return (
    <Button disabled={isSearching} onClick={keepLooking}>
      {isSearching ? "Looking…" : "Keep looking"}
    </Button>
  );
}

function Head({ now }: { now: Current }) {
  const [{ isSearching = true, answer, failure } = {}, budget] = [inquiry.value, unpaidBudget.value];
  const found = budget === undefined ? plan.value : undefined;
  const { origin } = now.source;
  return (
    <>
      <section class="lead">
        <input
          type="text"
          class="title"
          aria-label="Title of the plan"
          placeholder={`${usualTitle(now)} (type a title)`}
          maxLength={MOST_TITLE_LETTERS}
          value={title.value}
          onInput={({ currentTarget }) => setTitle(currentTarget.value)}
        />
        {budget !== undefined && <Lack {...budgetLack(now, budget)} />}
        {found && <Result plan={found} />}
        {!found && budget === undefined && (
          <h2>{isSearching || answer ? "Looking for a plan…" : "No plan yet"}</h2>
        )}
        {found && <Search plan={found} />}
        {failure && (
          <p role="alert">
            The search stopped. {failure} <Button onClick={keepLooking}>Try again</Button>
          </p>
        )}
      </section>
      <section class="asking">
        <div class="asked">
          <GoalControl now={now} />
          {"radii" in origin && isRadiusOnAnswer.value && <Reach origin={origin} />}
          <Restrictions now={now} answer={found && answer} hasPrice={budget === undefined} />
        </div>
        <div class="row">
          <Button primary disabled={!found} onClick={() => found && attempt(() => savePlan(now, found))}>
            Save the plan
          </Button>
          <KeepButton plan={found} />
          {found && <Exports now={now} plan={found} />}
        </div>
      </section>
    </>
  );
}

/** A tall map needs all the height, so the curve then stands in the text. */
function isTall({ description: { map } }: Plan) {
  const [across, down] = map ? spanOf(map) : [1, 0];
  return down >= across;
}

function Details({ now, last }: { now: Current; last: Plan }) {
  const isOptimalCover = plan.value?.verdict.optimal && now.description.aim === "cover";
  return (
    <div class="details">
      <Compare shown={last} />
      <Columns now={now} plan={last} />
      {isByWeight(now.description) && <Rows now={now} plan={last} />}
      {isOptimalCover && <Optima now={now} />}
      <details>
        <summary>Assumptions</summary>
        <Assumptions of={assumptions(last, compared.value)} />
      </details>
      <Reasons now={now} />
    </div>
  );
}

/** The map where there is one, or else the matrix with the plan lit. */
function Picture({ last }: { last: Plan }) {
  const [now, { map }] = [shown.value, last.description];
  if (map) return <PlanMap plan={last} map={map} />;
  return now?.look.own && answerInView.value ? VIEWS.matrix?.render(now) : null;
}

export function AnswerPlace() {
  const hasNone = hasUnread.value || unpaidBudget.value !== undefined;
  const [now, last] = [current.value, hasNone ? undefined : lastPlan.value];
  if (!now) return null;
  const [tall, curve] = [last && isTall(last), last && hasCurve.value && <CurveView plan={last} />];
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it. */}
      <section class="answer" aria-label="The answer" tabIndex={0}>
        {hasUnread.value ? (
          <p class="lead">
            There is no answer until that is settled. Dismiss it to see the one for {instanceName(now)}.
          </p>
        ) : (
          <Head now={now} />
        )}
        {tall && curve}
        {last && <Details now={now} last={last} />}
      </section>
      <div class={`answer-picture ${tall ? "tall" : curve ? "with-curve" : ""}`}>
        {last && <Picture last={last} />}
        {!tall && curve}
      </div>
    </>
  );
}
