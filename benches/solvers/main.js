// The solvers' benchmarks. `make bench` runs them, and prints Markdown tables.

import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { builds, cores } from "./builds.js";
import { crowds } from "./crowds.js";
import { FOLDER, files } from "./files.js";
import { budgets, curve, goalSteps, goals } from "./goals.js";
import { hard, recombination } from "./hard.js";
import { memory } from "./memory.js";
import { methods } from "./methods.js";
import { designs, graphs, maps } from "./open.js";
import { load, wasm } from "./ours.js";
import { bounds, targets } from "./quality.js";
import { peers, siting } from "./rivalry.js";
import { steps } from "./steps.js";
import { switches } from "./switches.js";

/** @type {() => void} */
function bitsets() {
  const words = ["bench", "--quiet", "--bench", "bitsets", "--", files(/^scpa1$/)[0].path];
  execFileSync("cargo", words, { stdio: "inherit" });
}

/** @type {() => void} */
function python() {
  execFileSync(process.env.COVERLAB_PYTHON, ["benches/solvers/package.py", FOLDER], { stdio: "inherit" });
}

const PARTS = {
  targets,
  hard,
  graphs,
  maps,
  designs,
  recombination,
  methods,
  peers,
  siting,
  budgets,
  goals,
  curve,
  goalSteps,
  crowds,
  python,
  switches,
  bounds,
  builds,
  cores,
  bitsets,
  steps,
  memory,
};
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) throw new Error(`there is no part "${unknown}"; the parts are ${Object.keys(PARTS).join(", ")}`);

console.log(`Node ${process.versions.node}; ${cpus().length} × ${cpus()[0].model}`);
// V8 first compiles wasm quickly and badly, and again once it has run for a while.
for (const file of files(/^(scpa1|sc_4413_0)$/)) {
  for (const algorithm of ["memetic", "exact"]) wasm(load(file), { algorithm, seed: 1 }, 0.5);
}
for (const name of asked.length > 0 ? asked : Object.keys(PARTS)) await PARTS[name]();
