// How a file was read, to check and to correct, as in a spreadsheet's import dialog.

import type { Understanding } from "../../wasm/coverlab";
import { sentence } from "../state/notices";
import { acceptReading } from "../state/opening";
import { isTable, restate, setParts, trial } from "../state/preview";
import { number } from "../text";
import { Button, Choice } from "../widgets/fields";
import { LayoutMenus } from "./layout";
import { Cells, Words } from "./sheet";

const GRAPH_PROBLEMS = [
  ["", "choose…"],
  ["vertexCover", "vertex cover"],
  ["dominatingSet", "dominating set"],
] as const;

function Result({ understanding }: { understanding: Understanding }) {
  if (understanding.kind !== "read") return <p class="verdict open">{sentence(understanding.message)}</p>;
  const { rows, columns, summary, firstSet } = understanding;
  return (
    <p>
      <b>
        {number(rows)} × {number(columns)}.
      </b>{" "}
      {summary} {sentence(firstSet)}
    </p>
  );
}

export function PreviewPanel() {
  if (!trial.value) return null;
  const { origin, parts, seen, isReading } = trial.value;
  if (!seen) return <p>Reading {origin.name}…</p>;
  const { preview, understanding } = seen;
  const hasColumns = isTable(preview) && !origin.options.layout;
  const isGraph =
    origin.options.graph ||
    seen.asksGraph ||
    parts.some(({ record }) => record === "edge" || record === "vertex");
  return (
    <>
      <section>
        <h3>{origin.name}</h3>
        <div aria-live="polite" aria-busy={isReading} data-testid="preview-result">
          <Result understanding={understanding} />
        </div>
        {isGraph && (
          <Choice
            label="The graph asks for a"
            help="A vertex cover touches every edge. A dominating set is, or is next to, every vertex."
            value={origin.options.graph ?? ""}
            options={GRAPH_PROBLEMS}
            onChange={(name) =>
              restate({ graph: name === "vertexCover" || name === "dominatingSet" ? name : null })
            }
          />
        )}
        <Button primary disabled={isReading || understanding.kind === "refused"} onClick={acceptReading}>
          Accept this reading
        </Button>
        {hasColumns ? (
          <Cells preview={preview} roles={origin.options.roles ?? {}} />
        ) : (
          <Words preview={preview} />
        )}
      </section>
      {parts.length > 0 && !hasColumns ? (
        <LayoutMenus parts={parts} menus={preview.menus} />
      ) : (
        <Button onClick={() => setParts(preview.layout?.parts ?? [{ record: "column", terms: ["items"] }])}>
          Say what it holds, word by word
        </Button>
      )}
    </>
  );
}
