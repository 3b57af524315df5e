// The words for what changes an offspring after its operator.

import type { Stage } from "../../../wasm/coverlab";

export const STAGE_NAMES: Record<Exclude<Stage, "operator">, string> = {
  mutation: "mutation",
  reprice: "re-pricing",
  repair: "repair",
  localSearch: "local search",
  dropRedundant: "pruning",
  graft: "grafting",
};

/** What each stage sets out to do. */
export const AIMS: typeof STAGE_NAMES = {
  mutation: "gives each gene its own chance to flip",
  reprice: "keeps part of the child, prices the open rows afresh and covers them",
  repair: "covers each open row by the best bargain",
  localSearch: "swaps columns in search of a cheaper cover",
  dropRedundant: "drops the columns that others make needless",
  graft: "takes a parent's columns wherever they do the same work for less",
};
