// The keyboard. One table drives both the keys and their list in the page.

import { type Signal, signal } from "@preact/signals";
import { clamp } from "../draw/surface";
import { enlarge, enlarged, panel, presenting, scheme, showPopulation, theme } from "../state/display";
import { speed, step, TOP_SPEED, togglePlay } from "../state/playback";
import { undo } from "../state/practice";
import { restart } from "../state/session";
import { isSlow, move, toggleSlowMotion } from "../state/slow-motion";
import { pickFiles } from "./file-input";

/** Single-key shortcuts trouble speech input, so they can be turned off. */
export const usesKeys = signal(true);

const flip = (flag: Signal<boolean>) => () => (flag.value = !flag.peek());
const go = (by: 1 | -1) => (isSlow.peek() ? move(by) : step(by));

function enlargeNth(key: string) {
  const name = document.querySelectorAll<HTMLElement>("figure[data-view]")[Number(key) - 1]?.dataset.view;
  enlarge(name && name !== enlarged.peek() ? name : null);
}

export const SHORTCUTS: { keys: string[]; shown: string; help: string; run(key: string): unknown }[] = [
  { keys: [" "], shown: "Space", help: "play or pause", run: togglePlay },
  { keys: ["arrowright", "pagedown"], shown: "→", help: "one step on", run: () => go(1) },
  { keys: ["arrowleft", "pageup"], shown: "←", help: "one step back", run: () => go(-1) },
  { keys: ["r"], shown: "R", help: "restart", run: () => restart() },
  {
    keys: ["+", "=", "-"],
    shown: "+ −",
    help: "faster, slower",
    run: (key) => (speed.value = clamp(speed.peek() + (key === "-" ? -1 : 1), 0, TOP_SPEED)),
  },
  { keys: ["s"], shown: "S", help: "slow motion", run: toggleSlowMotion },
  { keys: ["g"], shown: "G", help: "the population's genes", run: flip(showPopulation) },
  { keys: ["o"], shown: "O", help: "open files", run: pickFiles },
  { keys: ["u", "ctrl+z"], shown: "U", help: "undo an edit (also Ctrl+Z)", run: undo },
  { keys: ["p"], shown: "P", help: "presenting mode", run: flip(presenting) },
  { keys: [..."123456"], shown: "1…6", help: "that view on the full screen", run: enlargeNth },
  {
    keys: ["d"],
    shown: "D",
    help: "dark or light",
    run: () => (theme.value = scheme.peek() === "dark" ? "light" : "dark"),
  },
  { keys: ["?"], shown: "?", help: "this list", run: () => (panel.value = "display") },
  {
    keys: ["escape"],
    shown: "Esc",
    help: "leave full screen, or close the panel",
    run: () => (enlarged.peek() ? enlarge(null) : (panel.value = null)),
  },
];

/** Whether the focused control has its own use for this key. */
function isTaken(target: EventTarget | null, key: string) {
  if (!(target instanceof Element) || key === "escape") return false;
  if (target.matches("input[type=text], textarea, select")) return true;
  if (key === " ") return target.matches("button, summary, input[type=checkbox]");
  return (
    /^(arrow|page)/.test(key) &&
    (target.matches("input[type=range]") || (key.startsWith("page") && target.closest("aside") !== null))
  );
}

export function startShortcuts() {
  addEventListener("keydown", (event) => {
    const key = `${event.ctrlKey || event.metaKey ? "ctrl+" : ""}${event.key?.toLowerCase()}`;
    const shortcut = SHORTCUTS.find(({ keys }) => keys.includes(key));
    if (!shortcut || !usesKeys.peek() || event.altKey || event.defaultPrevented || isTaken(event.target, key))
      return;
    event.preventDefault();
    shortcut.run(key);
  });
}
