// The one control that says what is asked.

import { computed, signal } from "@preact/signals";
import { type Goal, isPartial, type Source } from "../engine/source";
import { setGoal } from "../state/changes";
import { complain, dismiss } from "../state/notices";
import { lastPlan } from "../state/outcome";
import { type Current, current } from "../state/session";
import { number, roundedUp } from "../text";
import { Choice, Field } from "../widgets/fields";
import { fixedText, goalLabel, isUnpaid } from "./words";

type Kind = Goal["kind"];

const USUAL_COUNT = 5;

const FIELDS: Record<Kind, { label: string; needs: string; takes(figure: number): boolean }> = {
  times: { label: "Times", needs: "a whole number from 1", takes: (at) => Number.isInteger(at) && at > 0 },
  share: { label: "Percent", needs: "a number from 0 to 100", takes: (at) => at >= 0 && at <= 100 },
  sites: {
    label: "How many",
    needs: "a whole number of 0 or more",
    takes: (at) => Number.isInteger(at) && at >= 0,
  },
  budget: { label: "Budget", needs: "a number of 0 or more", takes: (at) => at >= 0 && at < Infinity },
};

/** About as much as the plan on show, or half of a full cover, and always enough for one more column. */
function suggestions({ description: { candidates } }: Current): Record<Kind, number> {
  const { required, requiredCost, cheapest } = candidates;
  const shown = lastPlan.value;
  const part = isPartial(shown?.source.goal) ? 1 : 0.5;
  const [added, spent] = [
    (shown?.columns.length ?? Infinity) - required.length,
    (shown?.outcome.cost ?? 0) - requiredCost,
  ];
  const budget = requiredCost + Math.max(part * spent, cheapest?.[1] ?? 0);
  return {
    times: 2,
    share: 0.9,
    sites: added > USUAL_COUNT ? USUAL_COUNT : Math.max(1, Math.ceil(part * added)),
    budget: roundedUp(candidates.haveCosts ? budget : Math.ceil(budget)),
  };
}

const unpaid = signal<{ source: Source; budget: number } | undefined>();

/** A budget that is less than the kept columns cost. It has no plan, so the solver keeps the question before it. */
export const unpaidBudget = computed(() =>
  unpaid.value?.source === current.value?.source ? unpaid.value?.budget : undefined,
);

function ask({ source, description }: Current, goal: Goal | undefined) {
  if (goal?.kind !== "budget" || !isUnpaid(description, goal.figure)) return setGoal(goal);
  dismiss("action");
  unpaid.value = { source, budget: goal.figure };
}

function type(now: Current, { kind }: Goal, text: string) {
  const { label, needs, takes } = FIELDS[kind];
  // The page writes 430,000, so it reads that too. One comma alone may be a decimal one.
  const isGrouped =
    kind === "budget" && /^\s*[1-9]\d{0,2}(,\d{3}){2,}\s*$|^\s*[1-9]\d{0,2},000\s*$/.test(text);
  const typed = Number(text.replaceAll(isGrouped ? "," : "%", "").trim() || Number.NaN);
  if (takes(typed))
    return ask(now, { kind, figure: kind === "share" ? Number((typed / 100).toPrecision(12)) : typed });
  const advice = text.includes(",") ? " Write it without a comma." : "";
  complain("action", `${label} must be ${needs}, but is "${text}".${advice} The goal is unchanged.`);
}

export function GoalControl({ now }: { now: Current }) {
  const [{ description }, budget] = [now, unpaidBudget.value];
  const { haveCosts, requiredCost } = description.candidates;
  const goal: Goal | undefined = budget === undefined ? now.source.goal : { kind: "budget", figure: budget };
  const figures = { ...suggestions(now), ...(goal && { [goal.kind]: goal.figure }) };
  const isBudget = goal?.kind === "budget";
  // Without costs, a budget would only be the best so many again.
  const money: Kind[] = haveCosts || isBudget ? ["budget"] : [];
  const kinds: Kind[] = description.hasOwnTimes ? ["times"] : ["times", "share", "sites", ...money];
  // The closed menu has no room for a large sum, which stands beside it anyway.
  const labelOf = (one: Goal | undefined) =>
    isBudget && one?.kind === "budget" ? "The most for this budget" : goalLabel(one, now);
  const goals = [undefined, ...kinds.map((kind) => ({ kind, figure: figures[kind] }))];
  return (
    <div class="row goal">
      <Choice
        label="Goal"
        value={goal?.kind ?? ""}
        options={goals.map((one) => [one?.kind ?? "", labelOf(one)] as const)}
        onChange={(chosen) => setGoal(goals.find((one) => one?.kind === chosen))}
      />
      {goal && (
        <Field
          key={goal.kind}
          label={FIELDS[goal.kind].label}
          value={goal.kind === "share" ? Number((100 * goal.figure).toPrecision(12)) : goal.figure}
          onChange={(text) => type(now, goal, text)}
        />
      )}
      {isBudget && requiredCost > 0 && (
        <p class="hint">
          The budget must also pay {number(requiredCost)} for {fixedText(now)}.
        </p>
      )}
    </div>
  );
}
