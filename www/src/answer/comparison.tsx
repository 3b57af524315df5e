// Plans side by side: what each assumes and gives, and the columns that they share.

import type { ComponentChildren } from "preact";
import { shareText, weightNoun } from "../names";
import { isSamePlan } from "../state/kept-plans";
import type { Plan } from "../state/outcome";
import { capitalised, number, plural } from "../text";
import { filesText } from "./files";
import { assumptions, columnsText, radiusText, shortfall, sureText, verbOf } from "./words";

const MOST_NAMED = 12;

export const letterOf = (index: number) => "ABC".charAt(index);

/** For each column that some of the plans have and others lack, counted from 0: the letters of those that have it. */
export function differences(plans: readonly Plan[]) {
  const holders = new Map<number, string[]>();
  plans.forEach(({ columns }, index) => {
    for (const column of columns)
      holders.set(column - 1, [...(holders.get(column - 1) ?? []), letterOf(index)]);
  });
  const differing = [...holders].filter(([, letters]) => letters.length < plans.length);
  return new Map(differing.map(([column, letters]) => [column, letters.join(", ")]));
}

function lines(plans: readonly Plan[], shown: Plan) {
  const [{ description }, differing] = [shown, differences(plans)];
  const assumedBy = (plan: Plan) => assumptions(plan, [...plans, shown]);
  const [assumed, assumedOnShow] = [plans.map(assumedBy), assumedBy(shown)];
  const [nouns, weight] = [capitalised(plural(description.nouns[0])), capitalised(weightNoun(description))];
  const each = (text: (plan: Plan) => string) => plans.map(text);
  // The goal and the radius are always told, and the other assumptions where they differ, if only from the plan on show.
  const others = (["Files", "Data", "Reading", "Edits", "Kept", "Required", "Forbidden"] as const)
    .map((name) => [name, assumed.map((all) => all[name] || "none")] as const)
    .filter(([name, cells]) => new Set([...cells, assumedOnShow[name] || "none"]).size > 1);
  const own = ({ columns }: Plan) => Array.from(columns, (at) => at - 1).filter((at) => differing.has(at));
  const all: (readonly [name: string, cells: string[]])[] = [
    ["Goal", assumed.map(({ Goal }) => Goal)],
    ["Radius", each(radiusText)],
    ...others,
    [nouns, each(({ columns }) => number(columns.length))],
    [
      `${weight} ${verbOf(description)}ed`,
      each(
        ({ outcome: { covered }, description: { totalWeight } }) =>
          `${number(covered)} (${shareText(covered, totalWeight)})`,
      ),
    ],
    ["Uncovered", each(({ outcome }) => number(outcome.uncovered))],
    [
      "Cost",
      each(({ outcome, description }) => (description.candidates.haveCosts ? number(outcome.cost) : "")),
    ],
    ["How sure", each((plan) => (shortfall(plan) ? "it buys nothing" : sureText(plan)))],
    [
      "Not in every plan",
      each((plan) => (own(plan).length > 0 ? columnsText(description, own(plan), MOST_NAMED) : "")),
    ],
  ];
  return all.filter(([, cells]) => cells.some(Boolean));
}

/** Says so, where a plan is not among those compared. */
export const outsideText = (subject: string, plan: Plan, plans: readonly Plan[]) =>
  plans.some((other) => isSamePlan(other, plan))
    ? ""
    : `${subject}, from ${filesText(plan, plans)}, is not among these.`;

interface Props {
  plans: readonly Plan[];
  shown: Plan;
  /** What stands beside a plan's letter. */
  beside(plan: Plan, index: number): ComponentChildren;
}

export function Comparison({ plans, shown, beside }: Props) {
  const differing = differences(plans);
  const shared = Array.from(plans[0]?.columns ?? [], (at) => at - 1).filter((at) => !differing.has(at));
  const lit = (index: number) => (plans[index] && isSamePlan(plans[index], shown) ? "shown" : undefined);
  return (
    <table class="comparison" data-testid="plans-compared">
      <thead>
        <tr>
          <td />
          {plans.map((plan, index) => (
            <th scope="col" key={index} class={lit(index)}>
              <b>Plan {letterOf(index)}</b> {beside(plan, index)}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {lines(plans, shown).map(([name, cells]) => (
          <tr key={name}>
            <th scope="row">{name}</th>
            {cells.map((cell, index) => (
              <td key={index} class={lit(index)}>
                {cell || "none"}
              </td>
            ))}
          </tr>
        ))}
        {plans.length > 1 && (
          <tr>
            <th scope="row">In every plan</th>
            <td colSpan={plans.length}>
              {shared.length > 0 ? columnsText(shown.description, shared) : "none"}
            </td>
          </tr>
        )}
      </tbody>
    </table>
  );
}
