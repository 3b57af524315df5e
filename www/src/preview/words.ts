// The layout's terms and the columns' roles, in words that need no notation.

import type { Part, Role, Term } from "../../wasm/coverlab";

/** A short mark to stand under a word, and a line for the menu. */
export const TERMS: Record<Term, readonly [mark: string, text: string]> = {
  rows: ["rows", "how many things to cover"],
  columns: ["sets", "how many sets"],
  vertices: ["vertices", "how many vertices"],
  edges: ["edges", "how many edges"],
  costs: ["cost", "all the costs"],
  matrix: ["matrix", "a matrix of 0 and 1"],
  universe: ["element", "a line of all the elements"],
  line: ["skipped", "a line to skip"],
  _: ["skipped", "a word to skip"],
  name: ["name", "its name"],
  cost: ["cost", "its cost"],
  weight: ["weight", "its weight"],
  times: ["times", "how often to cover it"],
  size: ["size", "its list's length"],
  items: ["item", "its list"],
  item: ["item", "one item"],
  pairs: ["item", "its list, skipping every second word"],
  from: ["from", "one end"],
  to: ["to", "the other end"],
  x: ["x", "x"],
  y: ["y", "y"],
  lat: ["lat", "latitude"],
  lon: ["lon", "longitude"],
  radius: ["radius", "its radius"],
};

export const PARTS: Record<NonNullable<Part["record"]> | "once", string> = {
  once: "once",
  column: "for each set",
  row: "for each thing to cover",
  vertex: "for each vertex",
  edge: "for each edge",
  point: "for each point",
  site: "for each site",
};

export const ROLES: Record<Role, string> = {
  name: "name",
  set: "set",
  element: "thing to cover",
  cost: "cost",
  weight: "weight",
  times: "times to cover",
  x: "x",
  y: "y",
  lat: "latitude",
  lon: "longitude",
  radius: "radius",
  from: "from",
  to: "to",
  distance: "distance",
  required: "required",
  forbidden: "forbidden",
  allowed: "may be chosen",
  mark: "whether it covers, or is a site",
  ignore: "left out",
};
