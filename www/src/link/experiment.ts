// The parts of a link that describe an experiment. docs/experiments.md lists them, and the solver judges them.

import type { Settings } from "../engine/source";

export type ExperimentAxis = "generation" | "evaluations";

/** What to compare. The arms share the instance and the settings on the page, whose seed is the first. */
export interface Plan {
  /** Each arm's own settings: `selection:rank;selection:tournament,elites:0`. */
  arms?: string | undefined;
  /** In place of `arms`, one setting and its values: `population:10,40,160`. */
  vary?: string | undefined;
  seeds?: string | number | undefined;
  /** The limit is one of these two. */
  generations?: string | number | undefined;
  evaluations?: string | number | undefined;
  /** What the charts show progress by. */
  axis?: ExperimentAxis | undefined;
}

/** Gives the experiment if there is one, and the parameters that are not its own. */
export function readPlan(parameters: Record<string, string>): [Plan | undefined, Record<string, string>] {
  const { arms, vary, seeds, generations, evaluations, axis, ...others } = parameters;
  if (axis !== undefined && axis !== "generation" && axis !== "evaluations")
    throw new Error(`axis can only be generation or evaluations, but is "${axis}"`);
  if ((arms ?? vary ?? seeds ?? generations ?? evaluations ?? axis) === undefined) return [undefined, others];
  if ((arms === undefined) === (vary === undefined))
    throw new Error("its experiment needs either arms or vary, to say what it compares");
  return [{ arms, vary, seeds, generations, evaluations, axis }, others];
}

/** All that decides an experiment's numbers on one instance, as the solver takes it. */
export const pairsOf = (settings: Settings, { axis: _, ...plan }: Plan) =>
  Object.entries({ ...settings, ...plan })
    .flatMap(([name, value]): [string, string][] => (value === undefined ? [] : [[name, String(value)]]))
    .sort();
