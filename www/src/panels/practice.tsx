// Building a cover by hand, and editing a small instance.

import { useSignal } from "@preact/signals";
import type { Description } from "../../wasm/coverlab";
import { columnCount, columnLabel, goalText, optimalText, rowCount } from "../names";
import { edit, undo } from "../state/changes";
import { complain } from "../state/notices";
import { generate } from "../state/opening";
import { shown } from "../state/playback";
import { clearPicks, isEditing, isPractising, setEditing, togglePick, wantsToEdit } from "../state/practice";
import type { Current } from "../state/session";
import { openLesson } from "../state/staging";
import { capitalised, number, plural } from "../text";
import { Button, Check, Field } from "../widgets/fields";

export function Score() {
  const now = shown.value;
  const { own, status } = now?.snapshot ?? {};
  if (!now || !own || !status || !isPractising.value) return null;
  const [{ description }, { cost, value, isCover, size, uncovered }] = [now, own.selection];
  const isBudget = description.aim === "budget";
  // A lesson's reader has met no algorithm yet.
  const best = openLesson.value ? undefined : now.snapshot.value;
  function verdict() {
    if (!isCover && isBudget) return "That is over the budget.";
    if (!isCover)
      return description.aim === "share"
        ? "That covers too little."
        : `Still to cover: ${rowCount(description, uncovered)}.`;
    const [met, better] = isBudget ? ["Within the budget", "better"] : ["A cover", "cheaper"];
    if (own?.isOptimal) return `${met}, and ${optimalText(description.guessed, status?.tolerance)}.`;
    if (best === undefined) return `${met}. Is there a ${better} one?`;
    if (best === null || value < best) return `${met}, and better than the algorithm's.`;
    return value === best
      ? `${met}, as good as the algorithm's.`
      : `${met}, but the algorithm's is ${better}.`;
  }
  return (
    <div data-testid="own-cover">
      <dl class="score">
        <dt>Your cost, with {columnCount(description, size)}</dt>
        <dd data-testid="own-cost">{number(cost)}</dd>
        <dt>Your uncovered {plural(description.nouns[1])}</dt>
        <dd data-testid="own-uncovered">{number(uncovered)}</dd>
        {best !== undefined && (
          <>
            <dt>The algorithm's best so far{isBudget && " leaves out"}</dt>
            <dd>{best === null ? "none yet" : number(best)}</dd>
          </>
        )}
      </dl>
      <p role="status" class={isCover ? "verdict" : "verdict open"}>
        {verdict()}
      </p>
    </div>
  );
}

function numberIn(text: string, what: string, most: number) {
  const value = Number(text);
  if (Number.isInteger(value) && value >= 1 && value <= most) return value;
  complain("action", `The ${what} must be a whole number from 1 to ${number(most)}, but is "${text}".`);
}

/** The keyboard's way to do what a click on the matrix does. */
function ByNumber({ description }: { description: Description }) {
  const [row, column] = [useSignal("1"), useSignal("1")];
  const [noun, rowNoun] = description.nouns;
  function submit(event: Event) {
    event.preventDefault();
    const across = numberIn(column.value, noun, description.columns);
    const down = isEditing.value && numberIn(row.value, rowNoun, description.rows);
    if (across && down) void edit({ row: down, column: across });
    else if (across && !isEditing.value) togglePick(across - 1);
  }
  return (
    <form onSubmit={submit}>
      {isEditing.value && (
        <Field label={capitalised(rowNoun)} value={row.value} onChange={(text) => (row.value = text)} />
      )}
      <Field label={capitalised(noun)} value={column.value} onChange={(text) => (column.value = text)} />
      <button type="submit">{isEditing.value ? "Flip this cell" : `Choose or drop this ${noun}`}</button>
    </form>
  );
}

function setCost(column: number, text: string) {
  const cost = Number(text.trim() || Number.NaN);
  if (Number.isFinite(cost)) return edit({ column: column + 1, cost });
  complain("action", `A cost must be a number such as 2.5, but is "${text}".`);
}

export function PracticePanel({ now }: { now: Current }) {
  const { description, source, catalogue } = now;
  const costs = description.editableCosts;
  const tiny = catalogue.presets.find(({ name }) => name === "tiny");
  return (
    <>
      <section>
        <p>Find {goalText(now, description)}: click them, or type a number below.</p>
        {!costs && tiny && <Button onClick={() => generate(tiny.recipe)}>Switch to a tiny instance</Button>}
        <Score />
        <Button onClick={clearPicks}>Clear my choice</Button>
        {!isEditing.value && <ByNumber description={description} />}
      </section>
      <section>
        <h3>Change the instance</h3>
        <Check
          label="Edit cells and costs"
          help={
            costs ? "A click on a cell then flips it." : "For instances of up to 100 rows and 100 columns."
          }
          value={wantsToEdit.value}
          onChange={setEditing}
          disabled={!costs}
        />
        <Button disabled={source.edits.length === 0} onClick={undo}>
          Undo
        </Button>
        {isEditing.value && <ByNumber description={description} />}
        {isEditing.value &&
          costs?.map((cost, column) => (
            <Field
              key={column}
              label={`Cost of ${description.columnNames ? "" : `${description.nouns[0]} `}${columnLabel(description, column)}`}
              value={cost}
              onChange={(text) => setCost(column, text)}
            />
          ))}
      </section>
    </>
  );
}
