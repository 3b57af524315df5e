// Slow motion, the population, going back, comparing, the town, and trying it yourself.

import { ENDLESS, expect, input, numberIn, SHORT, TINY, test } from "./support/lab.js";

/** Presses Next, and gives the new scene's line of pseudocode, words and formula. */
async function next(lab) {
  const narration = lab.page.locator(".narration");
  const before = await narration.textContent();
  await lab.press("Next");
  await expect(narration).not.toHaveText(before);
  await expect(narration).not.toContainText("The wheel spins");
  return scene(lab);
}

const scene = async (lab) => ({
  line: await lab.view("pseudocode").locator("[aria-current]").textContent(),
  words: await lab.summary("slow-motion").textContent(),
  formula: await lab.page.getByTestId("formula").textContent(),
});

test("slow motion tells a real generation, and watching changes nothing", async ({ lab }) => {
  await lab.open(`${ENDLESS}&reproduction=1&crossover=0`);
  await lab.passes(2);
  await lab.goTo(2);
  const unwatched = await lab.moment();
  await lab.goTo(1);
  await lab.press("Slow motion");
  await expect(lab.view("slow-motion")).toContainText("generation 2, offspring 1 of 12");
  const drawn = await scene(lab);
  expect(drawn.line).toContain("draw v");
  expect(drawn.words).toContain("picks reproduction");
  expect(drawn.formula).toMatch(/^v = 0\.\d+ < p₁ = 1$/);

  for (const name of ["x", "y"]) {
    const { line, words, formula } = await next(lab);
    expect(line).toContain("spin the roulette");
    expect(words).toContain(`parent ${name}`);
    const [, from, v, to] = /= ([\d.]+) ≤ v = ([\d.]+) < .* = ([\d.]+)$/.exec(formula).map(Number);
    expect(from <= v && v <= to).toBe(true);
    await expect(lab.view("roulette")).toContainText(`v = ${v.toFixed(4)}`);
  }
  const child = await next(lab);
  expect(child.line).toContain("cut and shift (4)");
  expect(child.words).toContain(`at gene ${/^s = (\d+)/.exec(child.formula)[1]},`);
  expect(child.formula).toMatch(/^s = \d+/);
  const costed = await next(lab);
  expect(costed.line).toContain("+ M if no cover (3)");
  await expect(lab.summary("matrix")).toContainText(
    new RegExp(`offspring: \\d+ columns, cost ${/ = (\d+)$/m.exec(costed.formula)[1]}\\b`),
  );

  await lab.press("To the ranking");
  await expect(lab.summary("slow-motion")).toContainText("24 in all");
  expect((await next(lab)).words).toContain("The worse half leaves");
  await lab.press("Next");
  await expect(lab.view("slow-motion")).toContainText("generation 3, offspring 1 of 12");
  await lab.press("Slow motion");
  await expect.poll(lab.moment).toEqual(unwatched);
});

test("slow motion shows what each improvement changed, on a line of its own", async ({ lab, page }) => {
  // The wheel then stops at once.
  await page.emulateMedia({ reducedMotion: "reduce" });
  const told = [];
  for (const switches of [
    "repair=true&localSearch=true&dropRedundant=true&graft=true",
    "core=true&reprice=true",
  ]) {
    await lab.open(
      `#algorithm=paper&seed=1&population=4&patience=0&recipe=steiner,points:27&${switches}&at=1&step=1.1`,
    );
    await expect(lab.view("slow-motion")).toContainText("offspring 1 of 4");
    do told.push(await next(lab));
    while (!told.at(-1).line.includes("(3)"));
  }
  const stages = told.filter(({ formula }) => /^cost \d+ → \d+, +uncovered rows \d+ → 0$/.test(formula));
  expect(stages.map(({ line, words }) => [line.split(/:? /)[0], words.split(" ")[0]])).toEqual([
    ["repair", "Repair"],
    ["improve", "Local"],
    ["prune", "Pruning"],
    ["graft", "Grafting"],
    ["re-price", "Re-pricing"],
  ]);
});

