// What the run makes of this instance: presolve's steps, and the methods that it gets.

import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import type { Reasoning } from "../../wasm/coverlab";
import { attempt } from "../state/notices";
import { shown } from "../state/playback";
import type { Current } from "../state/session";
import { ReasonList } from "../widgets/reason-list";
import { SettingControl } from "./setting-control";

/** The last run's stands until the next has its own, so that a switch keeps its place and the focus. */
function useReasoning(now: Current) {
  const reasoning = useSignal<Reasoning | undefined>(undefined);
  const { isPresolving, status } = shown.value?.snapshot ?? {};
  // A method may find out later that it is of no use, so this asks again at ever longer intervals.
  const age = Math.clz32(status?.generation ?? 0);
  useEffect(() => {
    if (isPresolving) return;
    void attempt(async () => {
      reasoning.value = await now.engine.call("reasoning");
    });
  }, [now, isPresolving, age]);
  return reasoning.value;
}

export function Plan({ now }: { now: Current }) {
  const { presolve = [], plan = [] } = useReasoning(now) ?? {};
  const { settings, specialists } = now.catalogue;
  const hasPresolved = now.values.presolve && presolve.length > 0;
  if (!hasPresolved && plan.length === 0) return null;
  return (
    <section>
      {hasPresolved && <ReasonList title="What presolve did" reasons={presolve} testId="presolve" />}
      {plan.length > 0 && (
        <details data-testid="plan">
          <summary>Specialist methods, and which run here</summary>
          {plan.map(({ switch: name, suits, sentence }) => {
            const setting = suits && specialists.includes(name) && settings.find((one) => one.name === name);
            return (
              <div key={name} class="decision">
                {setting && <SettingControl now={now} setting={setting} />}
                <p>{sentence}</p>
              </div>
            );
          })}
        </details>
      )}
    </section>
  );
}
