// The rows' prices, and the sum that makes them a proof.

import type { Account, Proof } from "../../../wasm/coverlab";
import { rowLabel } from "../../names";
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

export function Prices({
  shown: { description, snapshot },
  proof,
  taken,
}: {
  shown: Shown;
  proof: Proof;
  taken: number;
}) {
  const { prices, accounts, priced, overpaid, sum, rounded } = proof;
  const [column, row] = description.nouns;
  return (
    <>
      <p role="status">
        <b>
          No cover costs less than {taken > 0 && `${figure(taken)} + `}
          {figure(priced)} − {figure(overpaid)} = {figure(sum)}
          {rounded > sum + 1e-6 && `, and so than ${figure(rounded)}`}.
        </b>{" "}
        Each {row} pays its price to every {column} that covers it. So any cover is paid at least all the
        prices, {figure(priced)}, and all {plural(column)} together are paid only {figure(overpaid)} more than
        they cost.
      </p>
      {snapshot.status.done && isBoundTold.value && (snapshot.status.lowerBound ?? 0) > rounded + 1e-6 && (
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