test("slow motion stays open for another genetic algorithm, and gives way to the others", async ({ lab }) => {
  await lab.open(ENDLESS);
  await lab.passes(0);
  await lab.press("Slow motion");
  await lab.choose("memetic");
  await expect(lab.view("pseudocode")).toContainText("local search");
  await expect(lab.view("slow-motion")).toContainText("generation 1, offspring 1 of");
  await lab.choose("greedy");
  await expect(lab.outcome).toContainText("Stopped");
  await expect(lab.view("slow-motion")).toBeHidden();
});

test("an instance too large to try by hand offers a tiny one", async ({ lab }) => {
  await lab.open(`${SHORT},columns:360`);
  await lab.press("Try it", "Switch to a tiny instance");
  await expect(lab.size).toHaveText("6 × 8");
  await expect(lab.field("Edit cells and costs")).toBeEnabled();
});

test("a drop in the middle of slow motion leaves a running page", async ({ lab }) => {
  await lab.open(ENDLESS);
  await lab.passes(0);
  await lab.press("Slow motion");
  await expect(lab.view("slow-motion")).toContainText("offspring 1 of 12");
  await next(lab);
  await lab.drop(input("table.csv"));
  await expect(lab.size).toHaveText("6 × 8");
  await expect(lab.view("slow-motion")).toBeHidden();
  await expect(lab.best).toHaveText("5");
  await expect(lab.summary("matrix")).toContainText("Café 3, Café 8");
});

test("the population's picture shows diversity drain away, and tallies the operators", async ({ lab }) => {
  await lab.open(SHORT);
  await lab.press("Population");
  await lab.finish();
  const end = await lab.summary("population").textContent();
  const tallies = [...end.matchAll(/(?:crossover|mutation)\)? ([\d,]+) of ([\d,]+)/g)];
  const total = (part) => tallies.reduce((sum, tally) => sum + numberIn(tally[part]), 0);
  expect(total(2)).toBe(12 * (await lab.read("generation")));
  expect(total(1)).toBeGreaterThan(0);
  expect(total(1)).toBeLessThan(total(2));
  expect(end).toMatch(/ [1-3] distinct/);
  const last = await lab.picture("population");
  await lab.goTo(0);
  await expect(lab.summary("population")).toContainText("12 distinct");
  expect(await lab.picture("population")).not.toBe(last);
});

test("going back shows an earlier moment in every view, even after 100,000 generations", async ({
  lab,
  page,
}) => {
  await lab.open(ENDLESS);
  await lab.passes(8);
  await lab.goTo(7);
  const [words, wheel] = [await lab.moment(), await lab.picture("roulette")];
  await lab.press("Play");
  await lab.topSpeed();
  await lab.passes(100_000);

  await lab.hover("history", 0.8, 0.5);
  await page.mouse.down();
  await lab.hover("history", 0.3, 0.5);
  await page.mouse.up();
  await expect(lab.view("history")).toContainText("looking back");
  const furthest = Number(await lab.field("Go to generation").getAttribute("max"));
  await expect.poll(async () => (await lab.read("generation")) / furthest).toBeLessThan(0.35);

  await lab.goTo(7);
  expect(await lab.moment()).toEqual(words);
  expect(await lab.picture("roulette")).toBe(wheel);
  await lab.press("Share");
  expect((await lab.save("history", "CSV")).split("\n").length).toBeLessThan(4_200);
});

