// The three families that are still hard, natively and on one thread, beside the record holders.

import { hardFiles, problemOf } from "./files.js";
import { asFile, mesh, sparse } from "./generated.js";
import { native } from "./ours.js";
import { mean, oneTo, percent, row, table, time } from "./report.js";

const LIMIT = 10;
const ABLATION_LIMIT = 5;
const ABLATION_SEEDS = 3;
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

/** @type {(file: import("./files.js").File, problem: import("./parse.js").Problem) => number[]} The mean cost with it, and without. */
const ablate = (file, problem) =>
  ["--algorithm memetic", WITHOUT_RECOMBINATION].map((given) => {
    const flags = (seed) => `--seed ${seed} --patience 0 --time-limit ${ABLATION_LIMIT} ${given}`;
    return mean(oneTo(ABLATION_SEEDS).map((seed) => native(file, problem, flags(seed)).cost));
  });

/** @type {() => void} */
export function recombination() {
  const headings = ["`memetic`", "without recombination", "files where it is cheaper", "equal", "dearer"];
  table(`Mean cost above the best known after ${time(ABLATION_LIMIT)}, three seeds`, "family", ...headings);
  for (const [family, all] of families()) {
    const pairs = all.map((file) => ({
      name: file.name,
      costs: ablate(file, problemOf(file)).map((cost) => cost / file.best - 1),
    }));
    const [cheaper, equal, dearer] = [-1, 0, 1].map((sign) =>
      pairs.filter(({ costs }) => Math.sign(costs[0] - costs[1]) === sign).map(({ name }) => name),
    );
    const means = [0, 1].map((side) => percent(mean(pairs.map(({ costs }) => costs[side]))));
    row(family, ...means, cheaper.join(", ") || 0, equal.length, dearer.join(", ") || 0);
  }
  const problem = mesh(500);
  const [cost, without] = ablate(asFile(problem), problem).map(Math.round);
  console.log(`\nDominating a mesh of 250,000 vertices: ${cost}, and ${without} without recombination.`);
}
