// The operators in Settings and in slow motion, and diversity, ancestry and the building block.

import { expectNoFault } from "./support/axe.js";
import { expect, numberIn, test } from "./support/lab.js";

const RANDOM =
  "seed=1&population=10&recipe=random,rows:20,columns:40,density:0.2,minCost:1,maxCost:10,seed:1";
const TEXTBOOK = `#v=2&algorithm=textbook&${RANDOM}`;
const PAPER = `#v=2&algorithm=paper&${RANDOM}`;

const numbersIn = (text) => (text.match(/\d+/g) ?? []).map(Number);

async function scene(lab) {
  await expect(lab.summary("slow-motion")).not.toContainText(/Recording|The wheel spins/);
  return {
    line: await lab.view("pseudocode").locator("[aria-current]").textContent(),
    words: await lab.summary("slow-motion").textContent(),
    formula: await lab.page.getByTestId("formula").textContent(),
  };
}

async function next(lab, button = "Next") {
  const before = await lab.view("slow-motion").textContent();
  // A key waits for no frame, where a click waits for two.
  await lab.view("slow-motion").getByText(button, { exact: true }).press("Enter");
  await expect(lab.view("slow-motion")).not.toHaveText(before);
  return scene(lab);
}

async function expectNext(lab, line, text) {
  const told = await next(lab);
  expect(told.line).toMatch(line);
  expect(`${told.words} ${told.formula}`).toMatch(text);
}

/** The columns that the matrix lights, once they are of this subject. */
async function litColumns(lab, subject) {
  await expect(lab.summary("matrix")).toContainText(subject);
  return numbersIn(/Columns: ([^.]*)\./.exec(await lab.summary("matrix").textContent())[1]);
}

test("Settings shows only what applies, with both words for the paper's operators", async ({ lab }) => {
  await lab.open(`${PAPER}&at=0`);
  await lab.press("Settings");
  const reproduction = lab.field("Reproduction, today's crossover (p1)");
  await expect(reproduction).toBeVisible();
  for (const label of ["Mutation rate", "Tournament size (k)", "Elites", "Search steps"])
    await expect(lab.field(label)).toHaveCount(0);
  await lab.field("Selection").selectOption("tournament");
  await expect(lab.field("Tournament size (k)")).toBeVisible();

  await lab.choose("textbook");
  for (const label of ["Mutation rate", "Elites"]) await expect(lab.field(label)).toBeVisible();
  await expect(lab.page.getByRole("complementary")).not.toContainText(/reproduction/i);
  await lab.type("Elites", "100");
  await expect(lab.alert).toContainText("fewer than the population of 100");
  await lab.field("Replacement").selectOption("steadyState");
  await expect(lab.field("Elites")).toHaveCount(0);
});

test("the wheel has the chances of the selection that is on", async ({ lab }) => {
  for (const [given, best, worst] of [
    ["selection=rank", "40%", "10%"],
    ["tournamentSize=2", "43.8%", "6.25%"],
    ["tournamentSize=1", "25%", "25%"],
  ]) {
    await lab.open(`${TEXTBOOK},maxCost:1000&population=4&${given}&at=0`);
    await expect(lab.summary("roulette")).toContainText(
      `of ${best} to be a parent, and the worst of ${worst}`,
    );
  }
});

test("slow motion tells a pair's tournaments, mask and flips, and who replaces whom", async ({ lab }) => {
  await lab.open(`${TEXTBOOK}&crossoverRate=1&mutationRate=0.1&at=0&step=1.1`);
  for (const name of ["x", "y"]) {
    const { line, words, formula } = name === "x" ? await scene(lab) : await next(lab);
    expect(line).toContain("best of 3");
    const [, entrants, winner] = /individuals ([\d, ]+)\..*Individual (\d+)/.exec(words);
    expect(numbersIn(entrants)).toHaveLength(3);
    expect(numbersIn(entrants)).toContain(Number(winner));
    const [, costs, lowest] = /: (.*)\. The least is (.*)/.exec(formula);
    expect(Math.min(...costs.split(";").map(numberIn))).toBe(numberIn(lowest));
    expect(words).toContain(`is parent ${name}`);
  }
  expect((await next(lab)).formula).toMatch(/^v = 0\.\d+ < crossover rate = 1$/);
  await expectNext(lab, /by coin/, /^Uniform crossover .* mask/);
  await expectNext(lab, /^mutation/, /rate = 0.1: +\d+ genes? flipped/);
  expect((await next(lab)).line).toContain("a penalty per uncovered row");
  expect((await next(lab)).words).toContain("second child, x and y change places");
  expect((await next(lab, "To the ranking")).formula).toBe("10 = 2 elites + 8 offspring");
  expect((await next(lab)).words).toContain("The 8 offspring replace all parents but the elites");
  await expect(lab.page.locator("main")).not.toContainText(/reproduction/i);
});