test("runs are pinned, raced, and repeated over seeds", async ({ lab }) => {
  await lab.open(SHORT);
  const pinned = await lab.finish();
  await lab.press("Compare", "Pin this run");
  const rows = lab.view("results").locator("tbody > tr");
  await expect(rows).toHaveCount(1);
  await expect(rows.locator("td").first()).toHaveText(`${pinned}`);
  const byGeneration = await lab.picture("comparison");
  await lab.field("Chart by").selectOption("by time");
  await expect.poll(async () => (await lab.picture("comparison")) !== byGeneration).toBe(true);

  await lab.press("Race all algorithms");
  const names = [
    /paper.*population 12/,
    /paper/,
    /textbook/,
    /repair/,
    /memetic/,
    /greedy/,
    /lagrangian/,
    /exact/,
  ];
  await expect(rows.locator("th")).toHaveText(names);
  await expect(rows.last()).toContainText("proven optimal");
  const costs = (await rows.locator("td:nth-child(2)").allTextContents()).map(numberIn);
  expect(costs.at(-1)).toBe(Math.min(...costs));

  await lab.field("Number of seeds").selectOption("5");
  await lab.press("Repeat over seeds");
  await expect(lab.view("spread")).toContainText("Over 5 seeds");
  const [, best, worst] = /best (\d+), median [\d.]+, worst (\d+)/
    .exec(await lab.summary("spread").textContent())
    .map(Number);
  expect(best < worst && best <= pinned && pinned <= worst).toBe(true);
});

test("the town's map and its matrix light up together", async ({ lab }) => {
  await lab.open(TINY);
  await lab.field("Instance").selectOption("town");
  await expect(lab.size).toHaveText("60 × 80");
  const cost = await lab.finish();
  await expect(lab.summary("map")).toContainText(`at a cost of ${cost}. Every district is within reach.`);
  const unlit = await lab.picture("map");
  await lab.hover("matrix", 0.5, 0.5);
  await expect(lab.tooltip("matrix")).toContainText("Station");
  await expect.poll(async () => (await lab.picture("map")) !== unlit).toBe(true);

  for (const [preset, size] of [
    ["steiner-9", "12 × 9"],
    ["hypercube-4", "24 × 32"],
    ["tiny", "6 × 8"],
  ]) {
    await lab.field("Instance").selectOption(preset);
    await expect(lab.size).toHaveText(size);
  }
});

test("a cover is built by clicking, and cells and costs are edited, with undo", async ({ lab, page }) => {
  await lab.open(TINY);
  await lab.drop(input("table.csv"));
  await expect(lab.summary("matrix")).toContainText("Café");
  await lab.press("Try it");
  await expect(page.getByTestId("own-uncovered")).toHaveText("6");
  const [third, eighth] = [0.39, 0.89];
  await lab.click("matrix", third, 0.5);
  await expect(page.getByTestId("own-cost")).toHaveText("2");
  await expect(page.getByTestId("own-uncovered")).toHaveText("1");
  await lab.click("matrix", eighth, 0.5);
  await expect(page.getByTestId("own-cover")).toContainText("A cover, and proven optimal.");

  await lab.field("Edit cells and costs").check();
  await lab.type("Cost of Café 3", "2.5");
  await expect(page.getByTestId("own-cost")).toHaveText("5.5");
  await lab.click("matrix", third, 0.18);
  await expect(page.getByTestId("own-uncovered")).toHaveText("1");
  await lab.type("Cost of Café 3", "-1");
  await expect(lab.alert).toContainText("negative");
  await expect(page.getByTestId("own-cost")).toHaveText("5.5");
  await lab.press("Undo");
  await expect(page.getByTestId("own-uncovered")).toHaveText("0");
  await lab.press("Undo");
  await expect(page.getByTestId("own-cost")).toHaveText("5");
  await expect(lab.button("Undo")).toBeDisabled();
});

test("a click on the map builds a station", async ({ lab, page }) => {
  await lab.open("#lesson=covering");
  await expect(lab.summary("map")).toContainText("0 stations");
  await lab.click("map", 0.56, 0.32);
  await expect(lab.summary("map")).toContainText("1 station of 16 built, at a cost of 10");
  await expect(page.getByTestId("own-cost")).toHaveText("10");
  await expect(lab.summary("matrix")).toContainText("Stations: Station");
});
