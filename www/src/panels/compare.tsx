// Pinning, racing and repeating runs.

import { useSignal } from "@preact/signals";
import {
  clearComparison,
  pin,
  race,
  repeat,
  series,
  setTimeLimit,
  stopSeries,
  timeLimit,
} from "../state/compare";
import type { Current } from "../state/session";
import { Button, Choice } from "../widgets/fields";

const TIME_LIMITS = [0.5, 2, 10, 60].map((limit) => [`${limit}`, `${limit} s`] as const);
const SEED_COUNTS = ["5", "20", "100"];

export function ComparePanel({ now }: { now: Current }) {
  const seeds = useSignal("20");
  const running = series.value;
  return (
    <>
      <section>
        <h3>Keep a run</h3>
        <p>Pin the run on the page, change a setting or the algorithm, and pin again.</p>
        <div class="row">
          <Button onClick={pin}>Pin this run</Button>
          <Button onClick={clearComparison}>Clear</Button>
        </div>
      </section>
      <section>
        <h3>Race</h3>
        <p>Each runs with its default settings.</p>
        <Button primary onClick={() => race(now)}>
          Race all algorithms
        </Button>
      </section>
      <section>
        <h3>Luck, or the setting?</h3>
        <Choice
          label="Number of seeds"
          value={seeds.value}
          options={SEED_COUNTS}
          onChange={(text) => (seeds.value = text)}
        />
        <Button onClick={() => repeat(now, Number(seeds.value))}>Repeat over seeds</Button>
      </section>
      <section>
        <Choice
          label="Time limit"
          help="For each raced or repeated run that has not ended by itself."
          value={timeLimit.value}
          options={TIME_LIMITS}
          onChange={(text) => setTimeLimit(Number(text))}
        />
        {running && (
          <div class="row">
            <progress aria-label="Runs finished" max={running.total} value={running.done} />
            <Button onClick={stopSeries}>Stop</Button>
          </div>
        )}
      </section>
    </>
  );
}
