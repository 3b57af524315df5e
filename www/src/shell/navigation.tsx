// The four places, the tools of Watch, and the buttons that unfold a panel.

import { PANELS } from "../panels";
import { goToPlace } from "../state/detour";
import {
  extraViews,
  type Panel,
  type Place,
  panel,
  place,
  togglePanel,
  toggleView,
} from "../state/navigation";
import { isGenetic } from "../state/playback";
import { isSlow, toggleSlowMotion } from "../state/slow-motion";
import { openLesson } from "../state/staging";
import { VIEWS, viewsOfKind } from "../views/registry";
import { Icon, type IconName } from "../widgets/icon";
import { Menu } from "../widgets/menu";

const PLACES: [Place, string][] = [
  ["watch", "Watch"],
  ["answer", "Answer"],
  ["experiment", "Experiment"],
  ["lessons", "Lessons"],
];

export function Places() {
  return (
    <nav class="places" aria-label="Places">
      {PLACES.map(([name, title]) => (
        <button
          type="button"
          key={name}
          aria-current={place.value === name && "page"}
          onClick={() => goToPlace(name)}
        >
          {title}
        </button>
      ))}
    </nav>
  );
}

export function PanelButton({ name, icon, hint }: { name: Panel; icon?: IconName; hint?: string }) {
  const { title } = PANELS[name];
  return (
    <button type="button" title={hint} aria-expanded={panel.value === name} onClick={() => togglePanel(name)}>
      {icon && <Icon name={icon} />}
      <span class={icon ? "unseen" : ""}>{title}</span>
    </button>
  );
}

export function Utilities() {
  return (
    <div class="utilities">
      {!openLesson.value && place.value !== "answer" && (
        <PanelButton name="settings" icon="settings" hint="Settings" />
      )}
      <PanelButton name="share" icon="share" hint="Share and save" />
      <PanelButton name="display" icon="help" hint="Appearance and keys" />
    </div>
  );
}

export function SlowMotionButton() {
  return (
    <button type="button" aria-pressed={isSlow.value} disabled={!isGenetic.value} onClick={toggleSlowMotion}>
      Slow motion
    </button>
  );
}

function MoreViews() {
  return (
    <Menu label="More views">
      {viewsOfKind("extra").map((name) => (
        <button
          type="button"
          key={name}
          aria-pressed={extraViews.value.includes(name) && panel.value !== "compare"}
          disabled={!isGenetic.value}
          onClick={() => toggleView(name)}
        >
          {VIEWS[name]?.title}
        </button>
      ))}
      <PanelButton name="compare" />
    </Menu>
  );
}

export function WatchTools() {
  return (
    <nav class="tools" aria-label="Tools">
      <SlowMotionButton />
      <PanelButton name="practice" />
      <MoreViews />
    </nav>
  );
}
