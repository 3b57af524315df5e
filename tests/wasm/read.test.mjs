import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import init, { Instance } from "../../pkg/coverlab.js";

const file = (path) => readFileSync(new URL(path, import.meta.url));
const brought = (name) => file(`../fixtures/brought/${name}`);
await init({ module_or_path: file("../../pkg/coverlab_bg.wasm") });

function refusal(bytes, options) {
  try {
    Instance.parse(bytes, options);
  } catch (error) {
    return error;
  }
  assert.fail("the file was read");
}

test("an instance says what was understood, and its alternatives read", () => {
  const bytes = brought("sets-down-side-no-costs.csv");
  const [other] = Instance.parse(bytes).alternatives;
  assert.equal(
    Instance.parse(bytes, other.options).summary,
    "Choose among 7 sets (Alder, Birch, …) to cover 6 things (ash, bay, …); every cost is 1.",
  );
  assert.deepEqual(Instance.parse(brought("braces.txt")).alternatives, []);
});

test("an error's choices give a radius, or leave rows out", () => {
  const bytes = brought("distances.csv");
  const asked = refusal(bytes);
  assert.deepEqual([asked.kind, asked.choices[0].options.radius], ["noRadius", 5]);
  const [drop] = refusal(bytes, { radius: 4 }).choices;
  assert.deepEqual(Instance.parse(bytes, drop.options).rowNames, ["ash", "cove", "dale", "ford"]);
  assert.equal(Instance.parse(bytes, { radius: 4, dropUncovered: true }).rows, 4);
  assert.equal(refusal(brought("ampl.dat")).kind, "unrecognised");
});

test("sites come as a second file, and stay in the choices", () => {
  const [points, sites] = [Buffer.from("lat,lon\n51.51,-0.11\n"), file("../fixtures/points.csv")];
  const instance = Instance.parse(points, refusal(points, { sites }).choices[0].options);
  assert.deepEqual([instance.rows, instance.columns, instance.format], [1, 4, "points"]);
  assert.match(refusal(points, { sites: "points.csv" }).message, /sites must be a Uint8Array/);
});

test("deep brackets are refused before the stack runs out", () => {
  assert.equal(refusal(Buffer.from("[".repeat(1e6))).kind, "tooLarge");
});

test("an option that is undefined is not given", () => {
  const instance = Instance.parse(file("../fixtures/inputs/orlib.txt"), {
    format: "orlib",
    unitCosts: undefined,
  });
  assert.match(instance.summary, /costs run from/);
});

test("a guess has a layout that can be corrected and given back", () => {
  const bytes = brought("lines-no-header.dat");
  const guess = Instance.parse(bytes);
  assert.deepEqual([guess.guessed, guess.layout], [true, "column: items"]);
  const stated = Instance.parse(bytes, { layout: "row: items" });
  assert.deepEqual([stated.guessed, stated.rows, stated.columns], [false, 6, 7]);
  assert.equal(Instance.parse(brought("braces.txt")).layout, null);
  assert.match(refusal(bytes, { layout: "row: cost" }).message, /the layout is wrong/);
});

test("a graph is asked what it is for", () => {
  const bytes = file("../fixtures/stated/metis.graph");
  const [cover] = refusal(bytes).choices;
  assert.equal(cover.options.graph, "vertexCover");
  assert.equal(Instance.parse(bytes, cover.options).rows, 22);
  assert.equal(Instance.parse(bytes, { graph: "dominatingSet" }).rows, 12);
});

test("a name in two Unicode spellings is one name", () => {
  const instance = Instance.parse(
    new TextEncoder().encode('{"A": ["caf\u00e9", "\u6771"], "B": ["cafe\u0301"]}'),
  );
  assert.deepEqual(instance.rowNames, ["caf\u00e9", "\u6771"]);
});
