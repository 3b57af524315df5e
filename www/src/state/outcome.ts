// The answer as a plan: its columns, and what they do at the real costs and among all the rows.

import { computed, effect, signal } from "@preact/signals";
import type { Description, Outcome, Verdict } from "../../wasm/coverlab";
import type { Opened } from "../engine/job";
import type { Source } from "../engine/source";
import { inquiry } from "./answer";
import { place } from "./navigation";
import { attempt } from "./notices";
import { current } from "./session";

export interface Plan {
  source: Source;
  description: Description;
  /** Counted from 1. */
  columns: Uint32Array;
  outcome: Outcome;
  /** A plan from a file has none until a search has judged it. */
  verdict?: Verdict;
}

/** Fails unless the columns meet the goal and keep to the restrictions. */
export async function planOf({ engine, description }: Opened, source: Source, columns: Uint32Array) {
  const outcome = await engine.call("outcome", columns);
  return { source, description: { ...description, ...description.allRows }, columns, outcome };
}

/** Whether a column's number means the same site in both, so that their plans can be compared. */
export function haveSameColumns(
  ...both: [Omit<Plan, "columns" | "outcome">, Omit<Plan, "columns" | "outcome">]
) {
  const [a, b] = both.map(({ source: { origin }, description: { columns, columnNames } }) => {
    const file = "recipe" in origin ? Object.entries(origin.recipe).sort() : [origin.name, origin.sitesName];
    return JSON.stringify(columnNames ?? [columns, file]);
  });
  return a === b;
}

const latest = signal<Required<Plan> | undefined>();

/** The plan for the question on the page. */
export const plan = computed(() =>
  latest.value?.source === current.value?.source ? latest.value : undefined,
);

/** While a new question awaits its plan, the last one stays, so that nothing jumps. */
export const lastPlan = computed(
  () =>
    plan.value ??
    (latest.value && current.value && haveSameColumns(latest.value, current.value)
      ? latest.value
      : undefined),
);

/** A plan that was saved is no change to the last one, which must not stand under its title. */
export function dropEarlierPlan() {
  latest.value = plan.peek();
}

/** As a saved plan holds it. */
export const asSaved = ({ source, columns, outcome: { cost, covered } }: Plan, isKept: boolean) => ({
  ...{ source, columns, cost, covered },
  isKept,
});

export function startOutcome() {
  const answer = computed(() =>
    inquiry.value?.source === current.value?.source ? inquiry.value?.answer : undefined,
  );
  effect(() => {
    const [now, found] = [current.value, answer.value];
    if (!now || !found || place.value !== "answer") return;
    void attempt(async () => {
      const made = await planOf(now, now.source, found.columns);
      if (now === current.peek()) latest.value = { ...made, verdict: found.verdict };
    });
  });
}
