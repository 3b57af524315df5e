// Starts an experiment, shows its progress, and cancels it.

import type { Plan } from "../link/experiment";
import { cancelExperiment, progress, runExperiment } from "../state/experiment";
import { runCode, runsCode } from "../state/own-operator";
import { count } from "../text";
import { Button } from "../widgets/fields";

/** Without a plan of its own, it runs what is on the screen, the editor's code included. */
export function RunButton({ plan }: { plan?: Plan }) {
  const [now, withCode] = [progress.value, !plan && runsCode.value];
  return (
    <div class="row run-experiment">
      {/* One button for both, so that the keyboard's focus stays on it. */}
      <Button
        primary={!now}
        onClick={() => (now ? cancelExperiment() : withCode ? runCode() : runExperiment(plan))}
      >
        {now ? "Cancel" : withCode ? "Run" : "Run the experiment"}
      </Button>
      {now && (
        <span>
          <progress aria-label="Runs finished" max={now.total} value={now.done} />
          <small data-testid="experiment-progress">
            {now.done} of {count(now.total, "run")}, on {count(now.workers, "core")}
          </small>
        </span>
      )}
    </div>
  );
}
