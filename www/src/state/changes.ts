// What the reader changes in the instance and the run on the page.

import type { Edit } from "../../wasm/coverlab";
import { Ended } from "../engine/engine";
import { Refused } from "../engine/job";
import type { Goal, Settings, Source } from "../engine/source";
import { isOpening, OPENING } from "../lessons/opening";
import { columnName } from "../names";
import { holdCover } from "./answer";
import { begin, setChosen, showsWorking } from "./beginning";
import { attempt, complain, notices, sentence } from "./notices";
import { confirmReading, openFile } from "./opening";
import type { Plan } from "./outcome";
import { play } from "./playback";
import { changeSettings, changeSource, current, isGeneticAlgorithm, load } from "./session";
import { isSlow } from "./slow-motion";
import { lesson } from "./staging";

/** What was said of the instance no longer holds. */
function retell() {
  const now = current.peek();
  if (now && notices.peek().some(({ topic }) => topic === "instance")) confirmReading(now);
}

/** Asks a kept plan's question again, and shows that very plan. */
export const showPlan = ({ source, columns, outcome }: Plan) =>
  attempt(async () => {
    const again = { ...source };
    holdCover(again, { columns, ...outcome.score });
    await load(again, () => current.peek()?.settings ?? {});
    retell();
  });

async function adjust(change: (source: Source) => Partial<Source>, refusal = "") {
  try {
    await changeSource(change);
    retell();
  } catch (error) {
    const now = current.peek();
    const origin = now?.source.origin;
    // The rows that a budget could leave out now need the reader's word.
    if (error instanceof Refused && error.refusal.kind === "uncovered" && origin && "content" in origin)
      await openFile(origin);
    else if (now && !(error instanceof Ended))
      complain("action", `${refusal}${sentence(error)} The instance is unchanged.`);
  }
}

export const edit = (next: Edit) => adjust(({ edits }) => ({ edits: [...edits, next] }));

export function undo() {
  if (current.peek()?.source.edits.length) void adjust(({ edits }) => ({ edits: edits.slice(0, -1) }));
}

const isCost = (edit: Edit) => "cost" in edit;

export const areAllCostsOne = ({ unitCosts, edits }: Source) => unitCosts && !edits.some(isCost);

/** Edited costs wait here while all costs are 1. */
const setAside = new WeakMap<Source["origin"], Edit[]>();

export const setUnitCosts = (unitCosts: boolean) =>
  adjust(({ origin, edits }) => {
    const restored = unitCosts ? [] : (setAside.get(origin) ?? []);
    setAside.set(origin, unitCosts ? edits.filter(isCost) : []);
    return { unitCosts, edits: [...edits.filter((edit) => !isCost(edit)), ...restored] };
  });

export type Restriction = "required" | "forbidden" | "free";

/** The column counts from 1. */
export function restrict(column: number, restriction: Restriction) {
  const description = current.peek()?.description;
  const listed = (source: Source, name: "required" | "forbidden") => [
    ...source[name].filter((other) => other !== column),
    ...(name === restriction ? [column] : []),
  ];
  return adjust(
    (source) => ({ required: listed(source, "required"), forbidden: listed(source, "forbidden") }),
    description && `${columnName(description, column - 1)} cannot be ${restriction}. `,
  );
}

export const setGoal = (goal: Goal | undefined) => adjust(() => ({ goal }));

export const freeAll = () => adjust(() => ({ required: [], forbidden: [] }));

function runWith(algorithm: string, staged?: Settings) {
  setChosen(true);
  // Playing would end slow motion, where the next algorithm is to be watched too.
  if (!(isSlow.peek() && isGeneticAlgorithm(algorithm))) begin(algorithm);
  return changeSettings(({ seed = 1 }) => ({ ...staged, algorithm, seed }));
}

export const resetTo = (algorithm: string) => runWith(algorithm);

/** Coming back to the algorithm of the opening, or of a lesson, brings back its settings. */
export function chooseAlgorithm(algorithm: string) {
  const source = current.peek()?.source;
  const staged = lesson.peek()?.setup ?? (source && isOpening(source) ? OPENING : undefined);
  // Presolve alone solves most homework, and would leave no tree to show.
  if (algorithm === "exact" && showsWorking(algorithm)) return runWith(algorithm, { presolve: false });
  return runWith(algorithm, staged?.settings.algorithm === algorithm ? staged.settings : undefined);
}

export function drawAnotherSeed() {
  play();
  return changeSettings(({ seed: _, ...others }) => others);
}
