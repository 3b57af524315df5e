// How a file was read, to check and to correct, as in a spreadsheet's import dialog.

import { useEffect, useRef } from "preact/hooks";
import type { Previewed } from "../../wasm/coverlab";
import { acceptReading } from "../state/opening";
import { setParts, setTable, swapSides, type Trial, trial } from "../state/preview";
import { Button } from "../widgets/fields";
import { faultOf } from "./fault";
import { LayoutMenus } from "./layout";
import { GraphProblem, Join, Rivals, RuleMenu } from "./options";
import { Result } from "./result";
import { Cells, Words } from "./sheet";

/** Whether several readings fit, and nothing speaks for one. */
const isOpen = ({ understanding, lines, asksGraph }: Previewed) =>
  understanding.kind === "asked" && !lines && !asksGraph;

/** The one question on screen. A new file moves the focus to it. */
function Question({ origin, first, seen }: Trial) {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => heading.current?.focus(), [first?.origin]);
  const question =
    origin.options.graph || seen?.asksGraph
      ? `What is the graph in ${origin.name} for?`
      : first && isOpen(first.seen)
        ? `Which of these does ${origin.name} hold?`
        : `Is this what ${origin.name} means?`;
  return (
    <h3 ref={heading} tabIndex={-1} class="question">
      {first ? question : `Reading ${origin.name}…`}
    </h3>
  );
}

/** The ways to other menus than those on show. */
function Ways({ parts, table, seen: { preview, swapsByOption } }: Trial & { seen: Previewed }) {
  const { columns, cells, start } = preview;
  const hasSides = table?.columns.some(({ role }) => role === "set" || role === "element" || role === "from");
  return (
    <div class="row">
      {!parts && (hasSides || swapsByOption) && <Button onClick={swapSides}>Swap sets and things</Button>}
      {!table && columns.length > 1 && (
        <button type="button" class="link" onClick={() => setTable({ columns, cells })}>
          Say what each column holds
        </button>
      )}
      {!parts && (
        <button type="button" class="link" onClick={() => setParts(start.parts)}>
          Say what it holds, word by word
        </button>
      )}
    </div>
  );
}

function Answers(now: Trial & { seen: Previewed }) {
  const { origin, parts, table, first, seen, isReading } = now;
  const fault = faultOf(now);
  const isAsked = first && isOpen(first.seen);
  const isGraph = Boolean(origin.options.graph) || seen.asksGraph;
  const hasReading = seen.understanding.kind === "read" || seen.understanding.kind === "unfinished";
  return (
    <>
      {first?.seen.lines && !table && (
        <p class="hint">Its layout is not one that Coverlab knows. It has {first.seen.lines}.</p>
      )}
      {isAsked && <Rivals {...now} />}
      {isGraph && <GraphProblem graph={origin.options.graph} />}
      {table ? <Cells table={table} /> : <Words preview={seen.preview} />}
      {parts && <LayoutMenus parts={parts} menus={seen.preview.menus} />}
      <RuleMenu {...now} />
      <Ways {...now} />
      {(table || origin.joinName) && <Join name={origin.joinName} />}
      {!isAsked && <Rivals {...now} isFolded />}
      <div class="outcome">
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it. */}
        <div tabIndex={0} aria-live="polite" aria-busy={isReading} data-testid="preview-result">
          {fault ? <p class="verdict open">{fault}</p> : <Result understanding={seen.understanding} />}
        </div>
        <Button primary disabled={isReading || Boolean(fault) || !hasReading} onClick={acceptReading}>
          Accept this reading
        </Button>
      </div>
    </>
  );
}

export function PreviewPanel() {
  const now = trial.value;
  if (!now) return null;
  const { seen, failure } = now;
  return (
    <section class="trial">
      <Question {...now} />
      {seen ? <Answers {...now} seen={seen} /> : failure && <p class="verdict open">{failure}</p>}
    </section>
  );
}
