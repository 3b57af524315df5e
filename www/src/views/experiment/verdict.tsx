// Whether the difference could be luck, the figures behind that, and the data to save.

import type { Findings } from "../../../wasm/coverlab";
import { download } from "../../download";
import { fileStem } from "../../names";
import { areFindingsStale, findings, progress } from "../../state/experiment";
import { measure } from "../../state/measure";
import type { Shown } from "../../state/playback";
import { Button } from "../../widgets/fields";
import { costText, nameOf, rangeText } from "./arms";

function Table({ report: { arms, extent } }: Findings) {
  return (
    <table>
      <caption class="hint">{extent}</caption>
      <thead>
        <tr>
          <th scope="col">final {measure.value.score}</th>
          <th scope="col">median</th>
          <th scope="col">quartiles</th>
        </tr>
      </thead>
      <tbody>
        {arms.map((arm) => (
          <tr key={arm.letter}>
            <th scope="row">{nameOf(arm)}</th>
            <td>{costText(arm.cost.median)}</td>
            <td>{rangeText(arm.cost)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function VerdictView({ shown }: { shown: Shown }) {
  const found = findings.value;
  const { conclusion, csv } = (!progress.value && found) || {};
  const save = (kind: "runs" | "curves") =>
    csv && download(`${fileStem(shown)}-experiment-${kind}.csv`, new Blob([csv[kind]], { type: "text/csv" }));
  const awaited = progress.value
    ? "The verdict comes when the runs have ended."
    : "One run proves little, since another seed gives another cost. An experiment runs each setting on many seeds, and tests whether the difference could be luck.";
  return (
    <section class="view experiment-verdict" data-view="experiment-verdict" aria-label="Verdict">
      <div class="heading">
        <h2>Verdict</h2>
        <span class="subtitle" />
        <Button disabled={!csv} onClick={() => save("runs")}>
          Runs as CSV
        </Button>
        <Button disabled={!csv} onClick={() => save("curves")}>
          Curves as CSV
        </Button>
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it. */}
      <div class="findings" tabIndex={0}>
        {areFindingsStale.value && (
          <p class="hint stale">These results are of earlier settings. Run the experiment again.</p>
        )}
        <p class={conclusion ? "headline" : ""} data-testid="experiment-verdict" aria-live="polite">
          {conclusion?.headline ?? awaited}
        </p>
        {found && <Table {...found} />}
        {conclusion && (
          <ul>
            {conclusion.comparisons.map(({ sentence }) => (
              <li key={sentence}>{sentence}</li>
            ))}
          </ul>
        )}
        {conclusion?.notes.map((note) => (
          <p key={note} class="hint">
            {note}
          </p>
        ))}
      </div>
    </section>
  );
}