test("two-point crossover gives the child y's genes between the cuts, in a steady state too", async ({
  lab,
}) => {
  const given = "recombination=twoPoint&crossoverRate=1&replacement=steadyState&density=0.2";
  await lab.open(`${TEXTBOOK}&${given}&at=0&step=6.1`);
  const parent = ({ words }) => litColumns(lab, `Individual ${/Individual (\d+)/.exec(words)[1]}:`);
  const x = await parent(await scene(lab));
  const y = await parent(await next(lab));
  await next(lab);
  const [s, t] = numbersIn((await next(lab)).formula);
  const isBetween = (column) => s < column && column <= t;
  const expected = [...x.filter((column) => !isBetween(column)), ...y.filter(isBetween)];
  expect(await litColumns(lab, "The offspring")).toEqual(expected.sort((a, b) => a - b));
  await next(lab);
  await next(lab);
  await expectNext(lab, /replace the worst/, /^Offspring 6 .* replaces the worst/);
});

test("the needle stops before the parent is named", async ({ lab, page }) => {
  await page.clock.install();
  await lab.open(`${PAPER}&at=0&step=1.1`);
  await scene(lab);
  await page.clock.pauseAt(Date.now() + 3_600_000);
  await lab.button("Next").dispatchEvent("click");
  await page.clock.runFor(400);
  await expect(lab.summary("slow-motion")).toHaveText("The wheel spins for parent x…");
  await expect(lab.view("roulette")).not.toContainText("v =");
  await page.clock.resume();
  await expect(lab.summary("slow-motion")).toContainText("The wheel stops on individual");
  await expect(lab.view("roulette")).toContainText("v =");
});

test("equation 4's shift explains a gene that neither parent has, and the dead are named", async ({
  lab,
  page,
}) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await lab.open(`${PAPER}&reproduction=1&at=0&step=1.1`);
  const [doomed, strangers] = [[], []];
  for (let told = await scene(lab); !told.line.startsWith("rank"); told = await next(lab)) {
    doomed.push(...(/offspring (\d+), and it will die/.exec(told.words)?.slice(1) ?? []));
    const [, gene, source] = /gene (\d+) is 1 though both .* y's gene (\d+)/.exec(told.words) ?? [];
    if (gene) strangers.push(gene - source - numbersIn(told.formula)[0]);
  }
  expect(new Set(strangers)).toEqual(new Set([0]));
  expect((await next(lab)).words).toContain(
    `leaves: offspring ${doomed.join(", ")}, with ${10 - doomed.length} parent`,
  );
});

test("diversity is one menu away, falls to nothing without mutation, and is in the CSV", async ({ lab }) => {
  await lab.open(`${TEXTBOOK}&mutationRate=0&patience=60`);
  await lab.press("Diversity");
  await expect(lab.view("diversity")).toBeInViewport({ ratio: 1 });
  await lab.finish();
  await expect(lab.summary("diversity")).toContainText(/it is 0%\.$/);
  await lab.press("Share");
  const lines = (await lab.save("history", "CSV")).trim().split("\n");
  const [head, first, second] = lines.map((line) => line.split(",").slice(-2));
  expect([head, first[1], second[1]]).toEqual([["diversity", "evaluations"], "10", "18"]);
  await expect(lab.summary("diversity")).toContainText(
    `differ in ${Number((100 * first[0]).toPrecision(3))}%`,
  );
});

