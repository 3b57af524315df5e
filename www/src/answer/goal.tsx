// The one control that says what is asked.

import type { Goal } from "../engine/source";
import { timesText, weightNoun } from "../names";
import { answer } from "../state/answer";
import { setGoal } from "../state/changes";
import { tradeoff } from "../state/curve";
import { complain } from "../state/notices";
import type { Current } from "../state/session";
import { number } from "../text";
import { Choice, Field } from "../widgets/fields";

const LABELS = { times: "Times", share: "Percent", budget: "Budget" };

/** Five is the usual question. Where that buys nothing or everything, it is about half of a full cover. */
function firstBudget() {
  const costs = tradeoff.value?.curve?.points.map(({ cost }) => cost) ?? [0, answer.value?.cost ?? 0];
  const [least = 0, most = 0] = [costs[1], costs.at(-1)];
  return least <= 5 && most > 5 ? 5 : (costs.find((cost) => cost >= most / 2) ?? 5);
}

export function GoalControl({ now: { source, description } }: { now: Current }) {
  const { goal } = source;
  const figures = { times: 2, share: 0.9, budget: firstBudget(), ...(goal && { [goal.kind]: goal.figure }) };
  const options = [
    ["", description.hasOwnTimes ? "Cover everything as often as the file says" : "Cover everything"],
    ["times", `Cover everything ${timesText(figures.times)}`],
    ["share", `Cover ${number(100 * figures.share)}% of the ${weightNoun(description)}`],
    ["budget", `Cover the most for ${number(figures.budget)}`],
  ] as const;

  function choose(chosen: string) {
    const kind = options.find(([name]) => name === chosen)?.[0];
    return setGoal(kind ? { kind, figure: figures[kind] } : undefined);
  }

  function type({ kind }: Goal, text: string) {
    const typed = Number(text.replace("%", "").trim() || Number.NaN);
    const isRight =
      kind === "times"
        ? Number.isInteger(typed) && typed > 0
        : typed >= 0 && (kind === "budget" || typed <= 100);
    if (isRight)
      return setGoal({ kind, figure: kind === "share" ? Number((typed / 100).toPrecision(12)) : typed });
    const right = {
      times: "a whole number from 1",
      share: "a number from 0 to 100",
      budget: "a number of 0 or more",
    };
    complain("action", `${LABELS[kind]} must be ${right[kind]}, but is "${text}". The goal is unchanged.`);
  }

  return (
    <section class="row goal">
      <Choice
        label="Goal"
        value={goal?.kind ?? ""}
        options={options.slice(0, description.hasOwnTimes ? 2 : undefined)}
        onChange={choose}
      />
      {goal && (
        <Field
          key={goal.kind}
          label={LABELS[goal.kind]}
          value={goal.kind === "share" ? Number((100 * goal.figure).toPrecision(12)) : goal.figure}
          onChange={(text) => type(goal, text)}
        />
      )}
    </section>
  );
}
