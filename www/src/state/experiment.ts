// The experiment that is planned, the one under way, and the latest findings.

import { batch, computed, effect, signal } from "@preact/signals";
import type { ExperimentOutline, Findings } from "../../wasm/coverlab";
import { Ended } from "../engine/engine";
import { Pool, type Series } from "../engine/pool";
import { needsCode } from "../link/code";
import { type ExperimentAxis, type Plan, pairsOf } from "../link/experiment";
import { draft } from "./authoring";
import { code, isEditorOpen, setEditorOpen } from "./code";
import { possibleIslands } from "./islands";
import { panel, place } from "./navigation";
import { complain, dismiss, sentence } from "./notices";
import { COMPARISON, suggestion } from "./plans";
import { pause } from "./playback";
import { readOnly } from "./read-only";
import { current } from "./session";
import { staging } from "./staging";

const TURN_MS = 200;
const REDRAW_MS = 500;

const state = {
  /** Until the reader or a link chooses one, the page suggests a plan. */
  chosen: signal<Plan | undefined>(),
  /** What the solver makes of the plan. */
  outline: signal<ExperimentOutline | undefined>(),
  refusal: signal<string | undefined>(),
  progress: signal<{ done: number; total: number; workers: number } | undefined>(),
  /** `key` names the plan and the settings that they came from. */
  findings: signal<(Findings & { key: string }) | undefined>(),
};
export const { outline, refusal, progress, findings } = readOnly(state);

export const plan = computed(
  (): Plan =>
    state.chosen.value ?? (current.value ? suggestion(current.value.values, current.value.catalogue) : {}),
);
const pairs = computed(() => pairsOf(current.value?.settings ?? {}, plan.value));
const key = computed(() => JSON.stringify([pairs.value, current.value?.code]));

export const areFindingsStale = computed(
  () =>
    findings.value &&
    (findings.value.key !== key.value || (needsCode(plan.value) && code.value !== current.value?.code)),
);

export const experimentAxis = computed(
  (): ExperimentAxis =>
    plan.value.axis ?? (plan.value.evaluations === undefined ? "generation" : "evaluations"),
);

export const isExperimentView = (name: string) => name.startsWith("experiment-");

/** The plan, while the page shows it or its views: the address holds it then. */
export const planOnShow = computed(() => {
  const views = panel.value === "author" ? draft.value.views : staging.value.views;
  return place.value === "experiment" || views?.some(isExperimentView) ? plan.value : undefined;
});

/** The plan that the editor has set aside, while it is open. */
let withoutCode: Plan | undefined;

/** The editor brings a plan that compares its code, and takes that away again when it is folded. */
export function toggleEditor(isOpen: boolean) {
  if (isOpen === isEditorOpen.peek()) return;
  batch(() => {
    setEditorOpen(isOpen);
    if (isOpen === needsCode(plan.peek())) return;
    const before = state.chosen.peek();
    state.chosen.value = isOpen ? COMPARISON : withoutCode;
    withoutCode = isOpen ? before : undefined;
  });
}

export function revisePlan(changes: Plan) {
  state.chosen.value = { ...plan.peek(), ...changes };
}

let pool: Pool | undefined;
/** Counts the starts and stops, so that a start that was overtaken while it waited can tell. */
let turn = 0;

function abandon() {
  turn += 1;
  pool?.end();
  pool = undefined;
  state.progress.value = undefined;
}

/** Sets a link's or a lesson's plan up, without running it. */
export function stagePlan(wanted: Plan) {
  batch(() => {
    abandon();
    state.chosen.value = wanted;
    state.findings.value = undefined;
  });
}

/** The seeds that every arm has run are kept. */
export function cancelExperiment() {
  if (!pool?.cancel()) abandon();
}

/** `onFindings` hears of the seeds so far, without a verdict. */
function trials(
  given: [string, string][],
  onRun: (done: number) => void,
  onFindings: (found: Findings | null) => void,
): Series<object, Findings | null> {
  let drawnAt = performance.now();
  return {
    prepare: async (engine) => (await engine.call("planExperiment", given)).trials,
    advance: (engine, index) => engine.call("advanceTrial", index, TURN_MS),
    async gather(trace, { index, done, lead }) {
      await lead.call("addTrace", index, trace);
      onRun(done);
      if (performance.now() - drawnAt < REDRAW_MS) return;
      drawnAt = performance.now();
      onFindings(await lead.call("findings", false));
    },
    conclude: (lead) => lead.call("findings", true),
  };
}

/** A plan that is refused leaves the findings, and any experiment under way, as they were. */
export async function runExperiment(wanted = plan.peek()) {
  const now = current.peek();
  if (!now) return;
  state.chosen.value = wanted;
  const [given, named, asked] = [pairs.peek(), key.peek(), turn];
  let own: Pool | undefined;
  try {
    const { trials: total, mostAtOnce } = await now.engine.call("planExperiment", given);
    if (asked !== turn) return;
    abandon();
    dismiss("action");
    pause();
    const workers = Math.min(possibleIslands.peek(), mostAtOnce);
    const show = (found?: Findings | null) => {
      if (found && pool === own) state.findings.value = { ...found, key: named };
    };
    const onRun = (done: number) => {
      if (pool === own) state.progress.value = { done, total, workers };
    };
    const started = new Pool(now.source, now.code, workers, trials(given, onRun, show));
    pool = own = started;
    onRun(0);
    show(await started.done);
  } catch (error) {
    if (!(error instanceof Ended)) complain("action", `The experiment cannot be run. ${sentence(error)}`);
  } finally {
    if (own && pool === own) abandon();
  }
}

async function check() {
  const [now, given, named] = [current.value, pairs.value, key.value];
  if (!now || place.value !== "experiment") return;
  const [outline, refusal] = await now.engine.call("planExperiment", given).then(
    (outline) => [outline, undefined] as const,
    (error) => [undefined, error instanceof Ended ? undefined : sentence(error)] as const,
  );
  if (named !== key.peek() || now !== current.peek()) return;
  batch(() => {
    [state.outline.value, state.refusal.value] = [outline, refusal];
  });
}

export function startExperiment() {
  const source = computed(() => current.value?.source);
  // Costs on one instance say nothing about another.
  effect(() => {
    if (!source.value) return;
    abandon();
    state.findings.value = undefined;
  });
  effect(() => void check());
}
