// The answer: the best cover that a second worker finds while the first is watched.

import { computed, effect, signal, untracked } from "@preact/signals";
import type { Answer, Reasoning } from "../../wasm/coverlab";
import { Ended, type Engine } from "../engine/engine";
import { type Job, runJob } from "../engine/job";
import { search, startSearch } from "../engine/search";
import type { Source } from "../engine/source";
import { startFor } from "./curve";
import { scoreOf } from "./measure";
import { place } from "./navigation";
import { attempt, hasUnread, sentence } from "./notices";
import { shown } from "./playback";
import { isPractising } from "./practice";
import { current } from "./session";
import { isEmbedded, isTeaching } from "./staging";

/** The matrix shows an answer of up to this many columns. */
const MOST_PICTURED = 2_000;

export interface Inquiry {
  source: Source;
  isSearching: boolean;
  answer?: Answer;
  /** The best that was found. It is the answer, unless the reader holds to another cover. */
  best?: Answer;
  /** How the search came to it. */
  reasoning?: Reasoning | undefined;
  /** Why the search could not go on. */
  failure?: string | undefined;
}

type Held = Omit<Answer, "verdict">;

/** A plan that was saved, kept or picked stays the answer, and the search only judges it. */
const held = new WeakMap<Source, Held>();

/** The cover must have been checked, and the source not yet opened. */
export const holdCover = (of: Source, cover: Held) => void held.set(of, cover);
export const isHeld = (of: Source) => held.has(of);

const latest = signal<Inquiry | undefined>();

const source = computed(() => shown.value?.source);
/** The search on the instance in the views. */
export const inquiry = computed(() => (latest.value?.source === source.value ? latest.value : undefined));
export const answer = computed(() => inquiry.value?.answer);

/** For the watched run. The views may still show an earlier instance, whose bound must not reach it. */
export const knownBound = computed(() =>
  latest.value?.source === current.value?.source ? (latest.value?.answer?.verdict.bound ?? 0) : 0,
);

/** A lesson, an exercise and Try it leave the finding to the reader. */
const isWanted = computed(
  () => place.value === "answer" || !(isTeaching.value || isPractising.value || isEmbedded.value),
);
export const isAnswerTold = computed(() => isWanted.value && !hasUnread.value);

/** The columns that the matrix lights in the Answer place, counted from 0. */
export const answerInView = computed(() => {
  // The plan has a map of its own.
  const columns =
    place.value === "answer" && !shown.value?.description.map ? answer.value?.columns : undefined;
  return columns && columns.length <= MOST_PICTURED ? Array.from(columns, (column) => column - 1) : null;
});

function update(of: Source, news: Partial<Inquiry>) {
  const now = latest.peek();
  if (now?.source === of) latest.value = { ...now, ...news };
}

const beats = ({ value, cost, covered }: Answer, bound: number, known: Answer | undefined) =>
  !known ||
  value < known.value ||
  (value === known.value && (cost < known.cost || covered > known.covered || bound > known.verdict.bound));

/** Keeps the better cover, under the best bound that either worker has. */
async function consider(of: Source, found: Answer) {
  const watched = shown.peek()?.source === of ? shown.peek() : undefined;
  const bound = Math.max(watched?.snapshot.bound ?? 0, answer.peek()?.verdict.bound ?? 0);
  const raised =
    bound > found.verdict.bound &&
    (await watched?.engine.call("judge", found.columns, found.verdict, bound).catch(() => undefined));
  const [known, verdict] = [latest.peek()?.best, raised || found.verdict];
  if (!beats(found, verdict.bound, known)) return;
  const [best, own] = [{ ...found, verdict }, held.get(of)];
  update(of, {
    best,
    ...(!own && { answer: best }),
    ...(found.value !== known?.value && { reasoning: undefined }),
  });
  if (!own || current.peek()?.source !== of) return;
  const judged = await current.peek()?.engine.call("judge", own.columns, verdict, verdict.bound);
  if (judged && held.get(of) === own) update(of, { answer: { ...own, verdict: judged } });
}

let searcher: Job<Engine> | undefined;

function endSearch() {
  searcher?.end();
  searcher = undefined;
}

export async function keepLooking() {
  const now = inquiry.peek();
  if (!now || now.isSearching) return;
  update(now.source, { isSearching: true, failure: undefined });
  const known = held.get(now.source)?.columns ?? startFor(now.source);
  searcher ??= runJob(now.source, ({ engine }) => startSearch(engine, {}, known), { stays: true });
  const mine = searcher;
  try {
    const engine = await mine.done;
    const status = await search(engine, (found) => consider(now.source, found));
    const reasoning = await engine.call("reasoning");
    if (status.done) endSearch();
    const isItsOwn = scoreOf(status) === latest.peek()?.best?.value || status.optimal;
    update(now.source, { isSearching: false, ...(isItsOwn && { reasoning }) });
  } catch (error) {
    if (error instanceof Ended) return;
    if (searcher === mine) endSearch();
    update(now.source, { isSearching: false, failure: sentence(error) });
  }
}

/** Puts another cover of the same cost in the answer's place. */
export function preferCover(columns: Uint32Array) {
  const now = inquiry.peek();
  if (!now?.answer) return;
  held.set(now.source, { ...now.answer, columns });
  update(now.source, { answer: { ...now.answer, columns } });
}

/** The search's own cover, where that is better than the one that is held. */
export const betterCover = computed(() => {
  const { best, answer } = inquiry.value ?? {};
  return best && answer && best.value < answer.value ? best : undefined;
});

export function takeBetterCover() {
  const [now, better] = [inquiry.peek(), betterCover.peek()];
  if (!now || !better) return;
  held.set(now.source, better);
  update(now.source, { answer: better });
}

/** The watched run may do better, given time. */
const betterCost = computed(() => {
  const { value = null } = shown.value?.snapshot ?? {};
  const { isSearching = true, best } = inquiry.value ?? {};
  return !isSearching && best && value !== null && value < best.value ? value : undefined;
});
const watchedBound = computed(() => shown.value?.snapshot.bound ?? 0);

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
    const { source: of, best: known } = inquiry.value ?? {};
    if (of && known && watchedBound.value > known.verdict.bound) void attempt(() => consider(of, known));
  });
}
