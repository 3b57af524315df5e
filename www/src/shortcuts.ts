// The keyboard. One table drives both the keys and their list in the page.

import { beginAgain } from "./state/beginning";
import { undo } from "./state/changes";
import { enlarge, enlarged, presenting, scheme, setPreference, setTheme, usesKeys } from "./state/display";
import { closePanel, openPanel, toggleView } from "./state/navigation";
import { step, togglePlay } from "./state/playback";
import { isSlow, move, toggleSlowMotion } from "./state/slow-motion";
import { setSpeed, speed } from "./state/speed";
import { pickFiles } from "./widgets/file-picker";

const go = (by: 1 | -1) => (isSlow.peek() ? move(by) : step(by));

function enlargeNth(key: string) {
  const name = document.querySelectorAll<HTMLElement>("figure[data-view]")[Number(key) - 1]?.dataset.view;
  enlarge(name && name !== enlarged.peek() ? name : null);
}

export const SHORTCUTS: { keys: string[]; shown: string; help: string; run(key: string): unknown }[] = [
  { keys: [" "], shown: "Space", help: "play or pause", run: togglePlay },
  { keys: ["arrowright", "pagedown"], shown: "→", help: "one step on", run: () => go(1) },
  { keys: ["arrowleft", "pageup"], shown: "←", help: "one step back", run: () => go(-1) },
  { keys: ["r"], shown: "R", help: "restart", run: beginAgain },
  {
    keys: ["+", "=", "-"],
    shown: "+ −",
    help: "faster, slower",
    run: (key) => setSpeed(speed.peek() + (key === "-" ? -1 : 1)),
  },
  { keys: ["s"], shown: "S", help: "slow motion", run: toggleSlowMotion },
  { keys: ["i"], shown: "I", help: "the individuals", run: () => toggleView("individuals") },
  { keys: ["g"], shown: "G", help: "the population's genes", run: () => toggleView("population") },
  { keys: ["o"], shown: "O", help: "open files", run: pickFiles },
  { keys: ["u", "ctrl+z"], shown: "U", help: "undo an edit (also Ctrl+Z)", run: undo },
  {
    keys: ["p"],
    shown: "P",
    help: "presenting mode",
    run: () => setPreference("presenting", !presenting.peek()),
  },
  { keys: [..."123456"], shown: "1…6", help: "that view on the full screen", run: enlargeNth },
  {
    keys: ["d"],
    shown: "D",
    help: "dark or light",
    run: () => setTheme(scheme.peek() === "dark" ? "light" : "dark"),
  },
  { keys: ["?"], shown: "?", help: "this list", run: () => openPanel("display") },
  {
    keys: ["escape"],
    shown: "Esc",
    help: "leave full screen, or close the panel",
    run: () => (enlarged.peek() ? enlarge(null) : closePanel()),
  },
];

/** Whether the focused control has its own use for this key. */
function isTaken(target: EventTarget | null, key: string) {
  if (!(target instanceof Element)) return false;
  if (target.closest("dialog")) return true;
  if (key === "escape") return false;
  if (target.matches("input:is([type=text], [type=search]), textarea, select")) return true;
  if (key === " ") return target.matches("button, summary, input[type=checkbox]");
  return (
    /^(arrow|page)/.test(key) &&
    (target.matches("input[type=range]") ||
      (key.startsWith("page") && target.closest("aside, .answer") !== null))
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
