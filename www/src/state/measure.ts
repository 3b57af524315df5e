// What the views measure. Under a budget that is what stays uncovered, and otherwise the cost.

import { computed } from "@preact/signals";
import type { Member, Status } from "../../wasm/coverlab";
import { weightNoun } from "../names";
import { number } from "../text";
import { current } from "./session";

const FOR_COST = { score: "cost", fit: "cover", unfit: "non-cover", fault: "not a cover" };

export const measure = computed(() => {
  const description = current.value?.description;
  if (description?.aim !== "budget") return FOR_COST;
  const score = `uncovered ${weightNoun(description)}`;
  return {
    ...FOR_COST,
    score,
    fit: "affordable choice",
    unfit: "unaffordable choice",
    fault: "over the budget",
  };
});

export function scoreOf({ bestCost, covered }: Status) {
  const description = current.peek()?.description;
  const isUncovered = description?.aim === "budget" && typeof covered === "number";
  return isUncovered ? Number((description.totalWeight - covered).toPrecision(12)) : bestCost;
}

/** A penalised cost never stands as if it were a result. */
export function costText({ cost, isCover }: Member) {
  const { score, fault } = measure.peek();
  return `${score} ${number(cost)}${isCover ? "" : ` + penalty, ${fault}`}`;
}
