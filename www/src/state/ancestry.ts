// Whose ancestors are on show: the best individual's, until the reader chooses another.

import { computed, effect, signal } from "@preact/signals";
import type { Ancestor, Ancestry } from "../../wasm/coverlab";
import { complain, dismiss } from "./notices";
import { isRunning, pause, playing, shown } from "./playback";
import { readOnly } from "./read-only";
import { inTurns, presence, settled, TURN_MS } from "./replay";
import { current } from "./session";
import { openSlowMotionAt } from "./slow-motion";

/** While the run plays, each tree stays this long, so that it can be read. */
const READING_MS = 700;

const state = {
  /** The id of the individual that the reader chose. */
  chosen: signal<number | undefined>(),
  ancestry: signal<Ancestry | undefined>(),
};
export const { chosen, ancestry } = readOnly(state);
export const { isPresent: showsAncestry, enter: showAncestry } = presence();

/** Pauses, since the individual would soon be gone. */
export function chooseIndividual(id: number | undefined) {
  pause();
  state.chosen.value = id;
}

/** By its rank as typed, from 1. */
export function chooseRank(text: string) {
  const slices = shown.peek()?.snapshot.population?.slices ?? [];
  const id = slices[Number(text) - 1]?.member.id;
  if (id === undefined)
    return complain("action", `An individual is a number from 1 to ${slices.length}, but this is "${text}".`);
  dismiss("action");
  chooseIndividual(id);
}

/** What a click on an individual does in the other views, if anything. */
export const clickOnIndividual = (id: number) =>
  showsAncestry.peek() ? () => chooseIndividual(id) : undefined;

/** The tree stays as it is while the run goes back. */
export function goToBirth({ generation, birth }: Ancestor) {
  if (birth === null) return;
  chooseIndividual(ancestry.peek()?.ancestors[0]?.member.id);
  openSlowMotionAt({ after: generation - 1, birth, step: 0 });
}

export function startAncestry() {
  const wanted = computed(() => {
    const best = settled.value?.snapshot.population?.slices[0]?.member.id;
    return showsAncestry.value && best !== undefined ? (chosen.value ?? best) : undefined;
  });
  /** A moving best must not cut each search short. */
  let underWay: number | undefined;
  const trace = inTurns(async ({ engine, values }) => {
    const id = chosen.peek() ?? underWay ?? wanted.peek();
    if (id === undefined || wanted.peek() === undefined) return true;
    underWay = id;
    const found = await engine.call("traceAncestry", id, TURN_MS);
    if (values !== current.peek()?.values) return false;
    if (found.complete || !isRunning.peek()) state.ancestry.value = found;
    if (!found.complete) return false;
    underWay = undefined;
    if (isRunning.peek()) await new Promise((resolve) => setTimeout(resolve, READING_MS));
    return id === wanted.peek();
  });
  const values = computed(() => current.value?.values);
  effect(() => {
    void values.value;
    underWay = undefined;
    state.chosen.value = undefined;
    state.ancestry.value = undefined;
  });
  effect(() => {
    if (playing.value) state.chosen.value = undefined;
  });
  effect(() => {
    if (wanted.value !== undefined) void trace();
  });
}
