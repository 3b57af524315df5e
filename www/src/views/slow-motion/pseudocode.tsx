// The loop as pseudocode, with the line of the present scene lit.

import { useLayoutEffect, useRef } from "preact/hooks";
import type { Shown } from "../../state/playback";
import { type Scene, scene } from "../../state/slow-motion";

function lineOf({ offspring, phase }: Scene) {
  if (typeof phase !== "number") return phase === "y" ? "x" : phase;
  const stage = offspring?.changes[phase]?.stage;
  return stage === "operator" ? offspring?.operator : stage;
}

export function Pseudocode({ shown: { values } }: { shown: Shown }) {
  const lit = scene.value && lineOf(scene.value);
  const listing = useRef<HTMLOListElement>(null);
  useLayoutEffect(() => {
    const line = listing.current?.querySelector<HTMLElement>("[aria-current]");
    if (line) listing.current?.scrollTo({ top: line.offsetTop - listing.current.clientHeight / 2 });
  }, [lit]);
  const combine = values.fusion ? "mix x and y by coin" : values.onePoint ? "cut at s" : "cut at s (4)";
  const lines: [name: string, depth: number, text: string | false][] = [
    ["loop", 0, values.presolve ? "presolve, then repeat" : "repeat"],
    ["each", 1, `r = ${values.population} times:`],
    ["operator", 2, "draw v, and so the operator"],
    ["x", 2, "spin the roulette for x (and y)"],
    ["reproduction", 2, `if reproduction: ${combine}`],
    ["crossover", 2, "if crossover: swap s and t (5)"],
    ["mutation", 2, "if mutation: flip s (6)"],
    ["reprice", 2, values.reprice && "re-price the open rows"],
    ["repair", 2, values.repair && "repair: cover every row"],
    ["localSearch", 2, values.localSearch && "improve by local search"],
    ["dropRedundant", 2, values.dropRedundant && "prune redundant columns"],
    ["graft", 2, values.graft && "graft from the parents"],
    ["cost", 2, "cost, + M if no cover (3)"],
    ["rank", 1, "rank parents and offspring"],
    ["cull", 1, "keep the best r; count Iter"],
    ["prove", 1, values.prove && "branch and bound for a while"],
    ["until", 0, values.prove ? "until Iter = Niter, or proven" : "until Iter = Niter"],
  ];
  return (
    <section class="view pseudocode" data-view="pseudocode" aria-label="Pseudocode">
      <div class="heading">
        <h2>Pseudocode</h2>
        <span class="subtitle">(3) to (6): the paper's equations</span>
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it. */}
      <ol ref={listing} tabIndex={0}>
        {lines.map(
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
