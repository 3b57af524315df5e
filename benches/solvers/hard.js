// The three families that are still hard, natively and on one thread, beside the record holders.

import { hardFiles, problemOf } from "./files.js";
import { asFile, sparse } from "./generated.js";
import { native } from "./ours.js";
import { mean, percent, row, table, time } from "./report.js";

const LIMIT = 10;
const ABLATION_LIMIT = 5;
/** Two individuals, and no offspring that owes anything to a second parent. */
const WITHOUT_RECOMBINATION = "--population 2 --reproduction 0 --crossover 0 --mutation 1 --graft=off";

/** @type {() => [string, import("./files.js").HardFile[]][]} */
function families() {
  const all = hardFiles();
  return [...new Set(all.map(({ family }) => family))].map((name) => [
    name,
    all.filter(({ family }) => family === name),
  ]);
}

/** @type {() => void} */
export function hard() {
  const peers = ["Root", "NuSC", "pycft"];
  table(`Costs after ${time(LIMIT)}`, "file", "best known", "`memetic`", ...peers);
  for (const [family, all] of families()) {
    const lines = all.map((file) => {
      const { cost } = native(file, problemOf(file), `--seed 1 --time-limit ${LIMIT}`);
      const costs = [cost, ...peers.map((peer) => file.records[peer])];
      row(file.name, file.best, ...costs.map((cost) => cost || ""));
      return costs.map((cost) => cost / file.best - 1);
    });
    const means = lines[0].map((_, solver) => mean(lines.map((line) => line[solver])));
    row(
      `**${family}**, mean above`,
      "",
      ...means.map((share) => (Number.isNaN(share) ? "" : percent(share))),
    );
  }
  const problem = sparse(1_000_000, 300_000, 3);
  const file = asFile(problem);
  const [ours, greedy] = ["memetic", "greedy"].map(
    (name) => native(file, problem, `--algorithm ${name} --seed 1 --time-limit ${LIMIT}`).cost,
  );
  console.log(
    `\n1,000,000 × 300,000, three columns to a row: ${ours}, which is ${percent(1 - ours / greedy)} below greedy's ${greedy}.`,
  );
}

/** @type {() => void} */
export function recombination() {
  const headings = ["`memetic`", "without recombination", "files where it is cheaper", "equal", "dearer"];
  table(`Mean cost above the best known after ${time(ABLATION_LIMIT)}`, "family", ...headings);
  for (const [family, all] of families()) {
    const pairs = all.map((file) => {
      const [problem, flags] = [problemOf(file), `--seed 1 --patience 0 --time-limit ${ABLATION_LIMIT}`];
      const above = (given) => native(file, problem, given).cost / file.best - 1;
      return { name: file.name, costs: [above(flags), above(`${flags} ${WITHOUT_RECOMBINATION}`)] };
    });
    const [cheaper, equal, dearer] = [-1, 0, 1].map((sign) =>
      pairs.filter(({ costs }) => Math.sign(costs[0] - costs[1]) === sign),
    );
    const means = [0, 1].map((side) => percent(mean(pairs.map(({ costs }) => costs[side]))));
    row(family, ...means, cheaper.length, equal.length, dearer.map(({ name }) => name).join(", ") || 0);
  }
}
