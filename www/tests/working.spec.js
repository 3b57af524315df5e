// The working of greedy, the bound and the tree, checked as a student would check it.

import { expectNoFault } from "./support/axe.js";
import { expect, test } from "./support/lab.js";

const HOMEWORK = "A = {1, 2, 3} cost 6\nB = {3, 4} cost 3\nC = {1, 2} cost 5\nD = {4} cost 2";
const cellsOf = (lab) =>
  lab
    .view("working")
    .locator("tbody tr")
    .evaluateAll((lines) => lines.map((line) => [...line.cells].map((cell) => cell.textContent)));

async function work(lab, algorithm) {
  await lab.open();
  await lab.drop(lab.file("homework.txt", HOMEWORK));
  await expect(lab.size).toHaveText("4 × 4");
  await lab.choose(algorithm);
  await lab.view("working").waitFor();
  await expect(lab.button("Play")).toBeVisible();
  await expect(lab.generation).toHaveText("0");
}

test("greedy shows every set's cost, new elements and ratio at each pick, forward and back", async ({
  lab,
  page,
}) => {
  await work(lab, "greedy");
  const first = [
    ["A", "6", "1, 2, 3", "6 / 3 = 2"],
    ["B", "3", "3, 4", "3 / 2 = 1.5"],
    ["C", "5", "1, 2", "5 / 2 = 2.5"],
    ["D", "2", "4", "2 / 1 = 2"],
  ];
  expect(await cellsOf(lab)).toEqual(first);
  await lab.press("Step");
  await expect(lab.view("working")).toContainText("So far: B, for 3 in all. Pick 2 takes C");
  expect((await cellsOf(lab)).map((cells) => cells[3])).toEqual(["6 / 2 = 3", "–", "5 / 2 = 2.5", "–"]);
  await expect(lab.view("working").getByRole("row", { name: /taken at pick 1/ })).toHaveCSS("opacity", "1");
  await expectNoFault(page, "greedy");
  await lab.press("Back");
  await expect.poll(() => cellsOf(lab)).toEqual(first);
  await lab.press("Play");
  expect(await lab.finish()).toBe(8);
  await lab.press("Restart");
  await expect(lab.generation).toHaveText("0");
  await expect(lab.button("Play")).toBeVisible();
});

test("the figures of the bound add up, and prove no more than the optimum", async ({ lab, page }) => {
  await work(lab, "lagrangian");
  await lab.press("Play");
  expect(await lab.finish()).toBe(8);
  const prices = (await page.getByRole("list", { name: "Prices" }).locator("b").allTextContents()).map(
    Number,
  );
  const sets = [
    [6, 0, 1, 2],
    [3, 2, 3],
    [5, 0, 1],
    [2, 3],
  ];
  const sum = (values) => values.reduce((a, b) => a + b, 0);
  const overpaid = sum(
    sets.map(([cost, ...rows]) => Math.max(0, sum(rows.map((row) => prices[row])) - cost)),
  );
  const [, ...shown] = /less than ([\d.]+) − ([\d.]+) = ([\d.]+\d|\d)/.exec(
    await lab.view("working").textContent(),
  );
  [sum(prices), overpaid, sum(prices) - overpaid].forEach(
    (value, at) => void expect(Number(shown[at])).toBeCloseTo(value, 6),
  );
  expect(Math.ceil(sum(prices) - overpaid - 1e-9)).toBe(8);
  await expectNoFault(page, "the bound");
});

test("the tree gives each node's decision, bound and end, and each branch has both halves", async ({
  lab,
  page,
}) => {
  await lab.open("#v=2&algorithm=exact&recipe=steiner,points:9");
  await expect(lab.view("working")).toContainText("Press Step");
  await lab.press("Step");
  await expect(lab.view("working").getByRole("listitem")).toContainText(["The root. Bound 3"]);
  await lab.press("Play");
  expect(await lab.finish()).toBe(5);
  const nodes = await lab.view("working").locator("li > div").allTextContents();
  const counted = (pattern) => nodes.filter((text) => pattern.test(text)).length;
  expect(nodes).toHaveLength(await lab.read("generation"));
  expect(counted(/so it branches/)).toBeGreaterThan(1);
  expect([counted(/Take column/), counted(/Leave out column/)]).toEqual(
    Array(2).fill(counted(/so it branches/)),
  );
  expect(counted(/Cut:|so it ends here/)).toBe(counted(/so it branches/) + 1);
  await expectNoFault(page, "the tree");
});

