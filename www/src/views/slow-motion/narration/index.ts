// Each scene in words, and its formula with the recorded numbers filled in.

import type { Shown } from "../../../state/playback";
import type { Scene } from "../../../state/slow-motion";
import { costed, ended, replaced } from "./replacement";
import type { Narration } from "./scene";
import { parentDrawn } from "./selection";
import { changed, operatorDrawn } from "./variation";

export function narrate(shown: Shown, { rehearsal, birth, offspring, phase, isSpinning }: Scene): Narration {
  if (!offspring || phase === "rank" || phase === "cull") return ended(shown, rehearsal, phase === "cull");
  if (isSpinning) return { words: `The wheel spins for parent ${phase}…`, formula: "" };
  if (phase === "operator") return operatorDrawn(shown, offspring);
  if (phase === "x" || phase === "y") return parentDrawn(shown, offspring, phase);
  if (phase === "replace") return replaced(offspring, birth);
  return phase === "cost" ? costed(shown, offspring, birth) : changed(shown, offspring, phase);
}
