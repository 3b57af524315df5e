// The loop as pseudocode, with the line of the present scene lit.

import { useLayoutEffect, useRef } from "preact/hooks";
import { isOwn, isPaired } from "../../operators";
import { measure } from "../../state/measure";
import type { Shown } from "../../state/playback";
import { type Scene, scene } from "../../state/slow-motion";
import { count } from "../../text";
import { operatorAside } from "../operator-names";

type Values = Shown["values"];
type Line = [name: string, depth: number, text: string | false];

function lineOf({ offspring, phase }: Scene) {
  if (!offspring || typeof phase !== "number") return phase === "y" ? "x" : phase;
  const stage = offspring.changes[phase]?.stage.name;
  if (stage !== "operator") return stage === "mutation" ? "flips" : stage;
  if (!isPaired(offspring.operator)) return offspring.operator;
  return offspring.recombination ? "cross" : "copy";
}

const CROSSINGS = {
  equation4: "cut and shift (4)",
  onePoint: "cut once",
  twoPoint: "cut twice",
  uniform: "mix by coin",
};

function selecting({ selection, tournamentSize }: Values, parents: string) {
  if (selection === "tournament" && tournamentSize === 1) return `draw ${parents} at random`;
  if (selection === "tournament") return `${parents}: best of ${tournamentSize} at random`;
  return `spin the ${selection === "rank" ? "rank wheel" : "roulette"} for ${parents}`;
}

function breeding({ values, snapshot, description }: Shown): Line[] {
  const crossing = isOwn(snapshot, "cross")
    ? "your function"
    : CROSSINGS[snapshot.population?.recombination ?? "equation4"];
  const rate = values.mutationRate === "auto" ? `1/${description.columns}` : values.mutationRate;
  const { population, elites, replacement } = values;
  const children = population - (replacement === "generational" ? elites : 0);
  if (values.variation === "paper") {
    return [
      ["each", 1, `${children < population ? "r − elites" : "r"} = ${children} times:`],
      ["operator", 2, "draw v, and so the operator"],
      ["x", 2, selecting(values, "x (and y)")],
      ["reproduction", 2, `if ${operatorAside("reproduction")}: ${crossing}`],
      ["crossover", 2, `if ${operatorAside("crossover")}: swap s, t (5)`],
      ["mutation", 2, "if mutation: flip s (6)"],
    ];
  }
  return [
    [
      "each",
      1,
      replacement === "steadyState" ? `${children} times:` : `make ${children} children, in pairs:`,
    ],
    ["x", 2, selecting(values, "two parents")],
    ["operator", 2, `cross them? (chance ${values.crossoverRate})`],
    ["cross", 2, `if so, crossover: ${crossing}`],
    ["copy", 2, "if not, copy"],
    [
      "flips",
      2,
      `mutation: ${isOwn(snapshot, "mutate") ? "your function" : `flip each gene with chance ${rate}`}`,
    ],
  ];
}

function replacing({ replacement, elites, population, variation }: Values): Line[] {
  const counting = variation === "paper" ? "; count Iter" : "";
  if (replacement === "steadyState")
    return [
      ["replace", 2, "replace the worst"],
      ["cull", 1, `that is a generation${counting}`],
    ];
  if (replacement === "plus")
    return [
      ["rank", 1, "rank parents and offspring"],
      ["cull", 1, `keep the best ${counting ? "r" : population}${counting}`],
    ];
  return [
    ["rank", 1, elites > 0 ? `keep ${count(elites, "elite")}: the best` : "keep no elite"],
    ["cull", 1, `replace the rest${counting}`],
  ];
}

/** The paper's variation is told in the paper's symbols, and the textbook's in words. */
function linesOf(shown: Shown): Line[] {
  const { values, snapshot, description } = shown;
  const isPaper = values.variation === "paper";
  const until = isPaper
    ? "until Iter = Niter"
    : `until it is stuck for ${count(values.patience, "generation")}`;
  const penalty = isPaper ? "M" : "a penalty";
  const flat = `cost, + ${penalty} if no cover${isPaper ? " (3)" : ""}`;
  const scored =
    description.aim === "budget"
      ? `${measure.value.score}, + ${penalty} per ${description.nouns[0]} too many`
      : values.penaltyRule === "flat"
        ? flat
        : `cost, + ${penalty} per uncovered ${description.nouns[1]}`;
  return [
    ["loop", 0, values.presolve ? "presolve, then repeat" : "repeat"],
    ...breeding(shown),
    ...(snapshot.population?.stages ?? []).map(({ name, line }): Line => [name, 2, line]),
    ["cost", 2, scored],
    ...replacing(values),
    ["prove", 1, values.prove && "branch and bound for a while"],
    ["until", 0, values.prove ? `${until}, or proven` : until],
  ];
}

export function Pseudocode({ shown }: { shown: Shown }) {
  const lit = scene.value && lineOf(scene.value);
  const listing = useRef<HTMLOListElement>(null);
  useLayoutEffect(() => {
    const line = listing.current?.querySelector<HTMLElement>("[aria-current]");
    if (line) listing.current?.scrollTo({ top: line.offsetTop - listing.current.clientHeight / 2 });
  }, [lit]);
  return (
    <section class="view pseudocode" data-view="pseudocode" aria-label="Pseudocode">
      <div class="heading">
        <h2>Pseudocode</h2>
        <span class="subtitle">
          {shown.values.variation === "paper" && "(3) to (6): the paper's equations"}
        </span>
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it. */}
      <ol ref={listing} tabIndex={0}>
        {linesOf(shown).map(
          ([name, depth, text]) =>
            text && (
              <li key={name} class={`depth-${depth}`} aria-current={name === lit ? "step" : undefined}>
                {text}
              </li>
            ),
        )}
      </ol>
    </section>
  );
}
