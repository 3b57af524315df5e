// What the page calls the settings and their options, and which operators a run uses.

import type { Catalogue, Member, Operator, Operators, Settings, Snapshot } from "../wasm/coverlab";

type Values = Required<Settings>;

/** Whether it is of the textbook's variation, which breeds in pairs. */
export const isPaired = (operator: Operator) => !["reproduction", "crossover", "mutation"].includes(operator);

/** The options of each choice, as the settings offer them. */
export const OPTIONS = {
  selection: { roulette: "roulette", rank: "linear rank", tournament: "tournament" },
  variation: { paper: "paper", textbook: "textbook" },
  recombination: {
    auto: "auto",
    equation4: "equation 4",
    onePoint: "one-point",
    twoPoint: "two-point",
    uniform: "uniform",
  },
  replacement: { plus: "plus", generational: "generational", steadyState: "steady state" },
  penaltyRule: { flat: "flat", perRow: "per row" },
} satisfies { [Name in keyof Values]?: Record<Values[Name] & string, string> };

export function optionText(setting: string, option: string) {
  const texts: Record<string, Record<string, string>> = {
    ...OPTIONS,
    operator: { builtIn: "built-in", own: "your own" },
  };
  return texts[setting]?.[option] ?? option;
}

/** Such as "tournament size 2".  */
export function settingText({ settings }: Catalogue, name: string, value: unknown) {
  if (name === "algorithm") return String(value);
  const title = settings.find((setting) => setting.name === name)?.title ?? name;
  const text = { true: "on", false: "off" }[String(value)] ?? optionText(name, String(value));
  return `${title.toLowerCase()} ${text}`;
}

export const selectionName = ({ selection, tournamentSize }: Values) =>
  selection === "tournament" ? `tournament of ${tournamentSize}` : OPTIONS.selection[selection];

/** What a non-cover pays: "M", or "3M" for three rows. */
export const chargeText = ({ charges }: Member) => (charges === 1 ? "M" : `${charges}M`);

/** Whether this step of the run is the reader's own function. */
export const isOwn = ({ population }: Snapshot, step: keyof Operators) =>
  population?.own.includes(step) ?? false;
