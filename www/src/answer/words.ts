// A plan in the planner's words, for the screen and the saved document alike.

import type { Description, Verdict } from "../../wasm/coverlab";
import { arePoints } from "../engine/places";
import { type Goal, isPartial, type Source } from "../engine/source";
import {
  columnCount,
  columnLabel,
  columnList,
  rowCount,
  shareText,
  timesText,
  verdictText,
  weightNoun,
} from "../names";
import type { Plan } from "../state/outcome";
import { capitalised, list, multiple, number, plural } from "../text";
import { filesText } from "./files";

type Question = Pick<Plan, "source" | "description">;

const MOST_NAMED = 30;

/** Sites reach places, and anything else covers. */
export const verbOf = ({ map, nouns }: Description) => (map || nouns[0] === "site" ? "reach" : "cover");

/** Whether a plan is told by how much it reaches, and not only by what it is made of. */
export const isByWeight = ({ nouns, aim }: Description) => nouns[0] === "site" || aim !== "cover";

export const unitOf = ({ origin }: Source) => ("unit" in origin && origin.unit) || "";

export function radiusText({ source, description: { scope } }: Question) {
  return scope.radius === null ? "" : `${number(scope.radius)} ${unitOf(source)}`.trim();
}

/** The columns that must be chosen, counted from 0: by the file's word, and by the reader's. */
function fixedOf({ source, description }: Question) {
  const required = source.required.map((column) => column - 1).sort((a, b) => a - b);
  return { kept: description.candidates.required.filter((column) => !required.includes(column)), required };
}

/** What sets the other columns apart from those. A required one may be new too. */
function otherWord({ source, description }: Question) {
  if (source.required.length > 0) return "further ";
  return description.candidates.required.length > 0 ? "new " : "";
}

/** Such as "3 new sites", where some are kept. */
const newCount = (question: Question, columns: number) =>
  columnCount(question.description, columns).replace(" ", ` ${otherWord(question)}`);

export function goalLabel(goal: Goal | undefined, question: Question) {
  const { description } = question;
  if (!goal)
    return description.hasOwnTimes ? "Cover everything as often as the file says" : "Cover everything";
  return {
    times: `Cover everything ${timesText(goal.figure)}`,
    share: `Cover ${number(100 * goal.figure)}% of the ${weightNoun(description)}`,
    sites: `The best ${newCount(question, goal.figure)}`,
    budget: `The most for a budget of ${number(goal.figure)}`,
  }[goal.kind];
}

/** The rows that were left out of the reading, where the plan does not count them. */
const uncounted = ({ allRows, scope }: Description) => (allRows ? 0 : scope.leftOut.length);

const often = (goal: Goal | undefined) => (goal ? timesText(goal.figure) : "as often as it needs");

/** What was asked, which is what a proof is of. A plan may do more. */
function taskText({ source: { goal }, description }: Question) {
  const { nouns, scope, aim } = description;
  const of = scope.leftOut.length > 0 ? " that can be covered" : "";
  if (goal?.kind === "share") return `${number(100 * goal.figure)}% of the ${weightNoun(description)}${of}`;
  return `every ${nouns[1]}${of}${aim === "times" ? ` ${often(goal)}` : ""}`;
}

function reached({ source: { goal }, description, outcome }: Plan) {
  const [{ nouns, totalWeight, aim }, omitted] = [description, uncounted(description)];
  const every = omitted > 0 ? `all but ${rowCount(description, omitted)}` : `every ${nouns[1]}`;
  if (aim === "times") return `${every} ${often(goal)}`;
  if (outcome.leftOut === 0) return every;
  const share = shareText(outcome.covered, totalWeight);
  // Like that share, a whole percentage is rounded down.
  const short = outcome.covered >= 0.1 * totalWeight ? `${Number.parseInt(share, 10)}%` : share;
  return `${short} of the ${weightNoun(description)}`;
}

const singularVerb = (description: Description) => (verbOf(description) === "reach" ? "reaches" : "covers");

/** What follows the number of columns in "6 sites reach 91% of the people within 15 km", up to the radius. */
export function achievement(plan: Plan) {
  const { source, description, columns } = plan;
  const [noun] = description.nouns;
  const subject =
    columns.length === 1 ? `${noun} ${singularVerb(description)}` : `${plural(noun)} ${verbOf(description)}`;
  return `${subject} ${reached(plan)}${radiusText(plan) && ` within ${unitOf(source) ? "" : "a distance of "}`}`;
}

