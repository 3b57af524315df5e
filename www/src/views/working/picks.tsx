// What greedy has to choose from at its next pick.

import type { Offer } from "../../../wasm/coverlab";
import { columnLabel, columnList, rowLabel } from "../../names";
import type { Shown } from "../../state/playback";
import { number, plural } from "../../text";
import { figure, type Line, Table } from "./table";

export function Picks({ shown, offers, next }: { shown: Shown; offers: Offer[]; next: number | null }) {
  const { description, snapshot } = shown;
  const picked = offers.filter(({ pick }) => pick).sort((a, b) => (a.pick ?? 0) - (b.pick ?? 0));
  const names = columnList(
    description,
    picked.map(({ column }) => column),
    picked.length,
  );
  const best = offers.find(({ column }) => column === next);
  const isTie = offers.some((offer) => offer !== best && offer.ratio === best?.ratio);
  const line = ({ column, cost, newRows, ratio, pick }: Offer): Line => ({
    column,
    look: column === next ? "lit" : ratio === null ? "spent" : undefined,
    cells: [
      number(cost),
      pick ? `taken at pick ${pick}` : newRows.map((row) => rowLabel(description, row)).join(", ") || "none",
      ratio === null ? "–" : `${number(cost)} / ${newRows.length} = ${figure(ratio, 3)}`,
    ],
  });
  return (
    <>
      <p role="status">
        {picked.length > 0 && `So far: ${names}, for ${number(snapshot.selection.cost)} in all. `}
        {best ? (
          <b>
            Pick {picked.length + 1} takes {columnLabel(description, best.column)},{" "}
            {isTie ? "the first of those with" : "which has"} the least ratio.
          </b>
        ) : (
          <b>Every {description.nouns[1]} is covered.</b>
        )}
      </p>
      <Table
        description={description}
        headings={["Cost", `New ${plural(description.nouns[1])}`, "Ratio"]}
        lines={offers.map(line)}
      />
    </>
  );
}
