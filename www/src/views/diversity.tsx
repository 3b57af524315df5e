// Diversity by generation: the share of the genes in which two individuals differ, on average.

import type { Plot } from "../draw/axes";
import type { Surface } from "../draw/surface";
import type { Shown } from "../state/playback";
import { lesson } from "../state/staging";
import { number, percent } from "../text";
import { Figure } from "../widgets/figure";
import { NO_POPULATION } from "./costs";
import { drawEarlier, earlierInWords, earlierKeys } from "./earlier";
import { drawShares, type Share } from "./shares";

const describe = ({ share }: Share) => `two individuals differ in ${percent(share)} of their genes`;

export function DiversityView({ shown }: { shown: Shown }) {
  const { history, population, status } = shown.snapshot;
  const now = population?.diversity ?? undefined;
  const samples = history.flatMap(({ generation, diversity }) =>
    diversity === null ? [] : [{ generation, share: diversity }],
  );

  function draw(surface: Surface) {
    if (samples.length === 0) return void surface.note(NO_POPULATION);
    // Two random individuals differ in half of their genes.
    const least = lesson.peek()?.axes ? 0.52 : 0;
    const most = Math.min(1, 1.1 * Math.max(least, ...samples.map(({ share }) => share))) || 0.5;
    const underlay = (plot: Plot) =>
      drawEarlier(surface, plot, ({ diversity }) => diversity && 100 * diversity);
    return drawShares(surface, shown, { samples, now, label: "% of genes", most, describe, underlay });
  }

  const [first] = samples;
  const summary =
    first && now !== undefined
      ? `At generation ${number(first.generation)}, ${describe(first)} on average. At generation ${number(status.generation)} it is ${percent(now)}.`
      : NO_POPULATION;
  return (
    <Figure
      name="diversity"
      title="Diversity"
      subtitle={now === undefined ? "" : percent(now)}
      summary={[summary, ...earlierInWords(({ diversity }) => percent(diversity ?? 0))].join(" ")}
      legend={[{ label: "genes in which two differ", colour: "ink", mark: "line" }, ...earlierKeys()]}
      draw={draw}
    />
  );
}
