// The public files' layouts, read without Coverlab's help, so that every cover gets an independent check.

/** @typedef {{ rows: number, costs: number[], columns: number[][] }} Problem Rows count from 0. */

/** @type {(text: string) => number[]} */
const numbers = (text) => text.trim().split(/\s+/).map(Number);

/** @type {(text: string) => string[][]} The words of each line that is no comment. */
const lines = (text) =>
  text
    .split("\n")
    .filter((line) => line.trim() && !/^(c\b|\*)/.test(line))
    .map((line) => line.trim().split(/\s+/));

/** @type {(rows: number[][], costs: number[]) => Problem} Each row lists its columns, counted from 1. */
export function fromRows(rows, costs) {
  const columns = costs.map(() => []);
  for (const [row, listed] of rows.entries()) for (const column of listed) columns[column - 1].push(row);
  return { rows: rows.length, costs, columns };
}

/** @type {(count: number | string) => number[]} */
const ones = (count) => Array(Number(count)).fill(1);

/** @type {(text: string) => (count: number) => number[]} Gives the next so many numbers. */
function reader(text) {
  let [all, at] = [numbers(text), 0];
  return (count) => all.slice(at, (at += count));
}

/** @type {Record<string, (text: string) => Problem>} */
export const PARSERS = {
  orlib(text) {
    const take = reader(text);
    const [rows, count] = take(2);
    const costs = take(count);
    return fromRows(
      Array.from({ length: rows }, () => take(take(1)[0])),
      costs,
    );
  },
  steiner(text) {
    const take = reader(text);
    const [count, rows] = take(2);
    return fromRows(
      Array.from({ length: rows }, () => take(3)),
      ones(count),
    );
  },
  rail(text) {
    const take = reader(text);
    const [rows, count] = take(2);
    const all = Array.from({ length: count }, () => [take(1)[0], take(take(1)[0]).map((row) => row - 1)]);
    return { rows, costs: all.map(([cost]) => cost), columns: all.map(([, listed]) => listed) };
  },
  sets(text) {
    const [[rows], ...all] = text.trim().split("\n").map(numbers);
    return { rows, costs: all.map((line) => line[0]), columns: all.map((line) => line.slice(1)) };
  },
  lines(text) {
    const columns = text.trim().split("\n").map(numbers);
    return { rows: new Set(columns.flat()).size, costs: ones(columns.length), columns };
  },
  hs(text) {
    const [header, ...rows] = lines(text);
    return fromRows(
      rows.map((row) => row.map(Number)),
      ones(header[2]),
    );
  },
  dimacs(text) {
    const [header, ...edges] = lines(text);
    return fromRows(
      edges.map((edge) => edge.slice(1).map(Number)),
      ones(header[2]),
    );
  },
  ds(text) {
    const [header, ...edges] = lines(text);
    const rows = ones(header[2]).map((_, vertex) => [vertex + 1]);
    for (const [a, b] of edges.map((edge) => edge.map(Number))) {
      rows[a - 1].push(b);
      rows[b - 1].push(a);
    }
    return fromRows(rows, ones(header[2]));
  },
  mps(text) {
    const section = (name) => lines(new RegExp(`^${name}\\s*\\n(.*?)^\\S`, "ms").exec(text)[1]);
    const named = section("ROWS").filter(([kind]) => kind !== "N");
    const rows = new Map(named.map(([, name], row) => [name, row]));
    const columns = new Map();
    for (const [name, ...pairs] of section("COLUMNS").filter(([, word]) => word !== "'MARKER'")) {
      const column = columns.get(name) ?? { cost: 0, rows: [] };
      columns.set(name, column);
      for (let at = 0; at < pairs.length; at += 2) {
        if (rows.has(pairs[at])) column.rows.push(rows.get(pairs[at]));
        else column.cost = Number(pairs[at + 1]);
      }
    }
    const all = [...columns.values()];
    return { rows: rows.size, costs: all.map(({ cost }) => cost), columns: all.map((column) => column.rows) };
  },
};
