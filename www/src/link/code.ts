// The part of a link that is a reader's own code. Opening the link only ever shows it.

import { number } from "../text";
import type { Plan } from "./experiment";

/** The most characters of code in a link. */
export const CODE_LIMIT = 4_000;

export const fitsLink = (code: string) => code.length <= CODE_LIMIT;

export function readCode(code: string | undefined) {
  if (code === undefined || fitsLink(code)) return code;
  throw new Error(`its code has ${number(code.length)} characters, and the limit is ${number(CODE_LIMIT)}`);
}

/** Whether it compares the reader's operator with something. */
export const needsCode = ({ arms, vary }: Plan) => /\boperator\s*[:=]/.test(arms ?? vary ?? "");
