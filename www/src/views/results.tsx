// Pinned and raced runs as a table like the paper's: cost and time for each.

import { optimalText } from "../names";
import { labelOf, pins, type Result, unpin } from "../state/compare";
import { measure, scoreOf } from "../state/measure";
import type { Shown } from "../state/playback";
import { capitalised, number, seconds } from "../text";
import { IconButton } from "../widgets/icon";
import { Mark } from "../widgets/legend";
import { styleOf } from "./comparison";

function outcome({ status }: Result, { description }: Shown) {
  if (status.optimal) return optimalText(description.guessed, status.tolerance);
  return status.done ? "ended by itself" : "cut short";
}

export function ResultsTable({ shown }: { shown: Shown }) {
  const costs = pins.value.map(({ status }) => scoreOf(status) ?? Infinity);
  const { rows, columns, published } = shown.description;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it.
    <section class="view results" data-view="results" aria-label="Results" tabIndex={0}>
      <table>
        <caption>
          Results on {published?.name ?? "this instance"}, {number(rows)} × {number(columns)}
        </caption>
        <thead>
          <tr>
            {["Run", capitalised(measure.value.score), "Found after", "Total time", "Steps", "End"].map(
              (name) => (
                <th scope="col" key={name}>
                  {name}
                </th>
              ),
            )}
            <td />
          </tr>
        </thead>
        <tbody>
          {pins.value.map((result, index) => {
            const { settings, status, curve } = result;
            const found = curve.find(({ best }) => best !== null && best === scoreOf(status));
            return (
              <tr key={labelOf(settings)}>
                <th scope="row">
                  <Mark of={styleOf(index)} /> {index + 1}: {labelOf(settings)}
                </th>
                <td class={scoreOf(status) === Math.min(...costs) ? "lowest" : ""}>
                  {status.bestCost === null ? `no ${measure.value.fit}` : number(scoreOf(status) ?? 0)}
                </td>
                <td>{found && seconds(found.seconds)}</td>
                <td>{seconds(curve.at(-1)?.seconds ?? 0)}</td>
                <td>{number(status.generation)}</td>
                <td>{outcome(result, shown)}</td>
                <td>
                  <IconButton icon="close" label={`Remove run ${index + 1}`} onClick={() => unpin(index)} />
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
      {pins.value.length === 0 && (
        <p class="hint">Pin a run, or race all the algorithms, to fill this table.</p>
      )}
    </section>
  );
}
