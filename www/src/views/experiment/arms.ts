// How each arm is drawn and named. Its letter and its dashes tell it apart where colour does not.

import type { ArmReport, Quartiles } from "../../../wasm/coverlab";
import type { Key } from "../../draw/legend";
import { measure } from "../../state/measure";
import { number } from "../../text";

const STYLES: readonly Pick<Key, "colour" | "dash">[] = [
  { colour: "cover" },
  { colour: "ink", dash: [7, 3] },
  { colour: "armC", dash: [2, 2] },
  { colour: "armD", dash: [8, 2, 2, 2] },
  { colour: "armE", dash: [4, 4] },
  { colour: "muted", dash: [12, 3] },
];

export const BAND_OPACITY = 0.16;

export const styleOf = (index: number) => STYLES[index] ?? { colour: "muted" };

export const nameOf = ({ letter, label }: ArmReport) => `${letter}: ${label}`;

export const keyOf = (arm: ArmReport, index: number): Key => ({
  label: nameOf(arm),
  mark: "line",
  ...styleOf(index),
});

export const costText = (cost: number | null) => (cost === null ? `no ${measure.peek().fit}` : number(cost));

export const rangeText = ({ lower, upper }: Quartiles, text = costText) =>
  lower === upper ? text(lower) : `${text(lower)} to ${text(upper)}`;
