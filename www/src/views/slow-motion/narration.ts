// Each scene in words, and its formula with the recorded numbers filled in.

import type { Change, Difference, Offspring, Rehearsal, Stage } from "../../../wasm/coverlab";
import { columnLabel, costText } from "../../names";
import type { Shown } from "../../state/playback";
import type { Scene } from "../../state/slow-motion";
import { capitalised, count, list, number, percent, roughly } from "../../text";

interface Narration {
  words: string;
  formula: string;
}

export const STAGE_NAMES: Record<Exclude<Stage, "operator">, string> = {
  reprice: "re-pricing",
  repair: "repair",
  localSearch: "local search",
  dropRedundant: "pruning",
  graft: "grafting",
};

/** What each stage sets out to do. */
const AIMS: typeof STAGE_NAMES = {
  reprice: "keeps part of the child, prices the open rows afresh and covers them",
  repair: "covers each open row by the best bargain",
  localSearch: "swaps columns in search of a cheaper cover",
  dropRedundant: "drops the columns that others make needless",
  graft: "takes a parent's columns wherever they do the same work for less",
};

const fixed = (value: number) => value.toFixed(4);

function operatorDrawn({ values }: Shown, { v, operator }: Offspring): Narration {
  const [first, second] = [roughly(values.reproduction), roughly(values.reproduction + values.crossover)];
  const told = {
    reproduction: [`v = ${fixed(v)} < p₁ = ${first}`, "combines two parents"],
    crossover: [
      `p₁ = ${first} ≤ v = ${fixed(v)} < p₁ + p₂ = ${second}`,
      "is the paper's word for swapping two genes of one parent",
    ],
    mutation: [`p₁ + p₂ = ${second} ≤ v = ${fixed(v)}`, "flips one gene of one parent"],
  }[operator];
  return { words: `A random v picks ${operator}, which ${told[1]}.`, formula: told[0] ?? "" };
}

function parentDrawn({ snapshot }: Shown, offspring: Offspring, name: "x" | "y"): Narration {
  const { v = 0, rank = 0 } = offspring[name] ?? {};
  const slices = snapshot.population?.slices ?? [];
  const slice = slices[rank];
  if (!slice) return { words: "", formula: "" };
  const highest = Math.max(...slices.map(({ member }) => member.penalised));
  const delta = `Δ = (${number(highest)} + 1 + 1/${slices.length}) − ${number(slice.member.penalised)} = ${roughly(slice.delta)}`;
  const start = fixed(slices[rank - 1]?.cumulative ?? 0);
  return {
    words: `The wheel stops on individual ${rank + 1} (${costText(slice.member)}), whose chance was ${percent(slice.probability)}. It is parent ${name}. P(k) adds up the first k chances.`,
    formula: `${delta}\nP(${rank}) = ${start} ≤ v = ${fixed(v)} < P(${rank + 1}) = ${fixed(slice.cumulative)}`,
  };
}

function equation({ values }: Shown, { operator, s, t, example }: Offspring) {
  if (s === null) return "z(i) = x(i) where the parents agree; elsewhere a coin picks x(i) or y(i)";
  if (!example) return `s = ${s}, the last gene, so z = x`;
  const { i, iBack, x, y, yBack, xAtT, z } = example;
  if (operator === "mutation") return `s = ${s}:  z(${s}) = (x(${s}) + 1) mod 2 = (${x} + 1) mod 2 = ${z}`;
  if (operator === "crossover")
    return `s = ${s}, t = ${t}:  z(${s}) = x(${t}) = ${xAtT},  z(${t}) = x(${s}) = ${x}`;
  if (values.onePoint)
    return `s = ${s}:  z(i) = x(i) up to s, and y(i) after it\ni = ${i}:  z(${i}) = y(${i}) = ${y}`;
  const source =
    x === yBack ? `= y(${iBack}), so z(${i}) = y(${i})` : `≠ y(${iBack}), so z(${i}) = y(${iBack})`;
  const counting = iBack === i - s ? "" : ", counting only the genes that are still open";
  return `s = ${s}:  z(i) = x(i) up to s; then y(i) if x(i) = y(i − s), else y(i − s)${counting}\ni = ${i}:  x(${i}) = ${x} ${source} = ${z}`;
}

