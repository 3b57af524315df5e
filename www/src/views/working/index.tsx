// The working of an algorithm without a population, to check against homework.

import type { Working } from "../../../wasm/coverlab";
import { columnList } from "../../names";
import type { Shown } from "../../state/playback";
import { changeSettings } from "../../state/session";
import { number } from "../../text";
import { Button } from "../../widgets/fields";
import { Picks } from "./picks";
import { Prices } from "./prices";
import { Tree } from "./tree";

const TITLES: Record<string, string> = {
  greedy: "Greedy, pick by pick",
  lagrangian: "The bound, and why it holds",
  exact: "Branch and bound, node by node",
};

function Steps({ shown, working }: { shown: Shown; working: Working }) {
  const { steps } = working;
  if (shown.snapshot.isSolvedByPresolve) return <p>That leaves nothing to cover.</p>;
  if (steps.kind === "picks") return <Picks shown={shown} {...steps} />;
  return steps.kind === "tree" ? <Tree shown={shown} {...steps} /> : <Prices shown={shown} proof={steps} />;
}

export function WorkingView({ shown, working }: { shown: Shown; working: Working }) {
  const { description, values } = shown;
  const { taken, cost } = working;
  const title = TITLES[values.algorithm];
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it.
    <section class="view working" data-view="working" aria-label={title} tabIndex={0}>
      <div class="heading">
        <h2>{title}</h2>
      </div>
      {(taken.length > 0 || values.presolve) && (
        <p>
          {values.presolve ? "Presolve has set the needless aside, and taken " : "Required first: "}
          {taken.length > 0
            ? `${columnList(description, taken, taken.length)}, for ${number(cost)}`
            : "nothing"}
          .{" "}
          {values.presolve && (
            <Button onClick={() => changeSettings((settings) => ({ ...settings, presolve: false }))}>
              Work it without presolve
            </Button>
          )}
        </p>
      )}
      <Steps shown={shown} working={working} />
    </section>
  );
}
