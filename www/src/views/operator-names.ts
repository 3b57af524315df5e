// What the views call the operators. The paper's words are not today's, so they give both for them.

import type { Member, Operator } from "../../wasm/coverlab";
import { lesson } from "../state/staging";

/** The word alone, and today's where that is another. */
const OPERATORS: Record<Operator, [word: string, today?: string]> = {
  reproduction: ["reproduction", "crossover"],
  crossover: ["crossover", "swap mutation"],
  mutation: ["mutation"],
  recombination: ["crossover alone"],
  recombinationAndFlips: ["crossover and mutation"],
  flips: ["mutation alone"],
  copy: ["copying"],
};

/** A lesson has today's word alone, unless it is about the paper. */
function wordsFor(operator: Operator): readonly [string, string?] {
  const [word, today = word] = OPERATORS[operator];
  return lesson.value && !lesson.value.isAboutThePaper ? [today] : OPERATORS[operator];
}

export const operatorWord = (operator: Operator) => wordsFor(operator)[0];

/** Such as "reproduction, today's crossover". */
export const operatorName = (operator: Operator) => wordsFor(operator).join(", today's ");

/** For the middle of a sentence: "reproduction (today's crossover)". */
export function operatorAside(operator: Operator) {
  const [word, today] = wordsFor(operator);
  return today ? `${word} (today's ${today})` : word;
}

export function originText({ origin }: Member) {
  if (origin === "firstPopulation") return "from a first population";
  return origin === "immigrant" ? "from outside the population" : `made by ${operatorName(origin)}`;
}
