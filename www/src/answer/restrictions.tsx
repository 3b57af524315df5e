// The columns that the reader has required or forbidden, and what that costs.

import type { Answer } from "../../wasm/coverlab";
import { columnCount, columnLabel } from "../names";
import { isRestricted, unrestricted } from "../state/alternatives";
import { freeAll, restrict } from "../state/changes";
import type { Current } from "../state/session";
import { capitalised, number } from "../text";
import { Button } from "../widgets/fields";
import { Icon } from "../widgets/icon";

/** Under "the best N", a required column is one more to pay for, and must not look like a gain for nothing. */
function onTop({ source: { goal, required }, description }: Current) {
  if (goal?.kind !== "sites" || required.length === 0) return "";
  return `A required ${description.nouns[0]} comes on top of the ${number(goal.figure)}. `;
}

function price({ source, description }: Current, answer: Answer | undefined, free: Answer | undefined) {
  if (!answer || !free) return "Working out what that costs…";
  if (answer.verdict.upperBound !== null) {
    const sure = answer.verdict.optimal && free.verdict.optimal ? "" : " A longer search could change this.";
    if (source.goal?.kind === "sites" && answer.columns.length > free.columns.length) {
      const more = columnCount(description, answer.columns.length - free.columns.length);
      return `With ${more} more, that leaves ${number(answer.value)} uncovered, against ${number(free.value)}.${sure}`;
    }
    if (answer.covered === free.covered) return `That covers as much as without it.${sure}`;
    return `That leaves ${number(answer.value)} uncovered, against ${number(free.value)} without it.${sure}`;
  }
  const [cost, before] = [number(answer.cost), number(free.cost)];
  const more = number(Number((answer.cost - free.cost).toPrecision(10)));
  const costs = description.candidates.haveCosts ? "costs" : "takes";
  if (answer.verdict.optimal && free.verdict.optimal)
    return answer.cost > free.cost
      ? `That ${costs} ${more} more: ${cost}, against ${before}.`
      : `That ${costs} nothing more.`;
  if (answer.cost <= free.cost)
    return `That ${costs} nothing more so far: the best found without it is ${before}.`;
  return `That ${costs} ${more} more so far: ${cost}, against ${before}. A longer search could change this.`;
}

interface Props {
  now: Current;
  answer: Answer | undefined;
  /** False where no plan is to come. */
  hasPrice: boolean;
}

export function Restrictions({ now, answer, hasPrice }: Props) {
  if (!isRestricted(now.source)) return null;
  return (
    <section data-testid="restrictions">
      <div class="row">
        {(["required", "forbidden"] as const).flatMap((restriction) =>
          now.source[restriction].map((column) => (
            <Button key={column} onClick={() => restrict(column, "free")}>
              {now.description.columnNames ? "" : `${capitalised(now.description.nouns[0])} `}
              {columnLabel(now.description, column - 1)} is {restriction} <Icon name="close" />
            </Button>
          )),
        )}
        <Button onClick={freeAll}>Free all</Button>
      </div>
      <p role="status">
        {onTop(now)}
        {hasPrice && price(now, answer, unrestricted.value)}
      </p>
    </section>
  );
}
