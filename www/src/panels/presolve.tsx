// What presolve did before the run began, step by step.

import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { attempt } from "../state/notices";
import { shown } from "../state/playback";
import type { Current } from "../state/session";

export function PresolveReasons({ now }: { now: Current }) {
  const reasons = useSignal<string[]>([]);
  const isPresolving = shown.value?.snapshot.isPresolving;
  useEffect(() => {
    void attempt(async () => {
      reasons.value = await now.engine.call("reasons");
    });
  }, [now, isPresolving]);
  if (!now.values.presolve || reasons.value.length === 0) return null;
  return (
    <section>
      <details data-testid="presolve">
        <summary>What presolve did</summary>
        <ol class="reasons">
          {reasons.value.map((reason, index) => (
            <li key={index}>{reason}</li>
          ))}
        </ol>
      </details>
    </section>
  );
}
