// The population itself: each individual as a small picture of its cover, under one birth of the real run.

import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import type { Description, Family, Gallery, Portrait } from "../../../wasm/coverlab";
import type { Key } from "../../draw/legend";
import type { Box, Surface } from "../../draw/surface";
import { clickOnIndividual } from "../../state/ancestry";
import { emUpTo, reducedMotion } from "../../state/display";
import { isToldSlowly, showIndividuals, smallMapOf } from "../../state/individuals";
import { costText, measure } from "../../state/measure";
import { extraViews, toggleView } from "../../state/navigation";
import { goTo, isDone, playing, type Shown } from "../../state/playback";
import { heldRank, hold, pointAt, pointedRank } from "../../state/pointer";
import { hasReached, isSlow, type Scene, scene } from "../../state/slow-motion";
import { rate, setSpeed } from "../../state/speed";
import { count, number, plural } from "../../text";
import { Figure, placed } from "../../widgets/figure";
import { IconButton } from "../../widgets/icon";
import { NO_POPULATION } from "../costs";
import { type Beat, BRISK, BY_HAND, beatAt, beatOf, IN_FULL, STILL, useChange, useFrames } from "./beat";
import { drawBirth } from "./birth";
import { type Card, cardsAt, drawCard, frame } from "./cards";
import { LINE, layOut } from "./layout";
import { birthText } from "./words";

const STRIP_ASPECT = 2.6;
const NOBODY: Gallery = { living: [], born: [], family: null };

