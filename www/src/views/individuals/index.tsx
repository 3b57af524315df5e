// The population itself: each individual as a small picture of its cover, under one birth of the real run.

import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import type { Description, Gallery, Portrait } from "../../../wasm/coverlab";
import type { Key } from "../../draw/legend";
import type { Box, Surface } from "../../draw/surface";
import { clickOnIndividual } from "../../state/ancestry";
import { emUpTo, reducedMotion } from "../../state/display";
import { FASTEST_TOLD, isToldSlowly, showIndividuals, smallMapOf } from "../../state/individuals";
import { costText, measure } from "../../state/measure";
import { extraViews, toggleView } from "../../state/navigation";
import { isRunning, type Shown } from "../../state/playback";
import { heldRank, hold, pointAt, pointedRank } from "../../state/pointer";
import { hasReached, isSlow, type Scene, scene } from "../../state/slow-motion";
import { rate } from "../../state/speed";
import { count, number, plural } from "../../text";
import { Figure } from "../../widgets/figure";
import { IconButton } from "../../widgets/icon";
import { NO_POPULATION } from "../costs";
import { BIRTH_MS, beatAt, beatOf, birthText, drawBirth, frame, PARENTS, SHAPING_MS } from "./birth";
import { type Card, drawCards } from "./cards";
import { useFrames, useHeld } from "./clock";
import { LINE, layOut } from "./layout";

const STRIP_ASPECT = 2.6;
/** The grid takes this long to change, or this share of a generation if that is shorter. */
const CHANGE = { ms: 900, share: 0.85 };
const NOBODY: Gallery = { living: [], born: [], family: null };

function legendOf(description: Description, hasBand: boolean): Key[] {
  const [[column, row], isMap] = [description.nouns, Boolean(smallMapOf(description))];
  const birth: Key[] = [
    { label: "from x", colour: "cover", mark: "box" },
    { label: "from y", colour: "fromY", mark: isMap ? "diamond" : "box" },
    { label: "from both", colour: "cover", mark: "halves" },
    { label: "added", colour: "ink", mark: "up" },
    { label: "removed", colour: "ink", mark: "down" },
  ];
  const rows: Key[] = isMap
    ? []
    : [{ label: `how often each ${row} is covered`, colour: "coverTint", mark: "box" }];
  return [
    ...(hasBand ? birth : [{ label: column, colour: "cover", mark: "box" } as const]),
    ...rows,
    { label: `missed ${row}`, colour: "fault", mark: isMap ? "cross" : "box" },
  ];
}

/** In slow motion: the ids of those that are seen to leave. */
function leaversIn({ offspring, phase, rehearsal }: Scene) {
  const ranked = phase === "replace" ? offspring?.replacement : phase === "cull" ? rehearsal.ranking : [];
  return (ranked ?? []).flatMap(({ member, survives }) => (survives ? [] : [member.id]));
}

function cardsOf({ living, born }: Gallery, [first = [], second = []]: Box[][], now: Scene | undefined) {
  const leavers = now ? leaversIn(now) : [];
  const newest = now?.offspring ? now.offspring.child.id - Number(!hasReached("cost")) : Infinity;
  const card = (portrait: Portrait, box: Box | undefined): Card[] =>
    box ? [{ ...portrait, box, isLeaving: leavers.includes(portrait.member.id) }] : [];
  return [
    ...living.flatMap((one, rank) => card(one, first[rank]).map((made) => ({ ...made, rank }))),
    ...born.flatMap((one, slot) => (one.member.id <= newest ? card(one, second[slot]) : [])),
  ];
}

/** The picture shows the individual, and this makes it a button. */
function CardButton({ card: { member, likeness, box, rank }, row }: { card: Card; row: string }) {
  if (rank === undefined) return null;
  const name = `Individual ${rank + 1}: ${costText(member)}${likeness.missed ? `, misses ${count(likeness.missed, row)}` : ""}`;
  const [light, leave] = [() => pointAt({ rank }), () => pointAt({})];
  function choose() {
    hold(heldRank.peek() === rank ? undefined : member.id);
    clickOnIndividual(member.id)?.();
  }
  return (
    <button
      type="button"
      class="card individual"
      style={{ left: box.x, top: box.y, width: box.width, height: box.height }}
      aria-label={name}
      title={name}
      aria-pressed={heldRank.value === rank}
      onClick={choose}
      onPointerEnter={light}
      onFocus={light}
      onPointerLeave={leave}
      onBlur={leave}
    />
  );
}

/** The birth that is being told, and how far. One is told to its end, though the run goes on meanwhile. */
function useBirth({ snapshot, look }: Shown, now: Scene | undefined) {
  const given = snapshot.population?.gallery?.family ?? undefined;
  const isOfScene = look.rehearsing && given?.birth === now?.birth;
  const latest = (now ? isOfScene : !look.rehearsing) ? given : undefined;
  const key = latest && [latest.child.id, latest.child.penalised, now?.phase].join();
  const waits = isRunning.value && latest && !now;
  const { value: family, ms, isBehind } = useHeld(latest, key, waits ? BIRTH_MS : 0);
  const passed = reducedMotion.value ? Infinity : ms;
  const beat = family && (now ? beatOf(family, now, passed) : beatAt(family, passed));
  return { family, beat, isMoving: isBehind || passed < (now ? SHAPING_MS : BIRTH_MS) };
}

