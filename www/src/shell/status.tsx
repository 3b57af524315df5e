// Where the run stands, and why it stopped.

import type { StopReason } from "../../wasm/coverlab";
import { ALGORITHMS } from "../names";
import { areIslandsActive, coversReceived, possibleIslands } from "../state/islands";
import { chooseAlgorithm } from "../state/opening";
import { type Shown, shown } from "../state/playback";
import { count, number, percent } from "../text";
import { Button } from "../widgets/fields";

/** A `paper` run that ends further above the bound than this is offered `memetic`. */
const FAR_GAP = 0.1;

export function Status() {
  if (!shown.value) return <p class="status">Starting…</p>;
  const { snapshot, values } = shown.value;
  const { generation, bestCost, lowerBound, optimal, done } = snapshot.status;
  const gap = snapshot.gap === null ? "–" : percent(snapshot.gap);
  return (
    <p class="status">
      <span>
        {ALGORITHMS[values.algorithm].step} <b data-testid="generation">{number(generation)}</b>
      </span>
      <span>
        best{" "}
        <b data-testid="best-cost">
          {bestCost === null ? (done ? "no cover found" : "no cover yet") : number(bestCost)}
        </b>
      </span>
      <span title="No cover costs less than this">
        bound <b data-testid="lower-bound">{number(lowerBound ?? 0)}</b>
      </span>
      <span title="How far the best cover is above the bound" data-testid="gap">
        {optimal ? <b class="proven">✓ optimal</b> : ["gap ", <b key="gap">{gap}</b>]}
      </span>
      {areIslandsActive.value && (
        <span data-testid="islands">
          {count(possibleIslands.value, "island")}, {count(coversReceived.value, "cover")} received
        </span>
      )}
    </p>
  );
}

function reasonOf({ values }: Shown, reason: StopReason) {
  const patience = count(values.patience, "generation");
  return {
    optimal: "this cover is proven optimal",
    converged: `the best and the worst individual have cost the same for ${patience}`,
    stalled: `the best has not improved for ${patience}`,
    covered: "every row is covered",
    settled: "the bound has stopped rising",
  }[reason];
}

export function Outcome() {
  const reason = shown.value?.snapshot.status.stopReason;
  if (!shown.value || !reason) return null;
  const { status, gap } = shown.value.snapshot;
  const hasNoCover = status.bestCost === null;
  const isFar = shown.value.values.algorithm === "paper" && (hasNoCover || (gap ?? 0) > FAR_GAP);
  return (
    <div class="notice" data-testid="outcome">
      <p>
        Stopped: {reasonOf(shown.value, reason)}.{hasNoCover && " No cover found."}
        {isFar && gap !== null && ` Its best cover is far from the bound, ${percent(gap)} above it.`}
      </p>
      {isFar && (
        <Button primary onClick={() => chooseAlgorithm("memetic")}>
          Try memetic
        </Button>
      )}
    </div>
  );
}
