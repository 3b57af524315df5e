// Opens a saved plan. Nothing that it claims is believed: each cover is checked, and each proof is made again.

import { Ended } from "../engine/engine";
import { type Job, type Opened, runJob } from "../engine/job";
import { withRadiiFound } from "../engine/places";
import { search, startSearch } from "../engine/search";
import type { Source } from "../engine/source";
import { damaged, readPlanFile, type SavedPlan } from "../link/plan-file";
import { messageOf } from "../text";
import { holdCover } from "./answer";
import { settingsFor } from "./beginning";
import { restorePlans, revisePlan } from "./kept-plans";
import { attempt, complain } from "./notices";
import { dropEarlierPlan, haveSameColumns, type Plan, planOf } from "./outcome";
import { current, load, untilStarted } from "./session";
import { setTitle } from "./title";

export async function check(saved: SavedPlan): Promise<Plan> {
  const { origin } = saved.source;
  const source: Source = {
    ...saved.source,
    origin: "recipe" in origin ? origin : await withRadiiFound(origin),
  };
  return runJob(source, (opened) => planOf(opened, source, saved.columns)).done.catch((error) => {
    throw damaged(messageOf(error));
  });
}

export async function prove(plan: Plan, { engine }: Opened) {
  await search(await startSearch(engine, {}, plan.columns), async ({ verdict }) =>
    revisePlan({ ...plan, verdict: await engine.call("judge", plan.columns, verdict, verdict.bound) }),
  );
}

let proving: Job | undefined;

/** One after another, so that the plan on show has a core. */
async function proveAll(plans: readonly Plan[]) {
  proving?.end();
  for (const plan of plans) {
    proving = runJob(plan.source, (opened) => prove(plan, opened));
    await proving.done;
  }
}

let latest: Blob | undefined;

/** Where it fails, the page stays as it was. */
export async function reopenPlan(file: Blob) {
  latest = file;
  const { title, plans: saved, shown: index } = await readPlanFile(file);
  const first = await untilStarted();
  const before = current.peek()?.source;
  const plans: Plan[] = [];
  for (const one of saved) plans.push(await check(one));
  const shown = plans[index];
  if (!shown || !plans.every((plan) => haveSameColumns(plan, shown)))
    throw damaged("its plans do not go together");
  // Something else was opened meanwhile.
  if (latest !== file || current.peek()?.source !== before) throw new Ended();

  holdCover(shown.source, { columns: shown.columns, ...shown.outcome.score });
  await load(shown.source, (_, description) => settingsFor(description, current.peek() ?? first));
  dropEarlierPlan();
  setTitle(title);
  const kept = plans.filter((_, at) => saved[at]?.isKept);
  restorePlans(kept);
  void attempt(() => proveAll(kept.filter((plan) => plan !== shown)));
  const isAsSaid = ({ outcome: { cost, covered } }: Plan, at: number) =>
    cost === saved[at]?.cost && covered === saved[at].covered;
  if (!plans.every(isAsSaid))
    complain(
      "action",
      "The figures that this plan was saved with do not follow from its data. These are worked out anew.",
    );
}
