// Menus for a layout: its parts in order, and each part's words or fields.

import type { Part, Preview, Term } from "../../wasm/coverlab";
import { setParts } from "../state/preview";
import { Button } from "../widgets/fields";
import { PARTS, TERMS } from "./words";

const REMOVE = "remove";

/** What a record starts with, where none of the fields before it fit. */
const USUAL: Record<NonNullable<Part["record"]>, Term[]> = {
  row: ["items"],
  column: ["items"],
  vertex: ["items"],
  edge: ["from", "to"],
  point: ["x", "y"],
  site: ["x", "y"],
};
const AS_GRAPH: Partial<Record<Term, Term>> = { rows: "edges", columns: "vertices" };
const AS_SETS: Partial<Record<Term, Term>> = { edges: "rows", vertices: "columns" };

interface MenuProps {
  label: string;
  value: string;
  options: (readonly [value: string, text: string])[];
  onChange(value: string): void;
}

function Menu({ label, value, options, onChange }: MenuProps) {
  return (
    <select aria-label={label} value={value} onChange={({ currentTarget }) => onChange(currentTarget.value)}>
      {[...options, [REMOVE, "(remove this)"]].map(([name, text]) => (
        <option key={name} value={name}>
          {text}
        </option>
      ))}
    </select>
  );
}

export function LayoutMenus({ parts, menus }: { parts: readonly Part[]; menus: Preview["menus"] }) {
  const termsFor = (record: Part["record"]) => menus.find(([kind]) => kind === record)?.[1] ?? [];
  const skipping: Part = { record: null, terms: ["line"] };

  function line({ record, terms }: Part, index: number) {
    const replace = (part?: Part) =>
      setParts(parts.toSpliced(index, 1, ...(part?.terms.length ? [part] : [])));
    const setTerm = (place: number, removed: number, ...added: Term[]) =>
      replace({ record, terms: terms.toSpliced(place, removed, ...added) });
    function setRecord(name: string) {
      const kind = menus.find(([known]) => (known ?? "once") === name);
      if (!kind) return replace();
      const [wanted, allowed] = kind;
      const fitting = terms.map((term) => (allowed.includes(term) ? term : "_"));
      const usual = wanted && fitting.every((term) => term === "_") ? USUAL[wanted] : fitting;
      // The header's counts follow, since a graph has no rows or columns.
      const counts: typeof AS_SETS =
        wanted === "edge" || wanted === "vertex" ? AS_GRAPH : wanted ? AS_SETS : {};
      const follow = (part: Part) => ({ ...part, terms: part.terms.map((term) => counts[term] ?? term) });
      setParts(parts.map(follow).toSpliced(index, 1, { record: wanted, terms: usual }));
    }
    const name = `part ${index + 1}`;
    return (
      <li key={index} class={`row tint-${index % 4}`}>
        <Menu
          label={`How often ${name} comes`}
          value={record ?? "once"}
          options={Object.entries(PARTS)}
          onChange={setRecord}
        />
        <button
          type="button"
          class="quiet"
          aria-label={`Add a word at the start of ${name}`}
          onClick={() => setTerm(0, 0, "_")}
        >
          +
        </button>
        {terms.map((term, place) => (
          <Menu
            key={place}
            label={`Word ${place + 1} of ${name}`}
            value={term}
            options={termsFor(record).map((one) => [one, TERMS[one][1]])}
            onChange={(chosen) => setTerm(place, 1, ...termsFor(record).filter((one) => one === chosen))}
          />
        ))}
        <button
          type="button"
          class="quiet"
          aria-label={`Add a word at the end of ${name}`}
          onClick={() => setTerm(terms.length, 0, "_")}
        >
          +
        </button>
      </li>
    );
  }

  return (
    <section>
      <h3>What the file holds, in order</h3>
      <ol class="parts">{parts.map(line)}</ol>
      <div class="row">
        <Button onClick={() => setParts([skipping, ...parts])}>Add a part first</Button>
        <Button onClick={() => setParts([...parts, { record: "column", terms: ["items"] }])}>
          Add a part last
        </Button>
      </div>
    </section>
  );
}
