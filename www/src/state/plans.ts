// A plan's arms as lists that a form can edit, and the plans that the page suggests.

import type { Catalogue, Setting, Settings as Values } from "../../wasm/coverlab";
import type { Plan } from "../link/experiment";

export const LETTERS = [..."ABCDEF"];
export const USUAL = { seeds: 20, generations: 200, evaluations: 20_000 };

export type Comparable = Pick<Setting, "label" | "help" | "kind"> & { name: string };
export type Change = readonly [name: string, value: string];
/** An arm's own settings. */
export type Arm = readonly Change[];

const partsOf = (list: string) => list.split(",").flatMap((part) => part.trim() || []);

function changeIn(text: string): Change {
  const [, name = text, value = ""] = /^(.*?)[:=](.*)$/.exec(text) ?? [];
  return [name.trim(), value.trim()];
}

export const variedIn = ({ vary }: Plan) => (vary === undefined ? undefined : changeIn(vary)[0]);

export function armsOf({ arms = "", vary }: Plan): Arm[] {
  if (vary === undefined) return arms.split(";").map((arm) => partsOf(arm).map(changeIn));
  const [name, values] = changeIn(vary);
  return partsOf(values).map((value) => [[name, value]]);
}

/** A typed separator would split the value. As a space, it gets the solver's refusal instead. */
const whole = (value: string) => value.replace(/[,;]/g, " ").trim() || "?";

export const listing = (arms: readonly Arm[]): Plan => ({
  arms: arms.map((arm) => arm.map(([name, value]) => `${name}:${whole(value)}`).join(",")).join(";"),
  vary: undefined,
});

export const varying = (name: string, values: readonly string[]): Plan => ({
  arms: undefined,
  vary: `${name}:${values.map(whole).join(",")}`,
});

/** Only an experiment and the page know this setting. */
export const OPERATOR: Comparable = {
  name: "operator",
  label: "Operator",
  help: "The textbook's steps as the settings have them, or your own code in their place.",
  kind: { type: "choice", options: ["builtIn", "own"] },
};

export const COMPARISON: Plan = { vary: "operator:builtIn,own", seeds: USUAL.seeds, generations: 50 };

/** Values that are far enough apart to show what these settings do. */
const TELLING: Record<string, readonly (string | number)[]> = {
  algorithm: ["paper", "textbook", "repair"],
  recombination: ["onePoint", "twoPoint", "uniform"],
  tournamentSize: [1, 2, 8],
  mutationRate: [0, "auto", 0.2],
  crossoverRate: [0, 0.9],
  elites: [0, 1],
  penalty: [1, "auto"],
};

/** A count, beside a quarter of it or four times as many. */
const fourfold = (now: number) =>
  (now >= 40 ? [Math.round(now / 4), now] : [now, 4 * now || 100]).map(String);

/** At least two values of a setting that are worth comparing. */
export function valuesToTry({ name, kind }: Comparable, values: Record<string, unknown>): string[] {
  const now = Number(values[name]);
  if (TELLING[name]) return TELLING[name].map(String);
  if (kind.type === "flag") return ["false", "true"];
  if (kind.type === "choice") return kind.options.slice(0, LETTERS.length);
  if (name === "seed") return ["1", "1001"];
  if (kind.type === "number") return ["0.1", "0.5", "0.9"];
  return fourfold(now);
}

/** A first experiment that suits whatever is on the page. */
export function suggestion({ algorithm, population }: Required<Values>, { genetic }: Catalogue): Plan {
  const compared =
    genetic.includes(algorithm) && algorithm !== "memetic"
      ? varying("population", fourfold(population))
      : varying("algorithm", ["repair", algorithm]);
  return { ...compared, seeds: USUAL.seeds, generations: algorithm === "memetic" ? 20 : 100 };
}
