// A table with a line for each column, which lights it in the other views.

import type { ComponentChildren } from "preact";
import type { Description } from "../../../wasm/coverlab";
import { columnLabel } from "../../names";
import { pointAt } from "../../state/pointer";
import { capitalised, number } from "../../text";

/** Without the float's last bits. */
export const figure = (value: number, decimals = 6) => number(Number(value.toFixed(decimals)));

export interface Line {
  column: number;
  cells: ComponentChildren[];
  look?: "lit" | "spent" | undefined;
}

interface Props {
  description: Description;
  headings: string[];
  lines: Line[];
}

export function Table({ description, headings, lines }: Props) {
  return (
    <table>
      <thead>
        <tr>
          {[capitalised(description.nouns[0]), ...headings].map((heading) => (
            <th scope="col" key={heading}>
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {lines.map(({ column, cells, look }) => (
          <tr
            key={column}
            class={look}
            onPointerEnter={() => pointAt({ column })}
            onPointerLeave={() => pointAt({})}
          >
            <th scope="row">{columnLabel(description, column)}</th>
            {cells.map((cell, index) => (
              <td key={index}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