function legendOf(description: Description, hasBirths: boolean): Key[] {
  const [[column, row], isMap] = [description.nouns, Boolean(smallMapOf(description))];
  const births: Key[] = [
    { label: "from x", colour: "cover", mark: "box" },
    { label: "from y", colour: "fromY", mark: isMap ? "diamond" : "box" },
    { label: "from both", colour: "cover", mark: "halves" },
    { label: "added", colour: "ink", mark: "ringedUp" },
    { label: "removed", colour: "ink", mark: "ringedDown" },
    { label: "leaves", colour: "muted", mark: "struck" },
  ];
  return [
    ...(hasBirths ? births : [{ label: `chosen ${column}`, colour: "cover", mark: "box" } as const]),
    ...(isMap
      ? []
      : [{ label: `how often each ${row} is covered`, colour: "coverTint", mark: "box" } as const]),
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

/** The picture shows the individual, and this makes it a button. One of a generation that is `past` leads back there. */
function CardButton({ card, row, past }: { card: Card; row: string; past: number | undefined }) {
  const { member, likeness, box, rank } = card;
  if (rank === undefined) return null;
  const name = `Individual ${rank + 1}: ${costText(member)}${likeness.missed ? `, misses ${count(likeness.missed, row)}` : ""}`;
  const isHeld = past === undefined && heldRank.value === rank;
  const [light, leave] = [() => pointAt(past === undefined ? { rank } : {}), () => pointAt({})];
  function choose() {
    if (past !== undefined) goTo(past);
    hold(isHeld ? undefined : member.id);
    clickOnIndividual(member.id)?.();
  }
  return (
    <button
      type="button"
      class="card individual"
      style={placed(box)}
      aria-label={name}
      title={name}
      aria-pressed={isHeld}
      onClick={choose}
      onPointerEnter={light}
      onFocus={light}
      onPointerLeave={leave}
      onBlur={leave}
    />
  );
}

/** The birth of the moment on show: slow motion's, or else one of those that made this generation. */
function familyOf({ snapshot, look }: Shown, now: Scene | undefined) {
  const family = snapshot.population?.gallery?.family;
  const isOfNow = look.rehearsing
    ? family?.birth === now?.birth
    : !isSlow.value && family?.generation === snapshot.status.generation;
  return (isOfNow && family) || undefined;
}

function scriptFor(family: Family | undefined) {
  if (reducedMotion.value) return STILL;
  if (isSlow.value) return BY_HAND;
  const timeLeft = playing.value ? 1000 / (rate.value ?? Infinity) : Infinity;
  return (family && [IN_FULL, BRISK].find(({ ms }) => ms <= timeLeft)) || STILL;
}

/** How far the telling has come. Only a step forward in one run, at one size, is told. */
function useTelling(shown: Shown, cards: Card[], family: Family | undefined, stage: string) {
  const [{ values }, { generation }, now] = [shown, shown.snapshot.status, scene.value];
  const ids = cards.map(({ member }) => member.id);
  const moment = { cards, values, generation, stage, script: scriptFor(family) };
  const { before, first, ms } = useChange(`${generation} ${stage} ${ids} ${family?.child.id}`, moment);
  const steps = generation - before.generation;
  const isTold =
    before.values === values && (isSlow.value ? steps >= 0 : steps === 1 && before.stage === stage);
  const script = isTold ? first.script : STILL;
  const phase = useChange(`${family?.child.id} ${now?.phase} ${now?.isSpinning}`, now);
  const way = now && !reducedMotion.value ? phase.ms / BY_HAND.ms : 1;
  useFrames(ms < script.ms || way < 1);
  const beat: Beat = { ...beatAt(script, ms, family), ...(now && beatOf(now, way, family)) };
  return { beat, before: before.cards };
}

function Caption({ shown, family, beat }: { shown: Shown; family: Family | undefined; beat: Beat }) {
  const waiting = isDone.value
    ? "The run has ended."
    : "The next generation will show one of its births here.";
  return (
    <p class={isToldSlowly.value ? "birth told" : "birth"} data-testid="birth">
      {isToldSlowly.value && (family ? birthText(shown, family, beat) : waiting)}
      {!isToldSlowly.value && (
        <button type="button" class="link" onClick={() => setSpeed(0)}>
          Slow down, to see each generation being born
        </button>
      )}
    </p>
  );
}

export function IndividualsView({ shown }: { shown: Shown }) {
  const { description, snapshot, look } = shown;
  const [{ gallery, slices = [] }, { generation }] = [snapshot.population ?? {}, snapshot.status];
  const { living, born } = gallery ?? NOBODY;
  const [map, now, size] = [smallMapOf(description), scene.value, useSignal({ width: 0, height: 0 })];
  useEffect(() => {
    const leave = showIndividuals();
    return () => {
      leave();
      hold(undefined);
      pointAt({});
    };
  }, []);

  const hasBand = isSlow.value ? now?.offspring !== null : isToldSlowly.value;
  const family = hasBand ? familyOf(shown, now) : undefined;
  // Slow motion picks a second parent before it is known whether that is used.
  const hasY = !family || (now ? family.y : family.isCrossed);
  const em = emUpTo(size.value.width / 26);
  const counts = born.length > 0 ? [living.length, born.length] : [living.length];
  const shape = { em, aspect: map ? 1 : STRIP_ASPECT };
  const layout = layOut(size.value, shape, hasBand ? (hasY ? 2 : 1) : 0, counts);
  const cards = cardsOf(gallery ?? NOBODY, layout.groups, look.rehearsing ? now : undefined);
  const { beat, before } = useTelling(shown, cards, family, JSON.stringify([size.value, hasBand]));
  const isPast = beat.replaced === 0 && !isSlow.value;
  const [lit, inSight] = [pointedRank.value, layout.groups[0]?.length ?? 0];

  const headings = [
    isPast || isSlow.value
      ? "the parents, best first"
      : `generation ${number(generation)}${beat.sorted < 1 ? " moves in" : ", best first"}`,
    `offspring${born.length < (now?.rehearsal.births ?? 0) ? `, the best ${born.length}` : ""}`,
  ];

  function draw(surface: Surface): undefined {
    if (cards.length === 0) return void (slices.length === 0 && surface.note(NO_POPULATION));
    for (const [index, [first]] of layout.hasHeadings ? layout.groups.entries() : [])
      if (first) surface.text(headings[index] ?? "", first.x, first.y - (LINE * em) / 2 - 3);
    for (const box of layout.groups[1] ?? []) surface.outline(box, "rule", { dash: [4, 4] });
    const { family: band } = layout;
    const drawn = cardsAt(cards, {
      before,
      beat,
      isAlive: (card) => slices.some(({ member }) => member.id === card.member.id),
      child: band && family && { id: family.child.id, box: band.child },
    });
    for (const card of drawn) drawCard(surface, card, map);
    if (band) drawBirth(surface, { band, map, family, beat, cards: drawn });
    const pointed = drawn.find(({ member }) => member.id === slices[lit ?? -1]?.member.id);
    if (pointed) frame(surface, pointed.box, "pointed");
  }

  const [best, score] = [living[0], measure.value.score];
  const part = inSight < slices.length ? `the best ${inSight} of ${number(slices.length)}` : `all ${inSight}`;
  const distinct = new Set(living.slice(0, inSight).map(({ likeness }) => likeness.columns.join(""))).size;
  const picture = map
    ? `maps of their ${plural(description.nouns[0])}`
    : `strips of their ${plural(description.nouns[1])}`;
  return (
    <Figure
      name="individuals"
      title="Individuals"
      subtitle={best ? `${part}, each with its ${score}` : ""}
      summary={
        best
          ? `Of the individuals, ${part} are shown as ${picture}, and ${count(distinct, "picture")} ${distinct === 1 ? "is" : "are"} distinct. The best: ${costText(best.member)}.`
          : NO_POPULATION
      }
      legend={legendOf(description, hasBand || isSlow.value)}
      size={size}
      em={em}
      draw={draw}
      overlay={(isPast ? before : cards).map((card, slot) => (
        <CardButton
          key={slot}
          card={card}
          row={description.nouns[1]}
          past={isPast ? generation - 1 : undefined}
        />
      ))}
      tools={
        extraViews.value.includes("individuals") && (
          <IconButton icon="close" label="Close the individuals" onClick={() => toggleView("individuals")} />
        )
      }
    >
      {!isSlow.value && <Caption shown={shown} family={family} beat={beat} />}
    </Figure>
  );
}
