// How an offspring's genes came about.

import type { Change, Difference, Offspring } from "../../../../wasm/coverlab";
import { columnList } from "../../../names";
import { isOwn, isPaired, OPTIONS } from "../../../operators";
import type { Shown } from "../../../state/playback";
import { capitalised, count, number, plural, roughly } from "../../../text";
import { operatorAside } from "../../operator-names";
import { fixed, type Narration } from "./scene";

function crossoverDrawn({ values }: Shown, { v, recombination }: Offspring): Narration {
  const children =
    values.replacement === "steadyState" ? "child starts as a copy" : "children start as copies";
  return {
    words: recombination
      ? "A random v is below the crossover rate, so x and y are crossed."
      : `A random v is not below the crossover rate, so x and y are not crossed: their ${children}.`,
    formula: `v = ${fixed(v)} ${recombination ? "<" : "≥"} crossover rate = ${number(values.crossoverRate)}`,
  };
}

export function operatorDrawn(shown: Shown, offspring: Offspring): Narration {
  const [{ values }, { v, operator }] = [shown, offspring];
  if (isPaired(operator)) return crossoverDrawn(shown, offspring);
  const [first, second] = [roughly(values.reproduction), roughly(values.reproduction + values.crossover)];
  const told = (formula: string, deed: string) => ({
    words: `A random v picks ${operatorAside(operator)}, which ${deed}.`,
    formula,
  });
  if (operator === "reproduction") return told(`v = ${fixed(v)} < p₁ = ${first}`, "combines two parents");
  return operator === "crossover"
    ? told(`p₁ = ${first} ≤ v = ${fixed(v)} < p₁ + p₂ = ${second}`, "swaps two genes of one parent")
    : told(`p₁ + p₂ = ${second} ≤ v = ${fixed(v)}`, "flips one gene of one parent");
}

function equation({ operator, recombination, s, t, example }: Offspring) {
  if (recombination === "uniform") {
    return isPaired(operator)
      ? "z(i) = x(i) where the mask says x, and y(i) where it says y"
      : "z(i) = x(i) where the parents agree; elsewhere a coin picks x(i) or y(i)";
  }
  if (s === null) return "z = x";
  if (!example) return `s = ${s}, the last gene, so z = x`;
  const { i, iBack, x, y, yBack, xAtT, z } = example;
  if (operator === "mutation") return `s = ${s}:  z(${s}) = (x(${s}) + 1) mod 2 = (${x} + 1) mod 2 = ${z}`;
  if (operator === "crossover")
    return `s = ${s}, t = ${t}:  z(${s}) = x(${t}) = ${xAtT},  z(${t}) = x(${s}) = ${x}`;
  const fromY = `i = ${i}:  z(${i}) = y(${i}) = ${y}`;
  if (recombination === "onePoint") return `s = ${s}:  z(i) = x(i) up to s, and y(i) after it\n${fromY}`;
  if (recombination === "twoPoint")
    return `s = ${s}, t = ${t}:  z(i) = y(i) for s < i ≤ t, and x(i) elsewhere\n${fromY}`;
  const source =
    x === yBack ? `= y(${iBack}), so z(${i}) = y(${i})` : `≠ y(${iBack}), so z(${i}) = y(${iBack})`;
  const counting = iBack === i - s ? "" : ", counting only the genes that are still open";
  return `s = ${s}:  z(i) = x(i) up to s; then y(i) if x(i) = y(i − s), else y(i − s)${counting}\ni = ${i}:  x(${i}) = ${x} ${source} = ${z}`;
}

function crossing({ operator, recombination, s, t, example }: Offspring) {
  if (recombination === "uniform") {
    return isPaired(operator)
      ? "takes each gene from the parent that a mask of fair coins names"
      : "keeps the genes that the parents share, and tosses a fair coin for each of the others";
  }
  const head = `copies parent x up to the cut s, at gene ${s}`;
  if (!example) return `${head}, which is all of it`;
  if (recombination === "onePoint") return `${head}, and takes the rest from parent y`;
  if (recombination === "twoPoint") return `${head}, takes parent y's genes up to ${t}, and then x's again`;
  return `${head}, then compares x with y shifted right by the cut. Where they agree it takes y's gene, and elsewhere the shifted one`;
}

/** What the operator did to parent x. */
function operation(offspring: Offspring) {
  const { operator, recombination, s, t, example, isSecond } = offspring;
  const name = capitalised(operatorAside(operator));
  if (operator === "mutation") return `${name} flips gene ${s} of parent x`;
  if (operator === "crossover") {
    const alike = example && example.x === example.xAtT ? `, which are both ${example.x}` : "";
    return `${name} swaps genes ${s} and ${t} of parent x${alike}`;
  }
  if (operator === "reproduction") return `${name} ${crossing(offspring)}`;
  const sibling = isSecond ? "For the pair's second child, x and y change places. " : "";
  if (!recombination) return `${sibling}The child starts as a copy of parent x`;
  const kind =
    recombination === "equation4" ? "Equation 4" : `${OPTIONS.recombination[recombination]} crossover`;
  return `${sibling}${capitalised(kind)} ${crossing(offspring)}`;
}

function effectOf({ description }: Shown, { added, removed }: Change) {
  const tell = (verb: string, { count: total, columns }: Difference) =>
    total > 0 ? [`${verb} ${columnList(description, columns, description.columnNames ? 3 : 5, total)}`] : [];
  return [...tell("adds", added), ...tell("removes", removed)].join(", and ") || "changes nothing";
}

/** A gene that neither parent has needs explaining, more than the other changes do. */
function consequence({ operator, recombination, example }: Offspring, effect: string) {
  if (example?.iBack && example.z === 1 && example.x === 0 && example.y === 0)
    return ` So gene ${example.i} is 1 though both parents have 0: it is y's gene ${example.iBack}.`;
  return isPaired(operator) && !recombination ? "" : ` Compared with x, that ${effect}.`;
}

export function changed(shown: Shown, offspring: Offspring, index: number): Narration {
  const [change, before] = [offspring.changes[index], offspring.changes[index - 1]];
  if (!change) return { words: "", formula: "" };
  const effect = effectOf(shown, change);
  if (!before && offspring.recombination && isOwn(shown.snapshot, "cross"))
    return {
      words: `Your function cross makes a child of x and y. Compared with x, that ${effect}.`,
      formula: "z = cross(x, y, problem, random)",
    };
  if (change.stage.name === "operator" || !before) {
    const words = `${operation(offspring)}.${consequence(offspring, effect)}`;
    return { words, formula: equation(offspring) };
  }
  const flipped = count(change.added.count + change.removed.count, "gene");
  const [isMutation, isByCode] = [change.stage.name === "mutation", isOwn(shown.snapshot, "mutate")];
  const how = isByCode
    ? "z = mutate(z, problem, random)"
    : `mutation rate = ${roughly(offspring.mutationRate)}`;
  const flips = isMutation ? `${how}:  ${flipped} flipped\n` : "";
  const aim = isMutation && isByCode ? "is your function mutate" : change.stage.aim;
  return {
    words: `${capitalised(change.stage.name)} ${aim}. Here it ${effect}.`,
    formula: `${flips}cost ${number(before.cost)} → ${number(change.cost)},  uncovered ${plural(shown.description.nouns[1])} ${number(before.uncovered)} → ${number(change.uncovered)}`,
  };
}
