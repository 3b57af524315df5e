// What an offspring costs, and who lives on.

import type { Offspring, Ranked, Rehearsal } from "../../../../wasm/coverlab";
import { columnCount, rowCount } from "../../../names";
import { chargeText } from "../../../operators";
import { costText, measure } from "../../../state/measure";
import type { Shown } from "../../../state/playback";
import { isKnown, openLesson } from "../../../state/staging";
import { count, list, number } from "../../../text";
import type { Narration } from "./scene";

const MOST_NAMED_OFFSPRING = 10;

export function costed(
  { snapshot, values, description }: Shown,
  offspring: Offspring,
  birth: number,
): Narration {
  const { child, size, terms, changes, survives } = offspring;
  const sum = `cost of z = ${[...terms.map(number), ...(size > terms.length ? ["…"] : [])].join(" + ") || "0"} = ${number(child.cost)}`;
  const copy = child.isDuplicate ? " It is a copy of another individual, so it will rank last." : "";
  const fate =
    values.replacement === "plus"
      ? ` This is offspring ${birth + 1}, and it will ${survives ? "survive" : "die at"} the ranking.`
      : "";
  if (description.aim !== "cover") {
    const charge = child.isCover
      ? ""
      : ` + ${number(child.charges)} × ${number(snapshot.population?.penalty ?? 0)}`;
    const [met, missed] =
      description.aim === "budget"
        ? ["keeps to the budget", "is over the budget"]
        : ["meets the goal", "falls short of the goal"];
    return {
      words: `With ${columnCount(description, size)} it ${child.isCover ? `${met}, so it pays no penalty` : `${missed}, so it pays a penalty`}.${copy}${fate}`,
      formula: `${description.aim === "budget" ? `${measure.peek().score} of z = ${number(child.cost)}` : sum}${charge && `; score = ${number(child.cost)}${charge}`}`,
    };
  }
  if (child.isCover) {
    const words = `With ${columnCount(description, size)} it covers every ${description.nouns[1]}, so it pays no penalty.${copy}${fate}`;
    return { words, formula: sum };
  }
  const uncovered = changes.at(-1)?.uncovered ?? 0;
  const isPerRow = values.penaltyRule === "perRow";
  const each =
    child.charges === uncovered ? " for each" : ` for the ${number(child.charges)} that presolve left`;
  const penalty = `${isPerRow ? `${number(child.charges)} × ` : ""}${number(snapshot.population?.penalty ?? 0)}`;
  return {
    words: `It leaves ${rowCount(description, uncovered)} uncovered, so it pays the penalty${isKnown("M") ? " M" : ""}${isPerRow ? each : ""}.${copy}${fate}`,
    formula: `${sum}\ncost + ${isKnown("M") ? chargeText(child) : "penalty"} = ${number(child.cost)} + ${penalty} = ${number(child.penalised)}`,
  };
}

export function replaced({ replacement, child }: Offspring, birth: number): Narration {
  const worst = replacement?.at(-1);
  if (!replacement || !worst) return { words: "", formula: "" };
  const rank = replacement.findIndex(({ member }) => member.id === child.id) + 1;
  const who = worst.birth === null ? "" : `, which is offspring ${worst.birth + 1}`;
  return {
    words: `Offspring ${birth + 1} (${costText(child)}) at once replaces the worst individual (${costText(worst.member)})${who}. It can be a parent of the very next offspring.`,
    formula: `${measure.peek().score}, penalties included. Out: ${number(worst.member.penalised)};  in: ${number(child.penalised)}, at rank ${rank} of ${replacement.length - 1}`,
  };
}

/** Names the offspring that die, and counts the parents. */
function deaths(ranking: Ranked[]) {
  const dead = ranking.filter(({ survives }) => !survives);
  const births = dead.flatMap(({ birth }) => (birth === null ? [] : [birth + 1])).sort((a, b) => a - b);
  const parents = count(dead.filter(({ isOffspring }) => !isOffspring).length, "parent");
  const named = list(births.map(String), MOST_NAMED_OFFSPRING);
  return births.length > 0 ? `offspring ${named}, with ${parents}` : `${parents} and no offspring`;
}

function lineUp({ values }: Shown, ranking: Ranked[]): Narration {
  const r = values.population;
  if (values.replacement === "generational") {
    const elites =
      values.elites === 1
        ? "The best parent is the elite"
        : `The best ${values.elites} parents are the elites`;
    return {
      words: `Parents and offspring do not compete. ${values.elites > 0 ? elites : "There are no elites, so even the best parent has no place"}.`,
      formula: `${r} = ${count(values.elites, "elite")} + ${r - values.elites} offspring`,
    };
  }
  const [first, last] = [ranking[0], ranking[r - 1]].map((one) => number(one?.member.penalised ?? 0));
  return {
    words: `Parents and offspring, ${number(2 * r)} in all, are ranked by ${measure.peek().score}, penalties included.${values.noDuplicates ? " Copies rank last." : ""}`,
    formula: `rank 1 has ${first},  …,  rank ${r} has ${last},  …`,
  };
}

function departures({ values }: Shown, ranking: Ranked[]) {
  const newcomers = number(ranking.filter(({ survives, isOffspring }) => survives && isOffspring).length);
  if (values.replacement === "steadyState")
    return `${number(values.population)} births count as a generation. It has replaced ${deaths(ranking)}.`;
  if (values.replacement === "plus")
    return `The worse half leaves${values.noDuplicates ? ", copies first" : ""}: ${deaths(ranking)}. Those who stay, ${newcomers} of them offspring, are the next generation's parents.`;
  const lowest = (survives: boolean) =>
    ranking.find((one) => one.survives === survives)?.member.penalised ?? 0;
  const loss = lowest(false) < lowest(true) ? " The best individual is lost." : "";
  return `The ${newcomers === "1" ? "one offspring replaces" : `${newcomers} offspring replace`} ${values.elites > 0 ? "all parents but the elites" : "all parents"}, at any cost.${loss}`;
}

export function ended(shown: Shown, { ranking, idle }: Rehearsal, isCulled: boolean): Narration {
  if (!isCulled) return lineUp(shown, ranking);
  const words = departures(shown, ranking);
  // No lesson is about when to stop.
  if (openLesson.value) return { words, formula: "" };
  const { stopping, patience, variation } = shown.values;
  const idling = `generations in a row ${stopping === "converged" ? "in which the best and the worst are level" : "without a new best"}`;
  const end =
    patience > 0
      ? `the run stops at ${variation === "paper" ? "Niter = " : ""}${number(patience)}`
      : "the run has no limit";
  return variation === "paper"
    ? { words: `${words} Iter counts the ${idling}.`, formula: `Iter = ${number(idle)};  ${end}` }
    : { words, formula: `${idling}: ${number(idle)};  ${end}` };
}
