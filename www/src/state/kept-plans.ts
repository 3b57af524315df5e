// Plans that are kept, to compare. Those of another file wait until that file is open again.

import { computed, effect, signal } from "@preact/signals";
import { isHeld } from "./answer";
import { haveSameColumns, lastPlan, type Plan, plan } from "./outcome";
import { current } from "./session";

export const MOST_COMPARED = 3;
/** Each holds its map, so those of the files before are let go in the end. */
const MOST_KEPT = 4 * MOST_COMPARED;

const all = signal<readonly Plan[]>([]);

const hasSameCover = (a: Plan, b: Plan) => String(a.columns) === String(b.columns);

function question({ source: { origin, ...changes }, description, outcome }: Plan) {
  const { unitCosts, edits, goal } = changes;
  const { required, forbidden } = description.candidates;
  const asked = [
    "recipe" in origin || [origin.name, origin.sitesName, origin.pointsNames, origin.joinName],
    description.totalWeight,
    description.scope,
    description.guessed,
    unitCosts,
    edits,
    goal?.kind,
    goal?.figure,
    required,
    forbidden,
  ];
  return JSON.stringify([asked, outcome.cost, outcome.covered]);
}

/** A question that is asked again of the same files, and gets the same answer, makes no other plan. */
export const isSamePlan = (a: Plan, b: Plan) => hasSameCover(a, b) && question(a) === question(b);

export const keptPlans = computed(() => {
  const now = current.value;
  return all.value.filter((kept) => now && haveSameColumns(kept, now));
});

/** What a reload keeps: those for the columns on the page, or else the last that were kept. */
export const lastKept = computed(() =>
  keptPlans.value.length > 0 ? keptPlans.value : all.value.slice(-MOST_COMPARED),
);

export const isKept = (one: Plan) => keptPlans.value.some((kept) => isSamePlan(kept, one));

/** The kept plans, and after them the one on show, where there is room. */
export const compared = computed(() => {
  const [kept, shown] = [keptPlans.value, lastPlan.value];
  const isAdded = shown && kept.length > 0 && kept.length < MOST_COMPARED && !isKept(shown);
  return isAdded ? [...kept, shown] : kept;
});

export function keepPlan(one: Plan) {
  if (!isKept(one) && keptPlans.peek().length < MOST_COMPARED)
    all.value = [...all.peek(), one].slice(-MOST_KEPT);
}

export function removePlan(one: Plan) {
  all.value = all.peek().filter((kept) => kept !== one);
}

/** These take the place of any that were kept for the same columns. */
export function restorePlans(plans: readonly Plan[]) {
  const others =
    plans.length > 0 ? all.peek().filter((kept) => !keptPlans.peek().includes(kept)) : all.peek();
  all.value = [...others, ...plans].slice(-MOST_KEPT);
}

/** Those from before a reload give way to any that were kept since for the same columns. */
export function recallPlans(plans: readonly Plan[]) {
  const recalled = plans.filter((one) => !all.peek().some((kept) => haveSameColumns(kept, one)));
  all.value = [...recalled, ...all.peek()].slice(-MOST_KEPT);
  return recalled;
}

/** A kept plan gets the verdict that a later search gives its cover. */
export function revisePlan(later: Plan) {
  const isFollowed = (kept: Plan) =>
    kept.source === later.source && (hasSameCover(kept, later) || !isHeld(later.source));
  if (all.peek().some(isFollowed)) all.value = all.peek().map((kept) => (isFollowed(kept) ? later : kept));
}

export function startKeptPlans() {
  // The search may still better a plan after it was kept.
  effect(() => {
    if (plan.value) revisePlan(plan.value);
  });
}
