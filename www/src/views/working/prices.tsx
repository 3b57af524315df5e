// The rows' prices, and the sum that makes them a proof.

import type { Account, Proof } from "../../../wasm/coverlab";
import { columnList, rowLabel } from "../../names";
import type { Shown } from "../../state/playback";
import { isBoundTold } from "../../state/staging";
import { plural } from "../../text";
import { figure, type Line, Table } from "./table";

function line({ column, cost, prices, paid, overpaid }: Account): Line {
  const sum = prices.length > 1 ? `${prices.map((price) => figure(price)).join(" + ")} = ` : "";
  const isOverpaid = figure(overpaid) !== "0";
  return {
    column,
    look: isOverpaid ? "lit" : undefined,
    cells: [figure(cost), sum + figure(paid), figure(overpaid)],
  };
}

/** With `isOfNode`, it holds for the covers within one node of the tree. */
export function Prices({
  shown: { description, snapshot },
  proof,
  isOfNode,
}: {
  shown: Shown;
  proof: Proof;
  isOfNode?: boolean;
}) {
  const { taken, prices, accounts, excluded, priced, overpaid, sum, rounded } = proof;
  const [column, row] = description.nouns;
  return (
    <>
      <p role="status">
        <b>
          No cover {isOfNode && "here "}costs less than {taken > 0 && `${figure(taken)} + `}
          {figure(priced)} − {figure(overpaid)} = {figure(sum)}
          {rounded > sum + 1e-6 && `, and so than ${figure(rounded)}`}.
        </b>{" "}
        {taken > 0 && `What is taken already costs ${figure(taken)}. `}
        Each {isOfNode && "open "}
        {row} pays its price to every {column} that covers it. So any cover is paid at least all the prices,{" "}
        {figure(priced)}, and all {plural(column)} together are paid only {figure(overpaid)} more than they
        cost.
        {excluded.length > 0 &&
          ` Earlier prices showed that no cheaper cover has ${columnList(description, excluded, excluded.length)}.`}
      </p>
      {!isOfNode &&
        snapshot.status.done &&
        isBoundTold.value &&
        (snapshot.status.lowerBound ?? 0) > rounded + 1e-6 && (
          <p>
            The bound above, {figure(snapshot.status.lowerBound ?? 0)}, takes more than these prices: it also
            rules {plural(column)} out.
          </p>
        )}
      <ul class="prices" aria-label="Prices">
        {prices.map(([at, price]) => (
          <li key={at}>
            {rowLabel(description, at)}: <b>{figure(price)}</b>
          </li>
        ))}
      </ul>
      <Table
        description={description}
        headings={["Cost", "Is paid", "Beyond its cost"]}
        lines={accounts.map(line)}
      />
    </>
  );
}
