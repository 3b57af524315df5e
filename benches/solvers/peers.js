// The other solvers. Their times leave out building the model, as ours leave out parsing.

import { execFileSync } from "node:child_process";
import loadHighs from "highs";
import { checkedCost, checkedValue } from "./files.js";

/** @typedef {import("./files.js").Problem} Problem */

const highs = await loadHighs();

/**
 * `seconds` is its whole time, and `found` the time until it had that cost.
 * @type {(solver: "cft" | "gls" | "highs", problem: Problem, limit: number) =>
 *   { cost: number, seconds: number, found: number, optimal: boolean, bound: number | null }}
 */
export function python(solver, problem, limit) {
  const words = ["benches/solvers/peers.py", solver, String(limit)];
  const output = execFileSync(process.env.COVERLAB_PYTHON, words, { input: JSON.stringify(problem) });
  const { columns, ...result } = JSON.parse(output);
  if (columns.length === 0) return { cost: problem.goal?.budget ? 0 : Infinity, ...result };
  return {
    cost: problem.goal ? checkedValue(problem, columns) : checkedCost(problem, { columns }),
    ...result,
  };
}

/** @type {(problem: Problem, isWhole: boolean) => string} */
function programme({ rows, costs, columns }, isWhole) {
  const names = costs.map((_, column) => `x${column + 1}`);
  const byRow = Array.from({ length: rows }, () => []);
  for (const [column, list] of columns.entries())
    for (const row of new Set(list)) byRow[row].push(names[column]);
  const objective = names.map((name, column) => `${costs[column]} ${name}`).join("\n+ ");
  const constraints = byRow.map((list) => `${list.join("\n+ ")} >= 1`).join("\n");
  return `Minimize\n${objective}\nSubject To\n${constraints}\n${isWhole ? `Binary\n${names.join("\n")}\n` : ""}End\n`;
}

/** @type {(problem: Problem) => number} */
export const linearOptimum = (problem) => highs.solve(programme(problem, false)).ObjectiveValue;

/**
 * HiGHS as wasm. It reads its model inside the timed call, and does not tell when it found its cover.
 * @type {(problem: Problem, limit: number) => { cost: number, seconds: number, optimal: boolean }}
 */
export function mip(problem, limit) {
  const model = programme(problem, true);
  const start = performance.now();
  const solution = highs.solve(model, { time_limit: limit, mip_rel_gap: 0 });
  const seconds = (performance.now() - start) / 1e3;
  const chosen = Object.entries(solution.Columns).filter(([, column]) => column.Primal > 0.5);
  const columns = chosen.map(([name]) => Number(name.slice(1)));
  const cost = Number.isFinite(solution.ObjectiveValue) ? checkedCost(problem, { columns }) : Infinity;
  return { cost, seconds, optimal: solution.Status === "Optimal" };
}
