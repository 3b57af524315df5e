// The words for what changes an offspring after its operator.

import type { Stage } from "../../../wasm/coverlab";

export const STAGE_NAMES: Record<Exclude<Stage, "operator">, string> = {
  mutation: "mutation",
  symmetry: "orbit search",
  beam: "beam search",
  span: "span search",
  reprice: "re-pricing",
  repair: "repair",
  localSearch: "local search",
  resume: "resumed search",
  dropRedundant: "pruning",
  graft: "grafting",
};

/** What each stage sets out to do. */
export const AIMS: typeof STAGE_NAMES = {
  mutation: "gives each gene its own chance to flip",
  symmetry: "draws a few symmetries of the matrix, and looks for a cover that they leave unchanged",
  beam: "keeps the most useful columns of the child and its parents, and tries many greedy ways to complete them",
  span: "starts from the best cover, keeps the columns that parent y has too, and searches the rest again",
  reprice: "keeps part of the child, prices the open rows afresh and covers them",
  repair: "covers each open row by the best bargain",
  localSearch: "swaps columns in search of a cheaper cover",
  resume: "sets the child aside and goes on from where the last search ended, which pays on a large cover",
  dropRedundant: "drops the columns that others make needless",
  graft: "takes a parent's columns wherever they do the same work for less",
};