/** What the operator did to parent x. */
function operation({ operator, s, t, example }: Offspring) {
  if (operator === "mutation") return `Mutation flips gene ${s} of parent x`;
  if (operator === "crossover") {
    const alike = example && example.x === example.xAtT ? `, which are both ${example.x}` : "";
    return `Crossover swaps genes ${s} and ${t} of parent x${alike}`;
  }
  return s === null
    ? "Reproduction keeps the genes that the parents share, and tosses a fair coin for each of the others"
    : `Reproduction copies parent x up to gene ${s}, and takes the rest from parent y`;
}

function changed(shown: Shown, offspring: Offspring, change: Change, before: Change | undefined): Narration {
  const tell = (verb: string, { count: total, columns }: Difference) => {
    const names = columns.slice(0, 5).map((column) => columnLabel(shown.description, column));
    return total > 0 ? [`${verb} ${total === 1 ? "column" : "columns"} ${list(names, 5, total)}`] : [];
  };
  const effect =
    [...tell("adds", change.added), ...tell("removes", change.removed)].join(", and ") || "changes nothing";
  if (change.stage === "operator" || !before) {
    return {
      words: `${operation(offspring)}. Compared with x, that ${effect}.`,
      formula: equation(shown, offspring),
    };
  }
  return {
    words: `${capitalised(STAGE_NAMES[change.stage])} ${AIMS[change.stage]}. Here it ${effect}.`,
    formula: `cost ${number(before.cost)} → ${number(change.cost)},  uncovered rows ${number(before.uncovered)} → ${number(change.uncovered)}`,
  };
}

function costed({ snapshot }: Shown, { child, size, terms, changes }: Offspring): Narration {
  const sum = `cost of z = ${[...terms.map(number), ...(size > terms.length ? ["…"] : [])].join(" + ") || "0"} = ${number(child.cost)}`;
  const copy = child.isDuplicate ? " It is a copy of another individual, so it will rank last." : "";
  if (child.isCover)
    return {
      words: `With ${count(size, "column")} it covers every row, so it pays no penalty.${copy}`,
      formula: sum,
    };
  return {
    words: `It leaves ${count(changes.at(-1)?.uncovered ?? 0, "row")} uncovered, so it pays the penalty M.${copy}`,
    formula: `${sum}\ncost + M = ${number(child.cost)} + ${number(snapshot.population?.penalty ?? 0)} = ${number(child.penalised)}`,
  };
}

function ended({ values }: Shown, { ranking, idle }: Rehearsal, isCulled: boolean): Narration {
  const survivors = ranking.filter(({ survives }) => survives);
  const [first, last] = [survivors[0], survivors.at(-1)].map((one) => number(one?.member.penalised ?? 0));
  const newcomers = survivors.filter(({ isOffspring }) => isOffspring).length;
  if (!isCulled) {
    const words = `Parents and offspring, ${number(2 * survivors.length)} in all, are ranked by cost with any penalty.${values.noDuplicates ? " Copies rank last." : ""}`;
    return { words, formula: `c(1) = ${first},  …,  c(r) = c(${survivors.length}) = ${last},  …` };
  }
  const idling = values.stopping === "converged" ? "with all costs equal" : "without a new best";
  return {
    words: `The worse half leaves${values.noDuplicates ? ", copies first" : ""}. Those who stay, ${number(newcomers)} of them offspring, are the next generation's parents. Iter counts the generations in a row ${idling}.`,
    formula: `Iter = ${number(idle)};  ${values.patience > 0 ? `the run stops at Niter = ${number(values.patience)}` : "Niter = 0, so the run goes on"}`,
  };
}

export function narrate(shown: Shown, { rehearsal, offspring, phase }: Scene): Narration {
  if (!offspring || phase === "rank" || phase === "cull") return ended(shown, rehearsal, phase === "cull");
  if (phase === "operator") return operatorDrawn(shown, offspring);
  if (phase === "x" || phase === "y") return parentDrawn(shown, offspring, phase);
  const change = phase === "cost" ? undefined : offspring.changes[phase];
  return change
    ? changed(shown, offspring, change, offspring.changes[Number(phase) - 1])
    : costed(shown, offspring);
}
