// Slow motion: one offspring at a time, from the recording of a real generation.

import type { Key } from "../../draw/legend";
import type { Surface } from "../../draw/surface";
import { isDone, type Shown } from "../../state/playback";
import { hasReached, isAutomatic, move, type Scene, scene, setAutomatic } from "../../state/slow-motion";
import { number } from "../../text";
import { Button, Check } from "../../widgets/fields";
import { Figure } from "../../widgets/figure";
import { Explained } from "../../widgets/terms";
import { coverKey, nonCoverKey } from "../keys";
import { narrate } from "./narration";
import { drawRanking } from "./ranking";
import { drawBirth } from "./strips";

const birthLegend = (column: string): Key[] => [
  { label: "gene is 1", colour: "cover", mark: "box" },
  { label: `${column} added`, colour: "ink", mark: "up" },
  { label: `${column} removed`, colour: "ink", mark: "down" },
];
const rankingLegend = (): Key[] => [
  coverKey(),
  nonCoverKey(),
  { label: "offspring, with its number", colour: "ink", mark: "dot" },
];

const COPY: Key = { label: "copy", colour: "dim", mark: "box" };

const FADED = { colour: "coverTint", mark: "box" } as const;

function legendOf({ values, description }: Shown, now: Scene | undefined): Key[] {
  if (now && (!now.offspring || now.phase === "replace")) {
    const leaving = now.phase === "rank" ? [] : [{ ...FADED, label: "leaves" }];
    return [...rankingLegend(), ...(values.noDuplicates ? [COPY] : []), ...leaving];
  }
  const fades = now?.offspring?.y && !now.offspring.shifted;
  return [...birthLegend(description.nouns[0]), ...(fades ? [{ ...FADED, label: "not passed on" }] : [])];
}

export function SlowMotionView({ shown }: { shown: Shown }) {
  const now = scene.value;
  const waiting = isDone.value ? "The run has ended: go back or restart." : "Recording the next generation…";
  const { words, formula } = now ? narrate(shown, now) : { words: waiting, formula: "" };

  const ranked = now?.offspring
    ? now.phase === "replace" && now.offspring.replacement
    : now?.rehearsal.ranking;

  function draw(surface: Surface) {
    if (!now) return;
    if (!ranked)
      return void (now.offspring && drawBirth(surface, shown, now.offspring, now.phase, hasReached));
    const isApart = shown.values.replacement === "generational";
    const newest = now.offspring ? now.birth : undefined;
    return drawRanking(surface, { ranked, isApart, isCulled: now.phase !== "rank", newest });
  }

  const part = now?.offspring ? `offspring ${now.birth + 1} of ${now.rehearsal.births}` : "who survives";
  return (
    <Figure
      name="slow-motion"
      title="Slow motion"
      subtitle={now ? `generation ${number(now.rehearsal.generation)}, ${part}` : ""}
      summary={words}
      legend={legendOf(shown, now)}
      draw={draw}
    >
      {/* The buttons come before the words, whose length changes, so that Next stays under the thumb. */}
      <div class="row">
        <Button onClick={() => move(-1)}>Previous</Button>
        <Button primary onClick={() => move(1)}>
          Next
        </Button>
        <Button onClick={() => move(1, "offspring")}>Skip offspring</Button>
        <Button onClick={() => move(1, "all")}>To the ranking</Button>
        <Check label="go on by itself" value={isAutomatic.value} onChange={setAutomatic} />
      </div>
      <div class="narration" aria-live="polite">
        <p>
          <Explained text={words} />
        </p>
        <p class="formula" data-testid="formula">
          {formula}
        </p>
      </div>
    </Figure>
  );
}
