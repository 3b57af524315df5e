// The answer in one line, at the top of the page.

import { verdictText } from "../names";
import { isRestricted } from "../state/alternatives";
import { inquiry, isAnswerTold, keepLooking } from "../state/answer";
import { visit } from "../state/navigation";
import { current } from "../state/session";
import { number, plural } from "../text";
import { Button } from "../widgets/fields";
import { Icon } from "../widgets/icon";

export function AnswerChip() {
  if (!isAnswerTold.value || !inquiry.value) return null;
  const { answer, isSearching, source } = inquiry.value;
  const [isProven, description] = [answer?.verdict.optimal, current.value?.description];
  const isEmpty = description?.candidates.areTooDear;
  const isCounted = source.goal?.kind === "sites";
  const status = answer ? verdictText(answer.verdict) : isSearching ? "looking…" : "no cover yet";
  return (
    <div class="answer-chip">
      <button
        type="button"
        class={isProven && !answer?.verdict.guessed && !isEmpty ? "proven" : ""}
        onClick={() => visit("answer")}
      >
        <span>
          {isRestricted(source) ? "With your restrictions" : "Answer"}:{" "}
          {answer && (
            <>
              {(source.goal?.kind === "budget" || isCounted) && (
                <>
                  <span class="unseen">
                    <span data-testid="answer-covered">{number(answer.covered)}</span> covered,{" "}
                  </span>
                  <b data-testid="answer-uncovered">{number(answer.value)}</b> uncovered{" "}
                  {isCounted ? "with" : "for"}{" "}
                </>
              )}
              <b data-testid="answer-cost">{number(answer.cost)}</b>
              {isCounted &&
                description &&
                ` ${answer.cost === 1 ? description.nouns[0] : plural(description.nouns[0])}`}
              ,{" "}
            </>
          )}
          <span data-testid="answer-status">{isEmpty ? "the budget buys nothing" : status}</span>
        </span>
        <Icon name="next" />
      </button>
      {!isProven && (answer || !isSearching) && (
        <Button disabled={isSearching} onClick={keepLooking}>
          {isSearching ? "Looking…" : "Keep looking"}
        </Button>
      )}
    </div>
  );
}
