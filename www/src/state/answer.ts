// The answer: the best cover that a second worker finds while the first is watched.

import { computed, effect, signal, untracked } from "@preact/signals";
import type { Answer, Reasoning } from "../../wasm/coverlab";
import { Ended } from "../engine/engine";
import { Search } from "../engine/search";
import type { Source } from "../engine/source";
import { place } from "./navigation";
import { attempt, hasUnread, sentence } from "./notices";
import { shown } from "./playback";
import { isPractising } from "./practice";
import { current } from "./session";
import { isEmbedded, isTeaching } from "./staging";

/** The matrix and the map show an answer of up to this many columns. */
const MOST_PICTURED = 2_000;

export interface Inquiry {
  source: Source;
  isSearching: boolean;
  answer?: Answer;
  /** How the search came to it. */
  reasoning?: Reasoning | undefined;
  /** Why the search could not go on. */
  failure?: string | undefined;
}

const latest = signal<Inquiry | undefined>();

const source = computed(() => shown.value?.source);
/** The search on the instance in the views. */
export const inquiry = computed(() => (latest.value?.source === source.value ? latest.value : undefined));
export const answer = computed(() => inquiry.value?.answer);

/** For the watched run. The views may still show an earlier instance, whose bound must not reach it. */
export const knownBound = computed(() =>
  latest.value?.source === current.value?.source ? (latest.value?.answer?.verdict.lowerBound ?? 0) : 0,
);

/** A lesson, an exercise and Try it leave the finding to the reader. */
const isWanted = computed(
  () => place.value === "answer" || !(isTeaching.value || isPractising.value || isEmbedded.value),
);
export const isAnswerTold = computed(() => isWanted.value && !hasUnread.value);

/** The columns that the views light in the Answer place, counted from 0. */
export const answerInView = computed(() => {
  const columns = place.value === "answer" ? answer.value?.columns : undefined;
  return columns && columns.length <= MOST_PICTURED ? Array.from(columns, (column) => column - 1) : null;
});

function update(of: Source, news: Partial<Inquiry>) {
  const now = latest.peek();
  if (now?.source === of) latest.value = { ...now, ...news };
}

const beats = (cost: number, bound: number, known: Answer | undefined) =>
  !known || cost < known.cost || (cost === known.cost && bound > known.verdict.lowerBound);

/** Keeps the better cover, under the best bound that either worker has. */
async function consider(of: Source, found: Answer) {
  const watched = shown.peek()?.source === of ? shown.peek() : undefined;
  const bound = Math.max(watched?.snapshot.status.lowerBound ?? 0, answer.peek()?.verdict.lowerBound ?? 0);
  const raised =
    bound > found.verdict.lowerBound &&
    (await watched?.engine.call("judge", found.cost, found.verdict, bound).catch(() => undefined));
  const [known, verdict] = [latest.peek()?.answer, raised || found.verdict];
  if (!beats(found.cost, verdict.lowerBound, known)) return;
  update(of, { answer: { ...found, verdict }, ...(found.cost !== known?.cost && { reasoning: undefined }) });
}

let search: Search | undefined;

function endSearch() {
  search?.engine.end();
  search = undefined;
}

export async function keepLooking() {
  const now = inquiry.peek();
  if (!now || now.isSearching) return;
  update(now.source, { isSearching: true, failure: undefined });
  search ??= new Search(now.source);
  const mine = search;
  try {
    const status = await mine.work((found) => consider(now.source, found));
    const reasoning = await mine.engine.call("reasoning");
    if (status.done) endSearch();
    update(now.source, { isSearching: false, ...(status.bestCost === answer.peek()?.cost && { reasoning }) });
  } catch (error) {
    if (error instanceof Ended) return;
    if (search === mine) endSearch();
    update(now.source, { isSearching: false, failure: sentence(error) });
  }
}

/** Puts another cover of the same cost in the answer's place. */
export function preferCover(columns: Uint32Array) {
  const now = inquiry.peek();
  if (now?.answer) update(now.source, { answer: { ...now.answer, columns } });
}

/** The watched run may do better, given time. */
const betterCost = computed(() => {
  const { bestCost = null } = shown.value?.snapshot.status ?? {};
  const { isSearching = true, answer } = inquiry.value ?? {};
  return !isSearching && answer && bestCost !== null && bestCost < answer.cost ? bestCost : undefined;
});
const watchedBound = computed(() => shown.value?.snapshot.status.lowerBound ?? 0);

export function startAnswer() {
  effect(() => {
    if (!source.value || inquiry.value) return;
    endSearch();
    if (!isWanted.value) return;
    latest.value = { source: source.value, isSearching: false };
    untracked(() => void keepLooking());
  });
  effect(() => {
    const watched = shown.peek();
    if (betterCost.value === undefined || !watched) return;
    void attempt(async () => {
      const found = await watched.engine.call("answer");
      if (found) await consider(watched.source, found);
    });
  });
  effect(() => {
    const { source: of, answer: known } = inquiry.value ?? {};
    if (of && known && watchedBound.value > known.verdict.lowerBound) void consider(of, known);
  });
}
