// Which algorithm a new instance gets, and whether a new run plays.

import { signal } from "@preact/signals";
import type { Description } from "../../wasm/coverlab";
import type { Settings } from "../engine/source";
import { isOpening, OPENING, OPENING_PACE } from "../lessons/opening";
import { pause, play } from "./playback";
import { readOnly } from "./read-only";
import { type Current, current, isGeneticAlgorithm, restart } from "./session";
import { stageSpeed, unstageSpeed } from "./speed";
import { lesson } from "./staging";

const WORKING_PACE = 1;

const state = { isChosen: signal(false) };
/** Whether the reader or a link chose the algorithm, and not the page. */
export const { isChosen } = readOnly(state);

export function setChosen(isSo: boolean) {
  state.isChosen.value = isSo;
}

/** Whether the settings are only those that the page set up, in the opening or a lesson. */
export function areStaged({ settings, values: { algorithm, seed } }: Current) {
  const staged: Settings = { ...(lesson.peek()?.setup ?? OPENING).settings, algorithm, seed };
  return Object.keys({ ...staged, ...settings }).every((name) => `${staged[name]}` === `${settings[name]}`);
}

/** Staged settings would only handicap another instance, and the paper's algorithm suits only its own sizes. */
export function settingsFor({ isWithinThePaper }: Description, before: Current): Settings {
  const { algorithm, seed } = before.values;
  if (Object.keys(before.settings).length > 2 && !areStaged(before)) return before.settings;
  if (isChosen.peek()) return { algorithm, seed };
  const usual = lesson.peek()?.setup.settings.algorithm ?? "paper";
  return { algorithm: isWithinThePaper ? usual : "memetic", seed };
}

/** Whether the run shows its working, which is to be read a step at a time. */
export const showsWorking = (algorithm: unknown = current.peek()?.values.algorithm) =>
  Boolean(current.peek()?.description.isOfTextbookSize) && !isGeneticAlgorithm(algorithm);

export function begin(algorithm?: string) {
  if (showsWorking(algorithm)) {
    pause();
    return stageSpeed(WORKING_PACE);
  }
  const source = current.peek()?.source;
  unstageSpeed(lesson.peek()?.pace ?? (source && isOpening(source) ? OPENING_PACE : undefined));
  play();
}

export function beginAgain() {
  if (showsWorking()) pause();
  return restart();
}
