// Menus for a layout: its parts in order, and each part's words or fields.

import type { Part, Preview, Term } from "../../wasm/coverlab";
import { setParts } from "../state/preview";
import { Button } from "../widgets/fields";
import { termsFor } from "./fault";
import { PARTS, TERMS } from "./words";

const REMOVE = "remove";

interface MenuProps {
  label: string;
  value: string;
  isWrong?: boolean;
  options: (readonly [value: string, text: string])[];
  onChange(value: string): void;
}

function Menu({ label, value, isWrong = false, options, onChange }: MenuProps) {
  return (
    <select
      aria-label={label}
      aria-invalid={isWrong}
      value={value}
      onChange={({ currentTarget }) => onChange(currentTarget.value)}
    >
      {[...options, [REMOVE, "(remove this)"]].map(([name, text]) => (
        <option key={name} value={name}>
          {text}
        </option>
      ))}
    </select>
  );
}

export function LayoutMenus({ parts, menus }: { parts: readonly Part[]; menus: Preview["menus"] }) {
  const skipping: Part = { record: null, terms: ["line"] };

  function line({ record, terms }: Part, index: number) {
    const replace = (part?: Part) =>
      setParts(parts.toSpliced(index, 1, ...(part?.terms.length ? [part] : [])));
    const setTerm = (place: number, removed: number, ...added: Term[]) =>
      replace({ record, terms: terms.toSpliced(place, removed, ...added) });
    function setRecord(name: string) {
      const kind = menus.find(([known]) => (known ?? "once") === name);
      return replace(kind && { record: kind[0], terms });
    }
    const allowed = termsFor(menus, record);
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
            isWrong={!allowed.includes(term)}
            options={[...new Set([...allowed, term])].map((one) => [one, TERMS[one][1]])}
            onChange={(chosen) => setTerm(place, 1, ...allowed.filter((one) => one === chosen))}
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
    <>
      <ol class="parts" aria-label="What the file holds, in order">
        {parts.map(line)}
      </ol>
      <div class="row">
        <Button onClick={() => setParts([skipping, ...parts])}>Add a part first</Button>
        <Button onClick={() => setParts([...parts, { record: "column", terms: ["items"] }])}>
          Add a part last
        </Button>
      </div>
    </>
  );
}
