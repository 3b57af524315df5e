// What each cost buys. A worker of its own improves it while the Answer place is open, whatever the goal's figure.

import { computed, effect, signal } from "@preact/signals";
import type { Curve } from "../../wasm/coverlab";
import { Ended, type Engine } from "../engine/engine";
import { runJob } from "../engine/job";
import { ANY_BUDGET, type Goal, isSameInstance, type Source } from "../engine/source";
import { place } from "./navigation";
import { sentence } from "./notices";
import { current } from "./session";

const SECONDS = 30;
const TURN_MS = 250;
/** A third copy of a larger matrix would take more memory than a curve is worth. */
const MOST_ONES = 2_000_000;

const latest = signal<{ source: Source; curve?: Curve; failure?: string; hasEnded: boolean } | undefined>();

const differsInGoalAlone = (a: Source, b: Source) =>
  isSameInstance(a, b) && a.required === b.required && a.forbidden === b.forbidden;

/** Under "the best N sites" it counts sites, and not money. */
const countsSites = ({ goal }: Source) => goal?.kind === "sites";

const sharesCurve = (a: Source, b: Source) => differsInGoalAlone(a, b) && countsSites(a) === countsSites(b);

let subject: Source | undefined;

/** It stays the same object while only the goal changes. */
const source = computed(() => {
  const now = current.value;
  if (!now || now.description.hasOwnTimes || now.description.ones > MOST_ONES) return undefined;
  const goal: Goal = { ...ANY_BUDGET, kind: countsSites(now.source) ? "sites" : "budget" };
  if (!subject || !sharesCurve(subject, now.source)) subject = { ...now.source, goal };
  return subject;
});

export const hasCurve = computed(() => source.value !== undefined);
export const tradeoff = computed(() => (latest.value?.source === source.value ? latest.value : undefined));

/** The curve's best point that meets a goal, so that the answer is never worse than it. */
export function startFor(of: Source) {
  const [{ source, curve } = {}, { goal }] = [latest.peek(), of];
  if (!source || !curve || !sharesCurve(source, of)) return;
  if (goal?.kind === "sites") {
    // The first point has only the required columns.
    const most = goal.figure + (curve.points[0]?.cost ?? 0);
    return curve.points.findLast(({ cost }) => cost <= most)?.columns;
  }
  if (goal?.kind === "budget") return curve.points.findLast(({ cost }) => cost <= goal.figure)?.columns;
  if (goal?.kind === "share")
    return curve.points.find(({ covered }) => covered >= goal.figure * curve.total)?.columns;
}

async function trace(engine: Engine, of: Source) {
  const deadline = performance.now() + 1000 * SECONDS;
  for (let hasEnded = false; !hasEnded; ) {
    const curve = await engine.call("advanceCurve", TURN_MS);
    hasEnded = curve.isDone || (curve.isWhole && performance.now() > deadline);
    latest.value = { source: of, curve, hasEnded };
  }
}

export function startCurve() {
  const wanted = computed(() =>
    place.value === "answer" && !tradeoff.value?.hasEnded ? source.value : undefined,
  );
  effect(() => {
    const of = wanted.value;
    if (!of) return;
    const job = runJob(of, ({ engine }) => trace(engine, of));
    job.done.catch((error) => {
      if (!(error instanceof Ended)) latest.value = { source: of, failure: sentence(error), hasEnded: true };
    });
    return job.end;
  });
}