test("a click on a node shows prices that add up to its bound", async ({ lab, page }) => {
  await lab.open("#v=2&algorithm=exact&presolve=false&recipe=steiner,points:15");
  await lab.press("Play");
  await lab.finish();
  const bounds = lab.view("working").getByRole("button", { name: /^Bound/ });
  expect(await bounds.count()).toBeGreaterThan(5);
  const sum = (values) => values.reduce((a, b) => a + Number(b), 0);
  for (const bound of (await bounds.all()).slice(0, 6)) {
    await bound.click();
    const proof = bound.locator("xpath=../../section");
    const [, taken = 0] = /taken already costs (\d+)/.exec(await proof.textContent()) ?? [];
    const prices = await proof.getByRole("list").locator("b").allTextContents();
    const overpaid = (await cellsOf(lab)).map(([, cost, paid]) =>
      Math.max(0, sum(paid.split(" = ")[0].split(" + ")) - cost),
    );
    expect(Number(taken) + sum(prices) - sum(overpaid)).toBeCloseTo(
      Number((await bound.textContent()).slice(6)),
      5,
    );
  }
  await expect(lab.view("working")).not.toContainText(/some row|settle/);
  await expectNoFault(page, "a node's prices");
});

/** Steiner's triples on nine points, as sets of named lines. Presolve takes the set before them, so all is renumbered. */
const TRIPLES = "ABC DEF GHI ADG BEH CFI AEI BFG CDH AFH BDI CEG".toLowerCase().split(" ");
const POINTS = [..."ABCDEFGHI"];
const linesOf = (point) => TRIPLES.filter((triple) => triple.includes(point.toLowerCase()));
const STEINER = ["Z = {far, away}", ...POINTS.map((point) => `${point} = {${linesOf(point).join(", ")}}`)];

test("a cut names an element that is open at its node, and none of whose sets would do", async ({ lab }) => {
  await lab.open("#v=2&algorithm=exact&seed=1&presolve=true&recipe=tiny");
  await lab.drop(lab.file("steiner.txt", STEINER.join("\n")));
  await expect(lab.view("working")).toContainText("taken Z");
  await lab.press("Play");
  expect(await lab.finish()).toBe(6);
  // Each cut's words, and those of the nodes above it.
  const cuts = await lab
    .view("working")
    .locator("li > div", { hasText: "left for" })
    .evaluateAll((all) => {
      const path = (node) =>
        node ? `${path(node.parentElement.closest("li"))} ${node.firstChild.textContent}` : "";
      return all.map((cut) => [cut.textContent, path(cut.parentElement)]);
    });
  expect(cuts.length).toBeGreaterThan(0);
  const choices = Array.from({ length: 2 ** 9 }, (_, bits) => POINTS.filter((_, at) => (bits >> at) & 1));
  const covers = choices.filter((choice) => new Set(choice.flatMap(linesOf)).size === TRIPLES.length);
  for (const [words, path] of cuts) {
    const named = (verbs) => [...path.matchAll(verbs)].flatMap(([, sets]) => sets.split(", "));
    const [taken, left] = [named(/(?:Take|Forced:) ([A-I, ]+)\./g), named(/Leave out ([A-I])\./g)];
    const [, element, best] = /left for element (\w+), .* (\d+)\./.exec(words);
    expect(TRIPLES).toContain(element);
    expect(taken.flatMap(linesOf), words).not.toContain(element);
    const within = covers.filter(
      (cover) => taken.every((set) => cover.includes(set)) && !left.some((set) => cover.includes(set)),
    );
    expect(1 + Math.min(...within.map(({ length }) => length)), words).toBeGreaterThanOrEqual(Number(best));
  }
});