/** Such as "the kept sites", of all that must be chosen. */
export function fixedText(question: Question) {
  const { nouns, candidates } = question.description;
  const kinds = Object.entries(fixedOf(question)).flatMap(([kind, all]) => (all.length > 0 ? kind : []));
  return `the ${kinds.join(" and ")} ${candidates.required.length > 1 ? plural(nouns[0]) : nouns[0]}`;
}

/** A budget that buys nothing, or does not even pay for what must be chosen. */
export function budgetLack(question: Question, budget: number) {
  const { description } = question;
  const [{ cheapest, required, requiredCost }, [noun]] = [description.candidates, description.nouns];
  const price = cheapest ? `, ${columnsText(description, [cheapest[0]])}, costs ${number(cheapest[1])}.` : "";
  const fixed = `${capitalised(fixedText(question))} ${required.length > 1 ? "cost" : "costs"} ${number(requiredCost)}.`;
  const fails = isUnpaid(description, budget)
    ? `does not pay for ${fixedText(question)}`
    : `buys no ${otherWord(question)}${noun}`;
  return {
    lead: `A budget of ${number(budget)} ${fails}`,
    cause:
      required.length > 0 ? fixed + (price && ` The cheapest other ${noun}${price}`) : `The cheapest${price}`,
  };
}

/** The solver judges a budget that is within rounding of their cost. */
export const isUnpaid = ({ candidates }: Description, budget: number) =>
  budget < candidates.requiredCost * (1 - 1e-9);

/** Where the budget buys nothing, that is the result. */
export function shortfall(question: Question) {
  const { goal } = question.source;
  return goal && question.description.candidates.areTooDear ? budgetLack(question, goal.figure) : undefined;
}

export function keptText(plan: Plan) {
  const [{ description, columns }, { kept, required }] = [plan, fixedOf(plan)];
  const { requiredCost, haveCosts } = description.candidates;
  const are = (many: number) => (many > 1 ? "are" : "is");
  const parts = Object.entries({ kept, required })
    .filter(([, { length }]) => length > 0)
    .map(
      ([kind, { length }], index) =>
        `${index ? number(length) : columnCount(description, length)} ${are(length)} ${kind}`,
    );
  if (parts.length === 0) return "";
  const cost = haveCosts
    ? `, at a cost of ${number(requiredCost)}${parts.length > 1 ? " together" : ""},`
    : "";
  const added = columns.length - kept.length - required.length;
  const others = required.length > 0 ? `more ${are(added)} chosen` : `${are(added)} new`;
  return `${parts.join(" and ")}${cost} and ${added > 0 ? number(added) : "none"} ${others}.`;
}

/** A guess proves nothing of the user's problem, and nobody asked for a plan without a column. */
export const isProven = ({ verdict, columns }: Plan) =>
  Boolean(verdict?.optimal && !verdict.guessed && columns.length > 0);

export function statusText({ verdict }: Plan) {
  if (!verdict) return "not checked yet";
  // The bound follows these words, however far off it is.
  return !verdict.optimal && (verdict.gap === null || multiple(verdict.gap))
    ? "no proof yet"
    : verdictText(verdict);
}

/** A count was optimised, and the money only added up. */
export const isCountOnly = ({ source: { goal }, description }: Question) =>
  goal?.kind === "sites" && description.candidates.haveCosts;

/** Only a proof needs it: after a gap it would read as a gap in the number of columns. */
export const proviso = (plan: Plan) => (plan.verdict?.optimal && isCountOnly(plan) ? " for the count" : "");

export const sureText = (plan: Plan) => statusText(plan) + proviso(plan);

