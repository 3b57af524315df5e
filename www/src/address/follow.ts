// Sets the page up as a link says.

import { batch } from "@preact/signals";
import { isSameRecipe, type Setup, type Source } from "../engine/source";
import { LESSONS } from "../lessons/course";
import { FIRST_VERSION_OPENING, OPENING, OPENING_PACE } from "../lessons/opening";
import { needsCode } from "../link/code";
import { pairsOf } from "../link/experiment";
import { FIRST_VERSION, type readLink } from "../link/fragment";
import type { Staging } from "../link/staging";
import { areStaged, begin, setChosen, showsWorking } from "../state/beginning";
import { linkCode, setEditorOpen } from "../state/code";
import { noteDeparture } from "../state/detour";
import { reducedMotion } from "../state/display";
import { isExperimentView, runExperiment, stagePlan } from "../state/experiment";
import { type Place, place, visit } from "../state/navigation";
import { complain, dismiss } from "../state/notices";
import { confirmReading } from "../state/opening";
import { COMPARISON } from "../state/plans";
import { goTo, pause, play } from "../state/playback";
import { current, load } from "../state/session";
import { closeSlowMotion, openSlowMotionAt } from "../state/slow-motion";
import { stageSpeed, unstageSpeed } from "../state/speed";
import { stage } from "../state/staging";
import { VIEWS } from "../views/registry";
import { originOf } from "./packing";

const EXERCISE_PACE = 5;
/** A run that was shared from one of these lessons in version 1 played at once, and still does. */
const PLAYED_IN_FIRST_VERSION = ["penalty", "convergence", "memetic"];

/** The opening's own address spells its recipe out, and is still the opening after a reload. */
const orOpening = (origin: Source["origin"] | undefined) =>
  origin && isSameRecipe(origin, OPENING.source.origin) ? OPENING.source.origin : origin;

function check({ lesson, views }: Staging) {
  const taught = LESSONS.find(({ name }) => name === lesson);
  if (lesson !== undefined && !taught) throw new Error(`there is no lesson "${lesson}"`);
  const unknown = views?.find((name) => !Object.hasOwn(VIEWS, name));
  if (unknown)
    throw new Error(`there is no view "${unknown}"; the views are ${Object.keys(VIEWS).join(", ")}`);
  return taught;
}

/** `wanted` is the place that the reader was in, where they come back to this link. */
export async function follow(
  { instance, changes, staging, settings, experiment, code, version }: ReturnType<typeof readLink>,
  wanted?: Place,
) {
  const lesson = check(staging);
  const isFirstVersion = version === FIRST_VERSION;
  const isBare = !instance && Object.keys(settings).length === 0;
  const namesRun = !isBare || changes.unitCosts || changes.edits.length > 0;
  const usual: Setup = lesson?.setup ?? (isFirstVersion && namesRun ? FIRST_VERSION_OPENING : OPENING);
  const origin = orOpening(instance && (await originOf(instance)));
  // Settings alone apply to the instance that is on the page.
  const kept = (!isBare && !lesson && current.peek()?.source) || {
    ...usual.source,
    ...(instance ? { unitCosts: changes.unitCosts } : changes),
  };
  const { goal } = changes;
  const source = origin ? { origin, ...changes } : goal && !instance ? { ...kept, goal } : kept;
  noteDeparture();
  const waitsForRun = code !== undefined || needsCode(experiment ?? {});
  await load(
    source,
    async (engine) => {
      const given = isBare
        ? usual.settings
        : Object.fromEntries(await engine.call("linkedSettings", version, Object.entries(settings)));
      if (experiment && !waitsForRun) await engine.call("planExperiment", pairsOf(given, experiment));
      return given;
    },
    null,
  );

  const isTaught = Boolean(lesson ?? staging.exercise);
  const isSharedRun = isFirstVersion && instance && PLAYED_IN_FIRST_VERSION.includes(lesson?.name ?? "");
  const { at, step, views = lesson?.views } = staging;
  const now = current.peek();
  const hasSites = now?.description.nouns[0] === "site";
  batch(() => {
    stage(staging);
    // The page writes the address of its own opening and lessons too.
    const isOurs = now && areStaged(now) && now.values.algorithm === usual.settings.algorithm;
    setChosen("algorithm" in settings && !isOurs);
    closeSlowMotion();
    const planned = experiment ?? lesson?.experiment ?? (waitsForRun ? COMPARISON : undefined);
    if (planned) stagePlan(planned);
    linkCode(code);
    if (planned) setEditorOpen(waitsForRun);
    if (wanted) visit(wanted);
    else if (waitsForRun) visit("experiment");
    else if (experiment && !(isTaught && staging.views?.some(isExperimentView))) visit("experiment");
    else if (isTaught || views || place.peek() === "experiment") visit(isTaught ? "lessons" : "watch");
    else if (hasSites && !staging.isEmbedded && (at ?? step) === undefined) visit("answer");
    if (isTaught) stageSpeed(lesson?.pace ?? EXERCISE_PACE);
    else if (source.origin === OPENING.source.origin) stageSpeed(OPENING_PACE);
    else unstageSpeed();
    if ((isTaught && !isSharedRun) || experiment || reducedMotion.peek()) pause();
    else play();
    if (showsWorking()) begin();
  });
  if ((step || views?.includes("slow-motion")) && wanted !== "answer")
    openSlowMotionAt({ after: at ?? 0, birth: (step?.[0] ?? 1) - 1, step: (step?.[1] ?? 1) - 1 });
  else if (at !== undefined) goTo(at);

  dismiss("instance");
  if (now && ("radii" in source.origin || now.description.guessed) && !isTaught) confirmReading(now);
  if (instance && "name" in instance && !origin) {
    complain(
      "link",
      `This link was made with ${instance.name}, which is too large to travel in a link. Its settings are kept: drop that file here to repeat the run.`,
    );
  } else if (experiment && !waitsForRun) void runExperiment();
}
