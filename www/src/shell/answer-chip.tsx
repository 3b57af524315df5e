// The answer in one line, at the top of the page.

import { verdictText } from "../names";
import { isRestricted } from "../state/alternatives";
import { inquiry, isAnswerTold, keepLooking } from "../state/answer";
import { visit } from "../state/navigation";
import { number } from "../text";
import { Button } from "../widgets/fields";
import { Icon } from "../widgets/icon";

export function AnswerChip() {
  if (!isAnswerTold.value || !inquiry.value) return null;
  const { answer, isSearching, source } = inquiry.value;
  const isProven = answer?.verdict.optimal;
  return (
    <div class="answer-chip">
      <button
        type="button"
        class={isProven && !answer.verdict.guessed ? "proven" : ""}
        onClick={() => visit("answer")}
      >
        <span>
          {isRestricted(source) ? "With your restrictions" : "Answer"}:{" "}
          {answer && (
            <>
              {source.goal?.kind === "budget" && (
                <>
                  <span class="unseen">
                    <span data-testid="answer-covered">{number(answer.covered)}</span> covered,{" "}
                  </span>
                  <b data-testid="answer-uncovered">{number(answer.value)}</b> uncovered for{" "}
                </>
              )}
              <b data-testid="answer-cost">{number(answer.cost)}</b>,{" "}
            </>
          )}
          <span data-testid="answer-status">
            {answer ? verdictText(answer.verdict) : isSearching ? "looking…" : "no cover yet"}
          </span>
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
