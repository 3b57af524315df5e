// The result, and then how sure it is.

import type { ComponentChildren } from "preact";
import { rowCount, shareText, weightNoun } from "../names";
import type { Plan } from "../state/outcome";
import { list, number } from "../text";
import {
  achievement,
  claim,
  isProven,
  keptText,
  leavesOut,
  proviso,
  radiusText,
  shortfall,
  statusText,
} from "./words";

const MOST_NAMED = 10;

function Lead({ plan }: { plan: Plan }) {
  const { description, columns, outcome } = plan;
  const { haveCosts } = description.candidates;
  // Without costs, the cost is the number of columns.
  const cost = <span data-testid="answer-cost">{number(outcome.cost)}</span>;
  return (
    <h2>
      {haveCosts ? number(columns.length) : cost} {achievement(plan)}
      <span class="radius">{radiusText(plan)}</span>
      {haveCosts && <span class="price">, at a cost of {cost}</span>}
    </h2>
  );
}

function Coverage({ plan: { description, outcome } }: { plan: Plan }) {
  const { covered, uncovered, leftOut } = outcome;
  const where = description.weightNoun && leftOut > 0 ? `, in ${rowCount(description, leftOut)}` : "";
  return (
    <>
      <span data-testid="covered">
        That covers <span data-testid="answer-covered">{number(covered)}</span> of{" "}
        {number(description.totalWeight)} {weightNoun(description)} (
        {shareText(covered, description.totalWeight)}).
      </span>{" "}
      It leaves{" "}
      <b>
        <span data-testid="answer-uncovered">{number(uncovered)}</span> uncovered
      </b>
      {where}.{" "}
    </>
  );
}

export function Lack({
  lead,
  cause,
  children,
}: {
  lead: string;
  cause: string;
  children?: ComponentChildren;
}) {
  return (
    <div class="result">
      <h2>{lead}</h2>
      <p data-testid="answer-status">{cause}</p>
      {children}
    </div>
  );
}

/** `isLeftOutListed` says that the rows beyond reach are named elsewhere. */
export function Result({ plan, isLeftOutListed = false }: { plan: Plan; isLeftOutListed?: boolean }) {
  const [{ description, verdict, columns }, lack] = [plan, shortfall(plan)];
  const { leftOut } = description.scope;
  if (lack)
    return (
      <Lack {...lack}>
        {columns.length > 0 && (
          <p>
            <Coverage plan={plan} />
          </p>
        )}
      </Lack>
    );
  return (
    <div class="result">
      <Lead plan={plan} />
      <p>
        <b class={isProven(plan) ? "sure proven" : "sure"}>
          <span data-testid="answer-status">{statusText(plan)}</span>
          {proviso(plan)}.
        </b>{" "}
        {verdict && claim(plan, verdict)}
      </p>
      {(leavesOut(plan) || keptText(plan)) && (
        <p>
          {leavesOut(plan) && <Coverage plan={plan} />}
          {keptText(plan)}
        </p>
      )}
      {leftOut.length > 0 && (
        <p class="lack" data-testid="left-out">
          That leaves out {rowCount(description, leftOut.length)} that nothing covers
          {!isLeftOutListed && `: ${list(leftOut, MOST_NAMED)}`}.
        </p>
      )}
    </div>
  );
}

export function Assumptions({ of }: { of: Record<string, string> }) {
  return (
    <dl class="assumptions">
      {Object.entries(of).map(
        ([name, text]) =>
          text && (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{text}</dd>
            </div>
          ),
      )}
    </dl>
  );
}
