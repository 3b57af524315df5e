// The slim bar of a page in a frame.

import { link, pageAddress } from "../address";
import { RunButton } from "../experiment/run-button";
import { writeLink } from "../link/fragment";
import { isExperimentView, planOnShow } from "../state/experiment";
import { isSlow } from "../state/slow-motion";
import { lesson, staging } from "../state/staging";
import { SlowMotionButton } from "./navigation";
import { Progress } from "./status";
import { Transport } from "./transport";

export function EmbeddedBar() {
  const { views, step } = staging.value;
  const whole = link.value && writeLink({ ...link.value, staging: { ...staging.value, isEmbedded: false } });
  const hasExperiment = Boolean(planOnShow.value ?? lesson.value?.experiment);
  const hasRun = !hasExperiment || (views?.some(isExperimentView) && !views.every(isExperimentView));
  return (
    <div class="bar slim">
      {hasExperiment && <RunButton />}
      {hasRun && <Transport />}
      {(isSlow.value || step || views?.includes("slow-motion")) && <SlowMotionButton />}
      {hasRun && (
        <p class="status">
          <Progress />
        </p>
      )}
      <a href={pageAddress + (whole ?? "")} target="_blank" rel="noopener">
        Coverlab
      </a>
    </div>
  );
}
