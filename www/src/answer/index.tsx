// The Answer place: the cheapest cover found, how sure that is, and what would change it.

import type { Answer } from "../../wasm/coverlab";
import { columnCount, coveredText, instanceName, rowCount, verdictText } from "../names";
import { isRestricted, otherOptima } from "../state/alternatives";
import { answerInView, inquiry, keepLooking } from "../state/answer";
import { beginAgain, showsWorking } from "../state/beginning";
import { hasCurve } from "../state/curve";
import { visit } from "../state/navigation";
import { hasUnread } from "../state/notices";
import { play, shown } from "../state/playback";
import { type Current, current } from "../state/session";
import { count, list, number, plural } from "../text";
import { applicable, VIEWS } from "../views/registry";
import { CopyButton } from "../widgets/copy-button";
import { Button } from "../widgets/fields";
import { SaveCover } from "../widgets/save-cover";
import { Columns } from "./columns";
import { CurveView } from "./curve";
import { GoalControl } from "./goal";
import { Optima } from "./optima";
import { Reasons } from "./reasons";
import { Restrictions } from "./restrictions";
import { Rows } from "./rows";
import { SavePlan } from "./save-plan";

const MOST_NAMED = 10;

function watch() {
  visit("watch");
  void beginAgain();
  if (!showsWorking()) play();
}

/** What the bound or the proof says. */
function claim(
  { source, description }: Current,
  { verdict: { optimal, tolerance, bound, upperBound } }: Answer,
) {
  const keeping = (link: string) => (isRestricted(source) ? ` ${link} keeps to your restrictions` : "");
  const by = tolerance ? " by more than that" : "";
  if (upperBound !== null)
    return `Within the budget, no choice${keeping("that")} covers more${optimal ? by : ` than the bound, ${number(upperBound)}`}.`;
  const what = description.aim === "cover" ? "cover" : "choice that meets the goal";
  const both = keeping(description.aim === "cover" ? "that" : "and");
  if (optimal) return `No ${what}${both} costs less${by}.`;
  const others = description.aim === "cover" ? ", so no others are listed as optimal" : "";
  return `No ${what} costs less than the bound, ${number(bound)}. There may be one between that and this${others}.`;
}

function Headline({ now, answer, isSearching }: { now: Current; answer: Answer; isSearching: boolean }) {
  const { cost, covered, columns, verdict } = answer;
  const { description } = now;
  const isPartial = description.aim === "share" || description.aim === "budget";
  const equals = otherOptima.value.length;
  const { leftOut } = description.scope;
  const others =
    equals > 0 ? ` Below the list ${equals === 1 ? "is" : "are"} ${count(equals, "other")} as cheap.` : "";
  const names = () =>
    Array.from(columns, (column) => now.description.columnNames?.[column - 1] || column).join("\n");
  return (
    <section>
      <h2 class={verdict.optimal && !verdict.guessed ? "proven" : ""}>
        {columnCount(description, columns.length)} at a cost of {number(cost)}: {verdictText(verdict)}
      </h2>
      {isPartial && (
        <p class="covered" data-testid="covered">
          That covers {coveredText(description, covered)}.
        </p>
      )}
      {leftOut.length > 0 && (
        <p class="verdict open" data-testid="left-out">
          That leaves out {rowCount(description, leftOut.length)} that nothing covers:{" "}
          {list(leftOut, MOST_NAMED)}.
        </p>
      )}
      <p>
        {claim(now, answer)}
        {verdict.optimal && others} Found by {verdict.algorithm}
        {verdict.seed !== null && `, with seed ${verdict.seed}`}.
        {isSearching && !verdict.optimal && " It is still looking."}
      </p>
      <div class="row saving">
        <CopyButton label={`Copy the ${plural(description.nouns[0])}`} of={columns} text={names} />
        <SaveCover now={now} saved="answer" cover={() => answer} />
        <SavePlan now={now} cover={columns} />
        {description.nouns[0] === "site" && <Button onClick={watch}>Watch an algorithm try</Button>}
      </div>
    </section>
  );
}

function Findings({ now }: { now: Current }) {
  const { answer, isSearching = true, failure, reasoning, source } = inquiry.value ?? {};
  if (hasUnread.value)
    return (
      <p>There is no answer until that is settled. Dismiss it to see the one for {instanceName(now)}.</p>
    );
  const isCurrent = answer && source === now.source;
  return (
    <>
      <GoalControl now={now} />
      {failure && (
        <p role="alert">
          The search stopped. {failure} <Button onClick={keepLooking}>Try again</Button>
        </p>
      )}
      {isCurrent ? (
        <Headline now={now} answer={answer} isSearching={isSearching} />
      ) : (
        <section class="awaited">
          <h2>{isSearching || answer ? "Looking for a cover…" : "No cover yet"}</h2>
        </section>
      )}
      <Restrictions now={now} answer={isCurrent ? answer : undefined} />
      <Columns now={now} cover={isCurrent ? answer.columns : undefined} />
      {(now.description.nouns[0] === "site" || now.description.aim !== "cover") && (
        <Rows now={now} cover={isCurrent ? answer.columns : undefined} />
      )}
      {isCurrent && answer.verdict.optimal && now.description.aim === "cover" && <Optima now={now} />}
      {isCurrent && reasoning && (
        <Reasons description={now.description} answer={answer} reasoning={reasoning} />
      )}
    </>
  );
}

/** The map where there is one, or else the matrix, with the answer lit. */
function Picture({ of }: { of: Current }) {
  const now = shown.value;
  const [name = ""] = now ? applicable(["map", "matrix"], now) : [];
  const isLit = now?.look.own && answerInView.value && !hasUnread.value;
  return (
    <div class={hasCurve.value ? "answer-picture with-curve" : "answer-picture"}>
      {isLit && VIEWS[name]?.render(now)}
      {hasCurve.value && !hasUnread.value && <CurveView now={of} />}
    </div>
  );
}

export function AnswerPlace() {
  const now = current.value;
  if (!now) return null;
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it. */}
      <section class="answer" aria-label="The answer" tabIndex={0}>
        <Findings now={now} />
      </section>
      <Picture of={now} />
    </>
  );
}
