// Problems that the benchmark makes itself, from a seeded generator of its own.

import { mkdirSync, writeFileSync } from "node:fs";
import { fromRows } from "./parse.js";

/** @typedef {import("./parse.js").Problem} Problem */

/** @type {() => (limit: number) => number} Whole numbers below a limit. */
export function generator() {
  let state = 1;
  return (limit) => (state = (state * 48_271) % 2_147_483_647) % limit;
}

/** @type {(points: number, inReach: number, highestCost: number) => Problem} Every point is a site too. */
export function siting(points, inReach, highestCost) {
  const below = generator();
  const places = Array.from({ length: points }, () => [below(1e6) / 1e6, below(1e6) / 1e6]);
  const radius = Math.sqrt(inReach / points / Math.PI);
  const near = ([x, y]) =>
    places.flatMap((other, row) => (Math.hypot(other[0] - x, other[1] - y) <= radius ? [row] : []));
  return { rows: points, costs: places.map(() => 1 + below(highestCost)), columns: places.map(near) };
}

/** @type {(rows: number, columns: number, perRow: number) => Problem} */
export function sparse(rows, columns, perRow) {
  const below = generator();
  function row() {
    const chosen = new Set();
    while (chosen.size < perRow) chosen.add(1 + below(columns));
    return [...chosen];
  }
  return fromRows(Array.from({ length: rows }, row), Array(columns).fill(1));
}

/** @type {(side: number) => Problem} A grid of triangles, in which a vertex covers itself and its neighbours. */
export function mesh(side) {
  const below = generator();
  const columns = Array.from({ length: side * side }, (_, vertex) => [vertex]);
  const join = (a, b) => {
    columns[a].push(b);
    columns[b].push(a);
  };
  for (let corner = 0; corner < side * (side - 1); corner++) {
    if (corner % side === side - 1) continue;
    join(corner, corner + 1);
    join(corner, corner + side);
    if (below(2)) join(corner, corner + side + 1);
    else join(corner + 1, corner + side);
  }
  return { rows: columns.length, costs: columns.map(() => 1), columns };
}

/** @type {(problem: Problem) => import("./files.js").File} Writes it for the command line. */
export function asFile({ rows, costs, columns }) {
  const path = `target/bench/generated-${rows}.txt`;
  const lines = columns.map((listed, column) =>
    [costs[column], listed.length, ...listed.map((row) => row + 1)].join(" "),
  );
  mkdirSync("target/bench", { recursive: true });
  writeFileSync(path, `${rows} ${costs.length}\n${lines.join("\n")}\n`);
  return { name: "generated", path, format: "rail", best: Number.NaN };
}
