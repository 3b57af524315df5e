// What stands beside the views: the panel that is unfolded, or else the place's own.

import { ExperimentPanel } from "../experiment/panel";
import { PANELS } from "../panels";
import { ExerciseSheet } from "../panels/exercise";
import { LessonsPanel } from "../panels/lessons";
import { closePanel, panel, place } from "../state/navigation";
import type { Current } from "../state/session";
import { exercise, isEmbedded, isTeaching } from "../state/staging";
import { IconButton } from "../widgets/icon";

export function SidePanel({ now }: { now: Current }) {
  if (isEmbedded.value) {
    if (!exercise.value) return null;
    return (
      <aside class="panel" aria-label="Exercise">
        <ExerciseSheet now={now} exercise={exercise.value} />
      </aside>
    );
  }
  const name = panel.value;
  if (name) {
    const { title, Content } = PANELS[name];
    return (
      <aside key={name} class={`panel ${name}`} aria-label={`${title} panel`}>
        <div class="heading">
          <h2>{title}</h2>
          <IconButton icon="close" label="Close the panel" onClick={closePanel} />
        </div>
        <Content now={now} />
      </aside>
    );
  }
  if (place.value === "experiment") {
    return (
      <aside key="experiment" class="panel experiment" aria-label="Experiment panel">
        <ExperimentPanel now={now} />
      </aside>
    );
  }
  if (place.value !== "lessons") return null;
  return (
    <aside
      key="lessons"
      class={isTeaching.value ? "panel lesson" : "panel course"}
      aria-label="Lessons panel"
    >
      <LessonsPanel now={now} />
    </aside>
  );
}
