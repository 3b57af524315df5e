// What the Answer place sets beside the answer: the other optimal covers, and the cost without restrictions.

import { computed, effect, signal, untracked } from "@preact/signals";
import type { Answer } from "../../wasm/coverlab";
import { clamp } from "../draw/surface";
import type { Engine } from "../engine/engine";
import { runJob } from "../engine/job";
import { search, startSearch } from "../engine/search";
import { isSameInstance, type Settings, type Source } from "../engine/source";
import { answer, inquiry } from "./answer";
import { place } from "./navigation";
import { attempt } from "./notices";
import { current } from "./session";

const MOST_COVERS = 20;
/** Fewer covers are listed where they would hold more columns than this in all. */
const MOST_LISTED_COLUMNS = 300_000;

const listed = signal<{ source: Source; covers: number[][]; complete: boolean } | undefined>();
const free = signal<{ source: Source; answer: Answer } | undefined>();

export const isRestricted = ({ required, forbidden }: Source) => required.length + forbidden.length > 0;

const differsInRestrictionsAlone = (a: Source, b: Source) => isSameInstance(a, b) && a.goal === b.goal;

const source = computed(() => inquiry.value?.source);

export const optima = computed(() => (listed.value?.source === source.value ? listed.value : undefined));
/** Each optimal cover but the answer, by how it differs from that. The list need not hold the answer itself. */
export const otherOptima = computed(() => {
  const shown = new Set(answer.value?.columns);
  const differences = (optima.value?.covers ?? []).map((columns) => {
    const own = new Set(columns);
    const [added, dropped] = [
      columns.filter((at) => !shown.has(at)),
      [...shown].filter((at) => !own.has(at)),
    ];
    return { columns, added, dropped };
  });
  return differences.filter(({ added, dropped }) => added.length + dropped.length > 0);
});
export const unrestricted = computed(() =>
  source.value && free.value && differsInRestrictionsAlone(source.value, free.value.source)
    ? free.value.answer
    : undefined,
);

/** Runs a search for as long as an effect lasts, and then uses what it found. */
function during(of: Source, settings: Settings, use: (engine: Engine) => Promise<void>) {
  const job = runJob(of, async ({ engine }) => {
    await search(await startSearch(engine, settings));
    await use(engine);
  });
  void attempt(() => job.done);
  return job.end;
}

export function startAlternatives() {
  const isOnShow = computed(() => place.value === "answer" && inquiry.value?.isSearching === false);
  const needsOptima = computed(
    () =>
      isOnShow.value &&
      current.value?.description.aim === "cover" &&
      answer.value?.verdict.optimal &&
      !optima.value,
  );

  effect(() => {
    const of = source.value;
    if (!of || !needsOptima.value) return;
    const size = untracked(() => answer.value?.columns.length ?? 1);
    const covers = clamp(Math.floor(MOST_LISTED_COLUMNS / size), 2, MOST_COVERS);
    return during(of, { covers }, async (engine) => {
      listed.value = { source: of, ...(await engine.call("covers")) };
    });
  });

  effect(() => {
    const best = inquiry.value?.best;
    if (source.value && best && !isRestricted(source.value))
      free.value = { source: source.value, answer: best };
  });

  // A link may bring restrictions, with no answer from before them.
  effect(() => {
    if (!source.value || !isOnShow.value || !isRestricted(source.value) || unrestricted.value) return;
    const of = { ...source.value, required: [], forbidden: [] };
    return during(of, {}, async (engine) => {
      const found = await engine.call("answer");
      if (found) free.value = { source: of, answer: found };
    });
  });
}
