// Markdown tables, and the statistics in them.

/** @type {(...cells: (string | number)[]) => void} */
export const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);

/** @type {(title: string, ...headings: string[]) => void} */
export function table(title, ...headings) {
  console.log(`\n### ${title}\n`);
  row(...headings);
  row(...headings.map(() => "---"));
}

/** @type {(count: number) => number[]} */
export const oneTo = (count) => Array.from({ length: count }, (_, index) => index + 1);

/** @type {(values: number[]) => number} */
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** @type {(values: number[]) => number} */
export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** @type {<Item>(items: Item[], holds: (item: Item) => boolean) => string} */
export const howMany = (items, holds) => `${items.filter(holds).length} of ${items.length}`;

/** @type {(share: number) => string} */
export const percent = (share) => (Number.isFinite(share) ? `${(100 * share).toFixed(2)}%` : "no cover");

/** @type {(seconds: number) => string} */
export function time(seconds) {
  if (!Number.isFinite(seconds)) return "never";
  return seconds < 1 ? `${(1e3 * seconds).toFixed(seconds < 0.01 ? 1 : 0)} ms` : `${seconds.toFixed(1)} s`;
}

/** @type {(ratio: number) => string} */
export const times = (ratio) => `${ratio.toFixed(ratio < 10 ? 2 : 0)}×`;
