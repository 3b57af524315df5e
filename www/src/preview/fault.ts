// Why the menus, as they stand, give nothing to accept.

import type { Part, Preview } from "../../wasm/coverlab";
import { sentence } from "../state/notices";
import type { Trial } from "../state/preview";
import { PARTS, TERMS } from "./words";

export const termsFor = (menus: Preview["menus"], record: Part["record"]) =>
  menus.find(([kind]) => kind === record)?.[1] ?? [];

/** A word stays as it is when its part changes kind, and may not suit the new one. */
function stranger(parts: readonly Part[], menus: Preview["menus"]) {
  for (const [index, { record, terms }] of parts.entries()) {
    const term = terms.find((one) => !termsFor(menus, record).includes(one));
    if (!term) continue;
    const menu = `Word ${terms.indexOf(term) + 1} of part ${index + 1}`;
    return `${menu} is “${TERMS[term][1]}”, which cannot come ${PARTS[record ?? "once"]}. Change it or remove it.`;
  }
  return undefined;
}

export function faultOf({ parts, table, rule, seen, failure }: Trial) {
  if (failure || !seen) return failure;
  const { understanding, preview } = seen;
  const odd = parts && stranger(parts, preview.menus);
  if (odd) return odd;
  if (rule.sign && rule.sign !== "<=" && !rule.value.trim()) return "Give the value to compare with.";
  if (/[<>]/.test(rule.sign) && Number.isNaN(Number(rule.value)))
    return `The ${rule.sign === "<=" ? "radius" : "value"} must be a number such as 12 or 2.5, but is “${rule.value}”.`;
  if (understanding.kind === "refused") return sentence(understanding.message);
  // The file was read, but not as the table that the menus stand over.
  if (table && understanding.kind !== "asked" && !preview.hasRoles) return "Say what each column holds.";
  if (understanding.kind === "read" && rule.sign === "<=" && !rule.value.trim() && !seen.hasDistances)
    return "Give the radius.";
  return undefined;
}
