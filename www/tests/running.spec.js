// The opening, the transport, and each algorithm's run.

import { ENDLESS, expect, needsInstances, numberIn, SHORT, TINY, test } from "./support/lab.js";
import { benchmark } from "./support/machine.js";

const VIEWS = ["matrix", "costs", "roulette"];

test("the page opens running, fits the screen, and still improves after ten seconds of frames", async ({
  lab,
  page,
}) => {
  await lab.open();
  await lab.passes(0);
  for (const name of [...VIEWS, "history"]) await expect(lab.view(name)).toBeInViewport({ ratio: 1 });
  await expect(page.getByRole("complementary")).toHaveCount(0);
  const last = await lab.finish();
  await lab.goTo(10 * 60);
  expect(await lab.read("best-cost")).toBeGreaterThan(last);
});

for (const [name, size, format, lines] of [
  ["scp41", "200 × 1,000", "orlib", ["best known 429"]],
  ["scpa1", "300 × 3,000", "orlib", ["best known 253", "the paper reports 254"]],
  ["rail507", "507 × 63,009", "rail", ["best known 174"]],
]) {
  test(`${name}, dropped in the middle of a run, runs with every view live`, async ({ lab, page }) => {
    needsInstances();
    await lab.open();
    await lab.drop(benchmark(name));
    await expect(lab.size).toHaveText(size);
    await expect(page.getByTestId("format")).toHaveText(`read as ${format}`);
    for (const line of lines) await expect(lab.view("history").getByRole("list")).toContainText(line);
    await lab.passes(0);
    for (const view of [...VIEWS, "history"]) {
      const before = await lab.picture(view);
      await expect.poll(async () => (await lab.picture(view)) !== before, { message: view }).toBe(true);
    }
    const bestKnown = numberIn(lines[0]);
    await expect.poll(() => lab.read("lower-bound")).toBeGreaterThan(0.95 * bestKnown);
    expect(await lab.read("lower-bound")).toBeLessThanOrEqual(bestKnown);
    await expect(page.getByTestId("gap")).toContainText("%");
  });
}

test("pause, step, back and restart", async ({ lab }) => {
  await lab.open(ENDLESS);
  await lab.passes(5);
  await lab.press("Pause");
  await lab.goTo(4);
  await lab.press("Step");
  await expect(lab.generation).toHaveText("5");
  await lab.press("Back", "Back");
  await expect(lab.generation).toHaveText("3");
  await lab.press("Restart");
  await expect(lab.generation).toHaveText("0");
  await lab.press("Play");
  await lab.passes(5);
});

test("the slowest speed makes no more than one generation a second", async ({ lab }) => {
  await lab.open(ENDLESS);
  await lab.field("Speed").press("Home");
  await lab.press("Pause", "Restart");
  await expect(lab.generation).toHaveText("0");
  const began = Date.now();
  await lab.press("Play");
  await lab.passes(2);
  expect(Date.now() - began).toBeGreaterThan(1400);
});

test("a paper run says why it stopped, and offers memetic when it is far from the bound", async ({
  lab,
  page,
}) => {
  await lab.open(SHORT);
  const poor = await lab.finish();
  await expect(lab.outcome).toContainText("have cost the same for 20 generations");
  await expect(lab.outcome).toContainText("far from the bound");
  await expect(page.getByTestId("gap")).not.toContainText("optimal");
  await lab.press("Try memetic");
  await expect(lab.field("Algorithm")).toHaveValue("memetic");
  await expect.poll(() => lab.read("best-cost")).toBeLessThan(poor);
  await expect(lab.button("Try memetic")).toBeHidden();
});

test("a run without a cover shows no penalised cost as its result", async ({ lab }) => {
  await lab.open(`${SHORT}&density=0`);
  await lab.finish();
  await expect(lab.best).toHaveText("no cover found");
  await expect(lab.summary("costs")).toContainText("no covers");
});

for (const [algorithm, view, ending] of [
  ["greedy", "picks", "every row is covered"],
  ["lagrangian", "multipliers", /optimal|stopped rising/],
  ["exact", "multipliers", "proven optimal"],
]) {
  test(`${algorithm} has views of its own, a bound and a cover in the matrix`, async ({ lab }) => {
    await lab.open(SHORT);
    await lab.choose(algorithm);
    await expect(lab.view(view)).toBeVisible();
    await expect(lab.view("search")).toBeVisible();
    await expect(lab.view("roulette")).toBeHidden();
    const cost = await lab.finish();
    await expect(lab.outcome).toContainText(ending);
    await expect(lab.summary("matrix")).toContainText(`cost ${cost}.`);
    await expect(lab.summary("matrix")).toContainText("0 uncovered");
    await expect.poll(() => lab.read("lower-bound")).toBeGreaterThan(0);
    expect(await lab.read("lower-bound")).toBeLessThanOrEqual(cost);
  });
}

test("every setting is explained, and one out of range leaves the run as it was", async ({ lab, page }) => {
  await lab.open(TINY);
  await lab.finish();
  const before = await lab.moment();
  await lab.press("Settings");
  const controls = await page.getByRole("complementary").locator("input, select").all();
  expect(controls.length).toBeGreaterThan(20);
  for (const control of controls) await expect(control).toHaveAccessibleDescription(/\w+ \w+ \w+/);
  await lab.type("Population (r)", "1");
  await expect(lab.alert).toContainText("Population must be");
  await expect(lab.field("Population (r)")).toHaveValue("10");
  expect(await lab.moment()).toEqual(before);
  await lab.type("Population (r)", "14");
  await expect(lab.summary("roulette")).toContainText("14 slices");
  await expect(lab.alert).toBeHidden();
});

test("islands work in workers of their own, and send home their better covers", async ({ lab, page }) => {
  await page.addInitScript(() => Object.defineProperty(navigator, "hardwareConcurrency", { value: 3 }));
  // Without mutation the island on show is soon stuck, so only another can improve it.
  await lab.open(`${ENDLESS}&reproduction=1&crossover=0&onePoint=true`);
  await lab.passes(60);
  const stuck = await lab.read("best-cost");
  await lab.press("Settings");
  await lab.field("One island per core (3)").check();
  await expect(page.getByTestId("islands")).toContainText(/3 islands, [1-9]\d* covers? received/);
  expect(page.workers()).toHaveLength(3);
  await expect.poll(() => lab.read("best-cost")).toBeLessThan(stuck);
  await lab.field("One island per core (3)").uncheck();
  await expect.poll(() => page.workers().length).toBe(1);
});