export function IndividualsView({ shown }: { shown: Shown }) {
  const { description, snapshot, look } = shown;
  const [gallery, all] = [snapshot.population?.gallery ?? NOBODY, snapshot.population?.slices.length ?? 0];
  const [map, now, size] = [smallMapOf(description), scene.value, useSignal({ width: 0, height: 0 })];
  useEffect(() => {
    const leave = showIndividuals();
    return () => {
      leave();
      hold(undefined);
    };
  }, []);

  const hasBand = isSlow.value ? now?.offspring !== null : isToldSlowly.value;
  const em = emUpTo(size.value.width / 26);
  const counts = [gallery.living.length, ...(gallery.born.length > 0 ? [gallery.born.length] : [])];
  const layout = layOut(size.value, { em, aspect: map ? 1 : STRIP_ASPECT }, hasBand, counts);
  const cards = cardsOf(gallery, layout.groups, look.rehearsing ? now : undefined);
  const change = useHeld(cards, `${hasBand} ${cards.map(({ member }) => member.id)}`);
  const isCalm = reducedMotion.value || (isRunning.value && !isToldSlowly.value);
  const changeMs = Math.min(
    CHANGE.ms,
    isRunning.value ? (1000 * CHANGE.share) / (rate.value ?? 1) : Infinity,
  );
  const progress = isCalm ? 1 : Math.min(1, change.ms / changeMs);
  const { family, beat, isMoving } = useBirth(shown, now);
  useFrames(progress < 1 || (hasBand && isMoving));
  const lit = pointedRank.value;

  const part = (shown: number, of: number) =>
    shown < of ? `the best ${shown} of ${number(of)}` : `all ${of}`;
  const headings = [
    `${counts.length > 1 ? "parents" : "the population"}, best first`,
    `offspring${gallery.born.length < (now?.rehearsal.births ?? 0) ? `, the best ${gallery.born.length}` : ""}`,
  ];

  function draw(surface: Surface): undefined {
    if (cards.length === 0) return void (all === 0 && surface.note(NO_POPULATION));
    for (const [index, [first]] of layout.hasHeadings ? layout.groups.entries() : [])
      if (first) surface.text(headings[index] ?? "", first.x, first.y - (LINE * em) / 2 - 2);
    for (const box of layout.groups[1] ?? []) surface.outline(box, "rule", { dash: [4, 4] });
    drawCards(surface, cards, change.before, progress, map);
    if (layout.family) drawBirth(surface, layout.family, map, family, beat);
    for (const { box, member, rank } of progress < 1 ? [] : cards) {
      for (const { name, colour } of PARENTS.slice(0, hasBand ? (beat?.parents ?? 0) : 0))
        if (family?.[name]?.member.id === member.id) frame(surface, box, colour);
      if (hasBand && beat && beat.stage >= 0 && member.id === family?.child.id) frame(surface, box, "ink");
      if (rank !== undefined && rank === lit) frame(surface, box, "pointed");
    }
  }

  const [best, score] = [gallery.living[0], measure.value.score];
  const distinct = new Set(gallery.living.map(({ likeness }) => likeness.columns.join(""))).size;
  const picture = map
    ? `maps of their ${plural(description.nouns[0])}`
    : `strips of their ${plural(description.nouns[1])}`;
  const waiting = isToldSlowly.value
    ? "The next generation will show one of its births here."
    : `At ${FASTEST_TOLD} a second or slower, this shows how a child comes from its parents.`;
  return (
    <Figure
      name="individuals"
      title="Individuals"
      subtitle={best ? `${part(gallery.living.length, all)}, each with its ${score}` : ""}
      summary={
        best
          ? `Of the individuals, ${part(gallery.living.length, all)} are shown as ${picture}, and ${count(distinct, "picture")} ${distinct === 1 ? "is" : "are"} distinct. The best: ${costText(best.member)}.`
          : NO_POPULATION
      }
      legend={legendOf(description, hasBand || isSlow.value)}
      size={size}
      em={em}
      draw={draw}
      overlay={cards.map((card, slot) => <CardButton key={slot} card={card} row={description.nouns[1]} />)}
      tools={
        extraViews.value.includes("individuals") && (
          <IconButton icon="close" label="Close the individuals" onClick={() => toggleView("individuals")} />
        )
      }
    >
      {!isSlow.value && (
        <p class="birth" data-testid="birth">
          {hasBand && family && beat ? birthText(family, beat, description) : waiting}
        </p>
      )}
    </Figure>
  );
}
