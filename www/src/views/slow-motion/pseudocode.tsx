// The loop as pseudocode, with the line of the present scene lit.

import type { Scene } from "../../state/focus";
import type { Shown } from "../../state/playback";

function lineOf({ offspring, phase }: Scene) {
  if (typeof phase !== "number") return phase === "y" ? "x" : phase;
  const stage = offspring?.changes[phase]?.stage;
  return stage === "operator" ? offspring?.operator : stage;
}

export function Pseudocode({ shown: { values }, scene }: { shown: Shown; scene: Scene | undefined }) {
  const combine = values.fusion ? "fuse x and y" : values.onePoint ? "cut at s" : "cut at s (4)";
  const lines: [name: string, depth: number, text: string | false][] = [
    ["loop", 0, "repeat"],
    ["each", 1, `r = ${values.population} times:`],
    ["operator", 2, "draw v, and so the operator"],
    ["x", 2, "spin the roulette for parents"],
    ["reproduction", 3, `reproduction: ${combine}`],
    ["crossover", 3, "crossover: swap s and t (5)"],
    ["mutation", 3, "mutation: flip s (6)"],
    ["reprice", 2, values.reprice && "re-price the open rows"],
    ["repair", 2, values.repair && "repair: cover every row"],
    ["localSearch", 2, values.localSearch && "improve by local search"],
    ["dropRedundant", 2, values.dropRedundant && "prune redundant columns"],
    ["cost", 2, "cost, + M if no cover (3)"],
    ["rank", 1, "rank parents and offspring"],
    ["cull", 1, "keep the best r; count Iter"],
    ["until", 0, "until Iter = Niter"],
  ];
  return (
    <section class="view pseudocode" data-view="pseudocode" aria-label="Pseudocode">
      <div class="heading">
        <h2>Pseudocode</h2>
      </div>
      <ol>
        {lines.map(
          ([name, depth, text]) =>
            text && (
              <li
                key={name}
                class={`depth-${depth}`}
                aria-current={scene && name === lineOf(scene) ? "step" : undefined}
              >
                {text}
              </li>
            ),
        )}
      </ol>
      <p class="hint">(3) to (6) are the paper's equations.</p>
    </section>
  );
}
