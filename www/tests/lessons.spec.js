// Each lesson's claims, on its own seed. A figure is read from the run, and must stand in the lesson's text.

import { expect, numberIn, test } from "./support/lab.js";

const play = (lab) => lab.press("Play").then(() => lab.finish());
const says = (lab, text) => expect(lab.page.getByTestId("lesson")).toContainText(text);

test("the first screen leads to the lessons, and each is a link", async ({ lab, page }) => {
  await lab.open();
  await page.getByRole("link", { name: "start the lessons" }).click();
  const links = page.getByRole("complementary").getByRole("link");
  await expect(links).toHaveCount(5);
  for (const link of await links.all()) {
    await link.click();
    await expect(page.getByTestId("lesson").getByRole("heading")).toHaveText(await link.textContent());
  }
});

test("covering: the best bargains do not make the cheapest cover", async ({ lab }) => {
  await lab.open("#lesson=covering");
  await lab.choose("greedy");
  await expect(lab.outcome).toContainText("every row is covered");
  const greedy = await lab.read("best-cost");
  await lab.choose("exact");
  await expect(lab.outcome).toContainText("proven optimal");
  await says(lab, `it pays ${greedy}. The cheapest cover costs ${await lab.read("best-cost")}:`);
});

test("roulette: the worst has a small chance, but has one", async ({ lab }) => {
  await lab.open("#lesson=roulette");
  const [best, worst] = (await lab.summary("roulette").textContent()).match(/[\d.]+%/g).map(numberIn);
  await says(lab, "under 1%, against about 20% for the best");
  expect(Math.round(best)).toBe(20);
  expect(worst).toBeGreaterThan(0);
  expect(worst).toBeLessThan(1);
});

test("penalty: a small M lets the non-covers win", async ({ lab }) => {
  await lab.open("#lesson=penalty");
  await says(
    lab,
    `by generation 10 all 40 individuals are non-covers, and the best cover found stays at ${await play(lab)}.`,
  );
  await expect(lab.summary("costs")).toContainText("40 non-covers costing 0.");
  const mended = await lab.rerun(async () => {
    await lab.goTo(10);
    await expect(lab.summary("costs")).toContainText("no covers, and 40 non-covers");
    await lab.type("Penalty (M)", "auto");
  });
  await says(lab, `the run ends at ${mended}.`);
});

test("convergence: without mutation all become one, and mutation frees them", async ({ lab }) => {
  await lab.open("#lesson=convergence");
  const stuck = await play(lab);
  await says(lab, `By generation 15 all 20 are the same, and the cost is stuck at ${stuck},`);
  const freed = await lab.rerun(async () => {
    await lab.goTo(15);
    await expect(lab.summary("population")).toContainText("20 individuals: 1 distinct");
    expect(await lab.read("best-cost")).toBe(stuck);
    await lab.type("Mutation (p3)", "0.3");
  });
  await says(lab, `the run ends at ${freed}.`);
});

test("memetic: each switch closes part of the gap", async ({ lab }) => {
  await lab.open("#lesson=memetic");
  const printed = await play(lab);
  await says(
    lab,
    `needs over 1,000 generations to shed them. It ends at ${printed}, about twice the lower bound`,
  );
  expect(await lab.read("generation")).toBeGreaterThan(1000 + 100);
  expect(printed / (await lab.read("lower-bound"))).toBeCloseTo(2, 0.5);

  await lab.rerun(() => lab.field("Sparse start").check());
  await lab.rerun(async () => {
    expect(await lab.read("best-cost")).toBeLessThan(printed);
    await lab.field("Greedy repair").check();
  });
  const mended = await lab.rerun(() => lab.field("Drop redundant columns").check());
  const memetic = await lab.rerun(() => lab.choose("memetic"));
  await lab.choose("exact");
  await expect(lab.view("search")).toBeVisible();
  await expect(lab.outcome).toContainText("proven optimal");
  expect(await lab.read("best-cost")).toBe(memetic);
  expect(mended).toBeLessThan(1.1 * memetic);
  await says(lab, `within 10% of the optimum, and memetic finds the optimum, ${memetic}.`);
});
