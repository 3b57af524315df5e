// How the answer was reached: presolve's steps, then what the search and the bound add.

import type { Answer, Description, Reasoning } from "../../wasm/coverlab";
import { betterCover, inquiry } from "../state/answer";
import { beginAgain, showsWorking } from "../state/beginning";
import { visit } from "../state/navigation";
import { play } from "../state/playback";
import type { Current } from "../state/session";
import { number, plural } from "../text";
import { Button } from "../widgets/fields";
import { ReasonList } from "../widgets/reason-list";

/** More of presolve's steps than this are folded away. */
const MOST_UNFOLDED = 50;

function searchStep({ cost }: Answer, { firstCost }: Reasoning) {
  return firstCost !== null && firstCost > cost
    ? `The search's first cover costs ${number(firstCost)}, and it improves that to ${number(cost)}.`
    : `The search finds a cover that costs ${number(cost)}.`;
}

function boundSteps({ cost, verdict }: Answer, { pricedBound }: Reasoning, row: string) {
  const priced = pricedBound ?? 0;
  const steps =
    priced > 0
      ? [
          `For a bound, each ${row} gets a price, about what it must cost to cover it. Together the prices show that no cover costs less than ${number(priced)}.`,
        ]
      : [];
  if (priced >= cost) return [...steps, "The cover meets that bound, so it is optimal."];
  if (verdict.optimal)
    return [...steps, "Branch and bound rules out every cheaper cover, so this one is optimal."];
  if (verdict.bound > priced) steps.push(`Branch and bound raises the bound to ${number(verdict.bound)}.`);
  return [...steps, "Nothing rules out a cover between the bound and this one."];
}

function budgetSteps({ nouns }: Description, { value, verdict }: Answer, { pricedBound }: Reasoning) {
  const priced = `For a bound, each ${nouns[1]} gets a price. Together the prices show that every choice leaves at least ${number(pricedBound ?? 0)} uncovered.`;
  if ((pricedBound ?? 0) >= value) return [priced, "This one meets that bound, so it is optimal."];
  return [
    priced,
    verdict.optimal
      ? "Branch and bound rules out every better choice, so this one is optimal."
      : "Nothing rules out a choice between this one and the bound.",
  ];
}

interface Props {
  description: Description;
  answer: Answer;
  reasoning: Reasoning;
}

function Steps({ description, answer, reasoning }: Props) {
  const [column, row] = description.nouns;
  const { presolve, isSolvedByPresolve, plan } = reasoning;
  const rest = isSolvedByPresolve
    ? ["No step gave up a cheaper cover, so this one is optimal, with no search at all."]
    : description.aim === "budget"
      ? budgetSteps(description, answer, reasoning)
      : [searchStep(answer, reasoning), ...boundSteps(answer, reasoning, row)];
  return (
    <div data-testid="reasoning">
      {presolve.length === 0 && <p>Presolve finds no {column} that is forced or needless.</p>}
      <ReasonList
        title={`First, presolve takes the forced ${plural(column)} and sets the needless aside`}
        reasons={presolve}
        isOpen={presolve.length <= MOST_UNFOLDED}
      />
      <ReasonList
        title="Then a search runs, with the methods that suit what is left"
        reasons={plan.map(({ sentence }) => sentence)}
      />
      <p>{rest.join(" ")}</p>
    </div>
  );
}

function watch() {
  visit("watch");
  void beginAgain();
  if (!showsWorking()) play();
}

export function Reasons({ now: { source, description } }: { now: Current }) {
  const { best, reasoning } = inquiry.value?.source === source ? inquiry.value : {};
  const { algorithm, seed = null } = best?.verdict ?? {};
  return (
    <details>
      <summary>How it was found</summary>
      {best && (
        <p>
          {betterCover.value ? "The better plan was found" : "Found"} by {algorithm}
          {seed !== null && `, with seed ${seed}`}.
        </p>
      )}
      {best && reasoning && <Steps description={description} answer={best} reasoning={reasoning} />}
      <Button onClick={watch}>Watch an algorithm try</Button>
    </details>
  );
}
