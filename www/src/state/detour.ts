// The lessons are a detour: leaving them gives back the problem that was open before.

import { batch } from "@preact/signals";
import type { Setup } from "../engine/source";
import type { Staging } from "../link/staging";
import { begin, isChosen, setChosen } from "./beginning";
import { reducedMotion } from "./display";
import { type Place, visit } from "./navigation";
import { attempt } from "./notices";
import { pause } from "./playback";
import { current, load } from "./session";
import { lesson, stage, staging } from "./staging";

let left: (Setup & { code: string | null; staged: Staging; wasChosen: boolean }) | undefined;

/** Call it before a link is followed. From one lesson to the next, the problem that was left stays the same. */
export function noteDeparture() {
  const now = current.peek();
  if (lesson.peek()) return;
  const [staged, wasChosen] = [staging.peek(), isChosen.peek()];
  left = now && { source: now.source, settings: now.settings, code: now.code, staged, wasChosen };
}

/** A lesson that was the first thing on the page has nothing to give back, and keeps its run. */
export function goToPlace(wanted: Place) {
  const back = left;
  if (!back || !lesson.peek() || wanted === "lessons") return visit(wanted);
  return attempt(async () => {
    await load(back.source, () => back.settings, back.code);
    left = undefined;
    batch(() => {
      stage(back.staged);
      setChosen(back.wasChosen);
      visit(wanted);
      begin();
      if (reducedMotion.peek()) pause();
    });
  });
}