/** What the bound or the proof says. Under a budget the bound is on what stays uncovered, as in Watch. */
export function claim(plan: Question, { optimal, tolerance, bound, upperBound }: Verdict) {
  const { source, description } = plan;
  const [{ goal }, { nouns, candidates }, verb] = [source, description, verbOf(description)];
  if (!optimal && bound <= 0) return "";
  const isRestricted = candidates.required.length + candidates.forbidden.length > 0;
  const start = isRestricted ? "Under the restrictions, no" : "No";
  const by = tolerance ? " by more than that" : "";
  if (upperBound !== null) {
    const rivals = `${start} choice ${goal?.kind === "sites" ? `of ${newCount(plan, goal.figure)}` : "within the budget"}`;
    const less = ["weight", "demand"].includes(weightNoun(description)) ? "less" : "fewer";
    const limit = optimal
      ? `${singularVerb(description)} more${by}`
      : `leaves ${less} than ${number(bound)} uncovered`;
    return `${rivals} ${limit}.${isCountOnly(plan) ? " Costs only break ties, and a cheaper choice may still do as well." : ""}`;
  }
  const task = taskText(plan);
  if (candidates.haveCosts)
    return `${start} choice that ${singularVerb(description)} ${task} costs less${optimal ? by : ` than ${number(bound)}`}.`;
  return `${start} fewer ${optimal ? plural(nouns[0]) : `than ${columnCount(description, bound)}`} can ${verb} ${task}.`;
}

export function columnsText(description: Description, columns: readonly number[], most = MOST_NAMED) {
  if (description.columnNames) return columnList(description, columns.slice(0, most), most, columns.length);
  // With a comma, a column's number would read as a figure, or as two numbers.
  const [[noun], numbers] = [description.nouns, columns.slice(0, most).map((column) => String(column + 1))];
  return `${columns.length === 1 ? noun : plural(noun)} ${list(numbers, most, columns.length)}`;
}

function reachText(plan: Question) {
  const [radius, { format, nouns }] = [radiusText(plan), plan.description];
  if (nouns[0] !== "site") return "";
  // A link that holds only the matrix does not say how that was measured.
  if (format === "table") return radius;
  const how = arePoints({ format }) ? "in a straight line" : "by the file's distances";
  return radius ? `${radius}, ${how}` : `Each site's own, ${how}`;
}

function costsText({ source, description }: Question) {
  if (source.unitCosts && !description.candidates.haveCosts) return "The file's were set aside";
  if (!description.candidates.haveCosts) return `None: each ${description.nouns[0]} counts as one`;
  return isCountOnly({ source, description }) ? "Added up, and used only to break ties" : "As given";
}

/** All that a plan holds for, each under its heading. What does not apply is blank. */
export function assumptions(plan: Plan, among: readonly Plan[] = []) {
  const { source, description, verdict } = plan;
  const { rows, columns, totalWeight, candidates, scope, guessed, caveats } = description;
  const weights = description.weightNoun ? ` with ${number(totalWeight)} ${description.weightNoun}` : "";
  const named = (all: readonly number[]) => (all.length > 0 ? columnsText(description, all) : "");
  const { kept, required } = fixedOf(plan);
  const onTop = source.goal?.kind === "sites" ? `, on top of the ${number(source.goal.figure)}` : "";
  const edited = source.edits.map((edit) =>
    "cost" in edit
      ? `${columnLabel(description, edit.column - 1)} costs ${number(edit.cost)}`
      : `row ${edit.row} of column ${edit.column} is flipped`,
  );
  return {
    Files: filesText(plan, among),
    Data: `${rowCount(description, rows)}${weights}, and ${columnCount(description, columns)} to choose from`,
    Reading: guessed ? "A guess that nobody has confirmed. All of this holds only if it is right." : "",
    Warnings: capitalised(caveats.join("; ")),
    Radius: reachText(plan),
    Goal: goalLabel(source.goal, plan),
    Costs: costsText(plan),
    Edits: list(edited, MOST_NAMED),
    Kept: kept.length > 0 ? `${named(kept)}, by the file` : "",
    Required: named(required) + (required.length > 0 ? onTop : ""),
    Forbidden: named(candidates.forbidden),
    "Beyond reach":
      scope.leftOut.length > 0 ? `${rowCount(description, scope.leftOut.length)}, left out of the goal` : "",
    Proof: verdict && !candidates.areTooDear ? `${capitalised(sureText(plan))}. ${claim(plan, verdict)}` : "",
  };
}

/** Whether a plan may leave rows out, so that the figures are worth telling. */
export const leavesOut = ({ source, description }: Question) =>
  isPartial(source.goal) || Boolean(description.allRows);
