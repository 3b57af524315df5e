// What can be said of a file besides its layout or its roles.

import type { Previewed, ReadOptions } from "../../wasm/coverlab";
import { pick, setGraph, setJoin, setRule, type Trial } from "../state/preview";
import { capitalised } from "../text";
import { Button, Choice, Field } from "../widgets/fields";

const GRAPH_PROBLEMS = [
  ["", "choose…"],
  ["vertexCover", "vertex cover"],
  ["dominatingSet", "dominating set"],
] as const;

const SIGNS = [
  ["", "is a mark: 1, x, yes"],
  ["=", "is"],
  ["!=", "is not"],
  [">", "is more than"],
  [">=", "is at least"],
  ["<", "is less than"],
  ["<=", "is at most"],
] as const;

export function GraphProblem({ graph }: { graph: ReadOptions["graph"] }) {
  return (
    <Choice
      label="The graph asks for a"
      help="A vertex cover touches every edge. A dominating set is, or is next to, every vertex."
      value={graph ?? ""}
      options={GRAPH_PROBLEMS}
      onChange={(name) => setGraph(name === "vertexCover" || name === "dominatingSet" ? name : null)}
    />
  );
}

/** The other readings that fit. They are the question where nothing speaks for one. */
export function Rivals({ first, picked, isFolded = false }: Trial & { isFolded?: boolean }) {
  const { rivals = [] } = first?.seen ?? {};
  if (rivals.length === 0) return null;
  const buttons = [...(isFolded ? [undefined] : []), ...rivals].map((rival) => (
    <label key={rival?.meaning} class="check">
      <input type="radio" name="reading" checked={rival === picked} onChange={() => pick(rival)} />
      {rival ? capitalised(rival.meaning) : "As it was first read"}
    </label>
  ));
  const group = (
    <div role="radiogroup" aria-label="Ways to read it" class="rivals">
      {buttons}
    </div>
  );
  if (!isFolded) return group;
  return (
    <details>
      <summary>Other ways to read it</summary>
      {group}
    </details>
  );
}

/** Points have only a radius. A table's values may cover in other ways too. */
export function RuleMenu({ parts, table, rule, seen }: Trial & { seen: Previewed }) {
  const arePoints =
    parts?.some(({ record }) => record === "point") ||
    table?.columns.some(({ role }) => role === "x" || role === "lat");
  const hasValues = table && !arePoints && !seen.swapsByOption;
  const sign = rule.sign || (arePoints || seen.hasDistances ? "<=" : "");
  if (!hasValues && !sign) return null;
  return (
    <div class="rule">
      {hasValues && (
        <Choice
          label="A value covers if it"
          value={sign}
          options={SIGNS}
          onChange={(chosen) => setRule({ ...rule, sign: chosen })}
        />
      )}
      {sign && (
        <Field
          label={sign === "<=" ? "Radius" : "Value"}
          isText={sign.endsWith("=") && !/[<>]/.test(sign)}
          value={rule.value}
          onChange={(value) => setRule({ sign, value })}
        />
      )}
    </div>
  );
}

function pickSecondTable() {
  const input = Object.assign(document.createElement("input"), { type: "file" });
  input.onchange = () => setJoin(input.files?.[0]);
  input.click();
}

export function Join({ name }: { name: string | undefined }) {
  if (!name) return <Button onClick={pickSecondTable}>Add costs or weights from a second table…</Button>;
  return (
    <p class="row">
      Joined by name: {name} <Button onClick={setJoin}>Remove the second table</Button>
    </p>
  );
}
