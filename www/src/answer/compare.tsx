// Keeping plans, and going back to one.

import { showPlan } from "../state/changes";
import {
  compared,
  isKept,
  isSamePlan,
  keepPlan,
  keptPlans,
  MOST_COMPARED,
  removePlan,
} from "../state/kept-plans";
import type { Plan } from "../state/outcome";
import { arePlansUnstored } from "../state/tab-store";
import { Button } from "../widgets/fields";
import { IconButton } from "../widgets/icon";
import { Comparison, letterOf, outsideText } from "./comparison";

const SECTION = "plans-compared";

function keep(plan: Plan) {
  keepPlan(plan);
  // The comparison is there by the next frame, and may be below the fold.
  requestAnimationFrame(() => document.getElementById(SECTION)?.scrollIntoView({ block: "nearest" }));
}

export function KeepButton({ plan }: { plan: Plan | undefined }) {
  const isFull = keptPlans.value.length === MOST_COMPARED;
  return (
    <Button disabled={!plan || isFull || isKept(plan)} onClick={() => plan && keep(plan)}>
      Keep to compare
    </Button>
  );
}

export function Compare({ shown }: { shown: Plan }) {
  const [plans, kept] = [compared.value, keptPlans.value];
  if (plans.length === 0) return null;
  function beside(plan: Plan, index: number) {
    const name = `plan ${letterOf(index)}`;
    if (!kept.includes(plan)) return <small>not kept yet</small>;
    return (
      <>
        {!isSamePlan(plan, shown) && (
          <button type="button" class="link" aria-label={`Show ${name}`} onClick={() => showPlan(plan)}>
            show
          </button>
        )}
        <IconButton icon="close" label={`Remove ${name}`} onClick={() => removePlan(plan)} />
      </>
    );
  }
  const outside = outsideText("The plan on show", shown, plans);
  return (
    <section id={SECTION}>
      <h3>Plans compared</h3>
      <p class="hint" role="status">
        {plans.length === 1 &&
          "Plan A is kept. Change the goal or the radius, and the new plan stands beside it."}
        {outside && `${outside} Remove one to make room for it.`}
      </p>
      <Comparison plans={plans} shown={shown} beside={beside} />
      <p class="hint">
        {arePlansUnstored.value ? "A reload loses these plans." : "These plans last until the tab is closed."}{" "}
        Save the plan to keep them.
      </p>
    </section>
  );
}
