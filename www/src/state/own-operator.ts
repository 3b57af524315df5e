// Running the editor's code: in the run on the page, and beside the built-in operators.

import { computed } from "@preact/signals";
import { Ended, type Engine } from "../engine/engine";
import { needsCode } from "../link/code";
import { code, isEditorOpen, linkCode, setCodeFault } from "./code";
import { plan, runExperiment } from "./experiment";
import { visit } from "./navigation";
import { sentence } from "./notices";
import { pause, play } from "./playback";
import { changeSettings, current, isGeneticAlgorithm, load } from "./session";
import { openSlowMotionAt } from "./slow-motion";

const TRIAL_MS = 100;

/** The page's settings, where they have the two steps that the code replaces. */
function ownSettings() {
  const { settings, values } = current.peek() ?? {};
  const suits = isGeneticAlgorithm(values?.algorithm) && values?.variation === "textbook";
  return { ...(suits ? settings : { algorithm: "textbook", seed: values?.seed ?? 1 }), operator: "own" };
}

/** Most mistakes show in the first generation, and then the run on the page can stay. */
async function tried(engine: Engine) {
  const settings = ownSettings();
  await engine.call("start", settings, false);
  await engine.call("advance", 1, TRIAL_MS);
  const failure = await engine.call("failure");
  if (failure) throw new Error(failure);
  return settings;
}

export async function runCode() {
  const [now, text] = [current.peek(), code.peek()];
  if (!now) return;
  linkCode(text);
  pause();
  let tester: Engine | undefined;
  try {
    await load(
      now.source,
      (engine) => {
        tester = engine;
        return tried(engine);
      },
      text,
    );
  } catch (error) {
    if (!(error instanceof Ended)) setCodeFault(sentence(error), tester?.faultLine);
    return;
  }
  await runExperiment();
}

/** Whether the experiment on the screen has the editor's code in it. Code that cannot be seen is never run. */
export const runsCode = computed(() => isEditorOpen.value && needsCode(plan.value));

export async function watchCode(isSlow: boolean) {
  await changeSettings(ownSettings);
  visit("watch");
  if (isSlow) openSlowMotionAt({ after: 0, birth: 0, step: 0 });
  else play();
}
