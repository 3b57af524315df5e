// What unfolds when asked for: the row of tools, and the panel that they open.

import { AppearancePanel } from "../panels/appearance";
import { ComparePanel } from "../panels/compare";
import { InstancePanel } from "../panels/instance";
import { LessonsPanel } from "../panels/lessons";
import { PracticePanel } from "../panels/practice";
import { SettingsPanel } from "../panels/settings";
import { SharePanel } from "../panels/share";
import { enlarge, type Panel, panel, showPopulation } from "../state/display";
import { isGenetic } from "../state/playback";
import type { Current } from "../state/session";
import { isSlow, toggleSlowMotion } from "../state/slow-motion";
import { IconButton } from "../widgets/icon";

const TITLES: Record<Panel, string> = {
  lessons: "Lessons",
  practice: "Try it",
  compare: "Compare",
  instance: "Instance",
  settings: "Settings",
  share: "Share",
  display: "Appearance",
};

export function Tools() {
  function opener(name: Panel) {
    const toggle = () => {
      enlarge(null);
      panel.value = panel.peek() === name ? null : name;
    };
    return (
      <button type="button" key={name} aria-expanded={panel.value === name} onClick={toggle}>
        {TITLES[name]}
      </button>
    );
  }
  return (
    <nav class="tools" aria-label="Tools">
      {opener("lessons")}
      <button
        type="button"
        aria-pressed={isSlow.value}
        disabled={!isGenetic.value}
        onClick={toggleSlowMotion}
      >
        Slow motion
      </button>
      <button
        type="button"
        aria-pressed={showPopulation.value}
        disabled={!isGenetic.value}
        onClick={() => (showPopulation.value = !showPopulation.peek())}
      >
        Population
      </button>
      {(["practice", "compare", "instance", "settings", "share", "display"] as const).map(opener)}
    </nav>
  );
}

export function SidePanel({ now }: { now: Current }) {
  const name = panel.value;
  if (!name) return null;
  const content = {
    lessons: <LessonsPanel now={now} />,
    practice: <PracticePanel now={now} />,
    compare: <ComparePanel now={now} />,
    instance: <InstancePanel now={now} />,
    settings: <SettingsPanel now={now} />,
    share: <SharePanel now={now} />,
    display: <AppearancePanel />,
  };
  return (
    <aside key={name} class="panel" aria-label={`${TITLES[name]} panel`}>
      <div class="heading">
        <h2>{TITLES[name]}</h2>
        <IconButton icon="close" label="Close the panel" onClick={() => (panel.value = null)} />
      </div>
      {content[name]}
    </aside>
  );
}
