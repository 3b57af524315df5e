// The Experiment place's panel: what to compare, for how long, and how to repeat it elsewhere.

import { address, link } from "../address";
import { travels } from "../address/packing";
import { needsCode } from "../link/code";
import { writeLink } from "../link/fragment";
import { UNSTAGED } from "../link/staging";
import { fileStem } from "../names";
import { outline, plan, refusal, revisePlan } from "../state/experiment";
import { openPanel } from "../state/navigation";
import { USUAL } from "../state/plans";
import type { Current } from "../state/session";
import { Copyable } from "../widgets/copy-button";
import { Choice, Field } from "../widgets/fields";
import { ArmsForm } from "./arms";
import { Editor } from "./editor";
import { RunButton } from "./run-button";

function Extent({ now }: { now: Current }) {
  const { seeds = USUAL.seeds, generations = USUAL.generations, evaluations } = plan.value;
  const unit = evaluations === undefined ? "generations" : "evaluations";
  const limit = (name: string, most: string | number) =>
    revisePlan({ generations: undefined, evaluations: undefined, [name]: most });
  return (
    <section>
      <Field
        label="Seeds"
        help={`One run for each, from seed ${now.values.seed}.`}
        value={seeds}
        onChange={(text) => revisePlan({ seeds: text })}
      />
      <Choice
        label="Limit in"
        value={unit}
        options={["generations", "evaluations"]}
        onChange={(name) => limit(name, name === "generations" ? USUAL.generations : USUAL.evaluations)}
      />
      <Field
        label="Limit"
        help="A run may end sooner by its own rule. Evaluations are the fair limit for populations of different sizes."
        value={evaluations ?? generations}
        onChange={(text) => limit(unit, text)}
      />
    </section>
  );
}

function Elsewhere({ now }: { now: Current }) {
  if (!link.value) return null;
  const needsFile = !travels(link.value.instance) || now.source.edits.length > 0;
  const instance = needsFile ? undefined : link.value.instance;
  // The link's encoding leaves no quote, dollar or backtick for a shell to act on.
  const fragment = writeLink({ ...link.value, instance, staging: UNSTAGED, code: undefined });
  const usesCode = needsCode(plan.value) || now.settings.operator === "own";
  const file = needsFile ? ` ./${fileStem(now)}-instance.lp` : "";
  return (
    <section>
      <details>
        <summary>Repeat it elsewhere</summary>
        <p class="hint">
          {usesCode
            ? "The link shows your code, and repeats this experiment when its reader presses Run."
            : "The link runs this experiment, and the command gives the same numbers."}
        </p>
        <Copyable name="Link to this experiment" label="Copy link" text={address.value} />
        {!usesCode && (
          <Copyable
            name="Command for this experiment"
            label="Copy command"
            text={`coverlab experiment${file} --link "${fragment}"`}
          />
        )}
        {needsFile && !usesCode && (
          <p class="hint">The command needs the instance: save it as LP under Share.</p>
        )}
      </details>
    </section>
  );
}

export function ExperimentPanel({ now }: { now: Current }) {
  const shared = outline.value?.shared;
  return (
    <>
      <section class="start">
        <h2>Luck, or the setting?</h2>
        <RunButton />
        <p class="verdict open" data-testid="experiment-refusal" aria-live="polite">
          {refusal.value}
        </p>
      </section>
      <Editor now={now} />
      <ArmsForm now={now} />
      <section>
        <p class="hint">
          The arms share the page's instance and{" "}
          <button type="button" class="link" onClick={() => openPanel("settings")}>
            its settings
          </button>
          {shared ? `: ${shared}.` : "."}
        </p>
      </section>
      <Extent now={now} />
      <Elsewhere now={now} />
    </>
  );
}