for (const [name, link] of [
  ["textbook", `${TEXTBOOK}&density=0.3&at=150`],
  ["a steady state", `${TEXTBOOK}&replacement=steadyState&mutationRate=0.1&density=0.3&at=9`],
  ["restarts and presolve", `${PAPER},minCost:4&presolve=true&restarts=true&repair=true&at=140`],
]) {
  test(`the ancestry accounts for every column, and leads to each birth, with ${name}`, async ({
    lab,
    page,
  }) => {
    await page.emulateMedia({ reducedMotion: "reduce" });
    await lab.open(link);
    await expect(lab.generation).toHaveText(/at=(\d+)/.exec(link)[1]);
    await lab.press("Ancestry");
    await lab.type("Individual", "11");
    await expect(lab.alert).toContainText("from 1 to 10");
    await lab.type("Individual", "2");
    await expect(lab.alert).toHaveCount(0);
    await expect(lab.field("Individual")).toHaveValue("2");
    await expect(lab.view("ancestry")).toContainText("click one");
    const inherited = numbersIn(
      (await lab.field("Where its columns came from").textContent()).replace("equation 4", ""),
    );

    const cards = lab.view("ancestry").getByRole("button", { name: /See its birth/ });
    const texts = await cards.allTextContents();
    expect(texts.length).toBeGreaterThan(1);
    for (const [index, text] of texts.entries()) {
      const [, cost, generation] = /cost (\d+).*generation (\d+)/.exec(text);
      await cards.nth(index).press("Enter");
      await expect(lab.view("slow-motion")).toContainText(`generation ${generation}, offspring`);
      let told = await scene(lab);
      while (!told.line.startsWith("cost")) told = await next(lab);
      expect(told.formula).toMatch(new RegExp(`^cost of z = .*= ${cost}$`, "m"));
      if (index === 0)
        await expect
          .poll(() => litColumns(lab, "The offspring"))
          .toEqual(inherited.toSorted((a, b) => a - b));
      await lab.press("Slow motion");
    }
    expect(await cards.allTextContents()).toEqual(texts);
    await lab.field("Go further back").selectOption({ label: "Parent x" });
    await expect(cards.first()).toContainText(texts[1].replace("Parent x", "The individual"));
  });
}

test("a building block has the same history, chosen before the run or after it", async ({ lab }) => {
  const pictures = [];
  for (const isBefore of [true, false]) {
    await lab.open(`${TEXTBOOK}&mutationRate=0&patience=700&at=0&views=building-block,matrix,history`);
    await expect(lab.field("Block columns")).toHaveValue(/^\d+, \d+, \d+$/);
    const suggested = await lab.field("Block columns").inputValue();
    if (!isBefore) await lab.type("Block columns", "");
    await lab.press("Play");
    await lab.finish();
    if (!isBefore) await lab.type("Block columns", suggested);
    const last = await lab.read("generation");
    await expect(lab.summary("building-block")).toContainText(`At generation ${last} it is held by`);
    await expect(lab.view("building-block")).not.toContainText("replaying");
    pictures.push(await lab.picture("building-block"));
  }
  expect(pictures[1]).toBe(pictures[0]);

  // All are alike by now, so a column is held by everyone or by nobody.
  await lab.press("From the best cover");
  await expect(lab.view("building-block").locator(".subtitle")).toHaveText("held by 10 of 10 (100%)");
  const held = await litColumns(lab, "Best cover");
  await lab.type("Block columns", `${held[0]} ${[1, 2, 3, 4, 5].find((column) => !held.includes(column))}`);
  await expect(lab.view("building-block").locator(".subtitle")).toHaveText("held by 0 of 10 (0%)");
  await lab.type("Block columns", "41");
  await expect(lab.alert).toContainText('There is no column "41"');
  await lab.type("Block columns", "");
  await lab.click("matrix", 0.5, 0.5);
  await expect(lab.field("Block columns")).toHaveValue(/^\d+$/);
});

test("in presenting mode the longest pseudocode has all its lines in sight", async ({ lab, page }) => {
  await lab.open(`#v=2&algorithm=memetic&seed=1&recipe=steiner,points:45&at=0&step=1.1`);
  await scene(lab);
  await page.keyboard.press("p");
  const lines = await lab.view("pseudocode").getByRole("listitem").all();
  expect(lines.length).toBeGreaterThan(15);
  for (const line of lines) await expect(line).toBeInViewport({ ratio: 0.99 });
});

test("in a frame, a click in the ancestry opens slow motion, and there is a way back", async ({
  lab,
  page,
}) => {
  await page.setViewportSize({ width: 800, height: 500 });
  await lab.open(`${TEXTBOOK}&at=5&views=ancestry&embed=1`);
  await expect(lab.generation).toHaveText("5");
  await page.getByRole("button", { name: /^The individual.*See its birth/ }).click();
  await expect(lab.view("slow-motion")).toContainText("offspring");
  await lab.press("Slow motion");
  await expect(lab.view("slow-motion")).toHaveCount(0);
});

test("axe finds no fault in the new views, wide or on a phone", async ({ lab, page }) => {
  for (const [width, height] of [
    [1366, 768],
    [390, 844],
  ]) {
    await page.setViewportSize({ width, height });
    await lab.open(`${TEXTBOOK}&at=5&views=ancestry,building-block,diversity`);
    await expect(lab.view("ancestry")).toContainText("Parent x");
    await expectNoFault(page, `at ${width} pixels`);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  }
});
