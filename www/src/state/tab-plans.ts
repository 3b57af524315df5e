// The kept plans outlast a reload. They are stored as a saved plan's data, and so are checked and proven anew.

import { effect } from "@preact/signals";
import { runJob } from "../engine/job";
import { fitsPlanFile, readPlanFile, type SavedPlan, writePlanData } from "../link/plan-file";
import { lastKept, recallPlans } from "./kept-plans";
import { place } from "./navigation";
import { attempt, complain, sentence } from "./notices";
import { asSaved, type Plan } from "./outcome";
import { check, prove } from "./reopening";
import { current, untilStarted } from "./session";
import { readFromTab, setPlansUnstored, writeToTab } from "./tab-store";

/** The page has its own copy of the file by now, which must not count as a second file. */
async function withFileOnPage(saved: SavedPlan): Promise<SavedPlan> {
  const [{ origin }, open] = [saved.source, current.peek()?.source.origin];
  if (!open || "recipe" in open || "recipe" in origin || open.content.size !== origin.content.size)
    return saved;
  const bytesOf = async (file: Blob) => new Uint8Array(await file.arrayBuffer());
  const [ours, theirs] = await Promise.all([bytesOf(origin.content), bytesOf(open.content)]);
  if (ours.some((byte, at) => byte !== theirs[at])) return saved;
  return { ...saved, source: { ...saved.source, origin: { ...origin, content: open.content } } };
}

async function recall() {
  const data = readFromTab("plans");
  if (!data) return;
  await untilStarted();
  const plans: Plan[] = [];
  for (const saved of (await readPlanFile(new Blob([data]))).plans)
    plans.push(await check(await withFileOnPage(saved)));
  const recalled = recallPlans(plans);
  void attempt(async () => {
    for (const plan of recalled) await runJob(plan.source, (opened) => prove(plan, opened)).done;
  });
}

let stored: readonly Plan[] | undefined;

async function store(plans: readonly Plan[]) {
  // No verdict is stored, so a new one is no reason to pack the files again.
  const isStored = ({ source, columns }: Plan, at: number) =>
    source === stored?.[at]?.source && String(columns) === String(stored[at].columns);
  if (plans.length === stored?.length && plans.every(isStored)) return;
  stored = plans;
  const saved = plans.map((plan) => asSaved(plan, true));
  const data =
    saved.length > 0 && fitsPlanFile(saved)
      ? await writePlanData({ title: "", plans: saved, shown: 0 })
      : undefined;
  if (stored === plans) setPlansUnstored(!writeToTab("plans", data) && saved.length > 0);
}

export function startTabPlans() {
  let isStarted = false;
  place.subscribe(async (now) => {
    if (now !== "answer" || isStarted) return;
    isStarted = true;
    await recall().catch((error) =>
      complain("action", `The plans that were kept to compare are lost. ${sentence(error)}`),
    );
    effect(() => {
      const plans = lastKept.value;
      store(plans).catch(() => setPlansUnstored(true));
    });
  });
}
