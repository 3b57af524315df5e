// The box for typing or pasting a problem, with an example of each kind to start from.

import type { Catalogue, Format } from "../../wasm/coverlab";
import { openText, setTyped, typed } from "../state/opening";
import { Button } from "../widgets/fields";

/** The kinds that people type by hand come first, with examples worth solving. The others have the reader's own. */
const EXAMPLES: Partial<Record<Format, [label: string, text: string]>> = {
  braces: [
    "Sets, as a book writes them",
    "U = {1, 2, 3, 4, 5, 6}\nS1 = {1, 2, 3, 4}\nS2 = {1, 2, 5}\nS3 = {3, 4, 6}\nS4 = {5}\nS5 = {2, 6}",
  ],
  table: [
    "A table, with costs",
    ",Ana,Ben,Cleo,Dev\ncost,5,3,4,2\nFrench,1,1,0,0\nGerman,1,0,1,0\nSpanish,0,1,0,1\nPolish,0,0,1,1",
  ],
  lines: ["A set on each line", "North: ash bay elm\nEast: bay fir\nSouth: fir oak yew\nWest: ash yew"],
  pairs: [
    "Pairs of a set and an element",
    "set,element\nAna,French\nAna,German\nBen,German\nBen,Polish\nCleo,Polish",
  ],
  lp: [
    "An integer programme",
    "min\n3 x1 + 2 x2 + 4 x3\nsubject to\nx1 + x2 >= 1\nx2 + x3 >= 1\nx1 + x3 >= 1\nbinary\nx1 x2 x3\nend",
  ],
  distances: [
    "A table of distances",
    ",Depot A,Depot B,Depot C\nAshford,4,12,21\nBelgate,9,6,15\nColdfield,17,5,8\nDeerbury,24,14,3",
  ],
  points: [
    "Points on a map",
    "name,x,y\nAshford,1.5,8\nBelgate,4,9\nColdfield,8.5,7.5\nDeerbury,2,3.5\nElmwood,5,5\nFairton,9,2",
  ],
};

export function Typing({ catalogue: { formats } }: { catalogue: Catalogue }) {
  const others = formats
    .filter(([name]) => !EXAMPLES[name])
    .map(([name, , text]) => [`A file: ${name}`, text]);
  const examples = [...Object.values(EXAMPLES), ...others];
  return (
    <>
      <h3>Paste or type a table or sets</h3>
      <select
        aria-label="Start from an example"
        value=""
        onChange={({ currentTarget }) => {
          setTyped(examples[Number(currentTarget.value)]?.[1] ?? "");
          currentTarget.value = "";
        }}
      >
        <option value="" disabled>
          Start from an example…
        </option>
        {examples.map(([label], index) => (
          <option key={label} value={index}>
            {label}
          </option>
        ))}
      </select>
      <textarea
        aria-label="Cells from a spreadsheet"
        rows={7}
        spellcheck={false}
        autocapitalize="off"
        placeholder={EXAMPLES.braces?.[1]}
        value={typed.value}
        onInput={({ currentTarget }) => setTyped(currentTarget.value)}
      />
      <Button primary disabled={typed.value.trim() === ""} onClick={() => openText(typed.value)}>
        Read it
      </Button>
    </>
  );
}
