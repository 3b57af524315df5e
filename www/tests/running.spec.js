// The opening, the transport, and each algorithm's run.

import { ENDLESS, expect, input, needsInstances, numberIn, SHORT, TINY, test } from "./support/lab.js";
import { benchmark } from "./support/machine.js";

const VIEWS = ["matrix", "costs", "roulette"];

test("the page opens on a town that explains itself, at a pace that the eye can follow", async ({
  lab,
  page,
}) => {
  await lab.open();
  await lab.passes(0);
  for (const name of [...VIEWS, "map", "history"]) await expect(lab.view(name)).toBeInViewport({ ratio: 1 });
  await expect(page.getByText(/cheapest stations that reach every district/)).toBeInViewport();
  await expect(page.getByTitle("No cover costs less than the bound")).toBeInViewport();
  await expect(page.getByRole("complementary")).toHaveCount(0);
  await expect(lab.field("Speed")).toHaveAttribute("aria-valuetext", "2 a second");
  await expect(page).toHaveURL(/recipe=town/);
  await page.reload();
  await expect(lab.field("Speed")).toHaveAttribute("aria-valuetext", "2 a second");
  await lab.choose("textbook");
  await expect(lab.summary("roulette")).toContainText("100 slices");
  await lab.choose("paper");
  await expect(lab.summary("roulette")).toContainText("12 slices");
  const last = await lab.finish();
  await lab.goTo(2 * 15);
  expect(await lab.read("best-cost")).toBeGreaterThan(last);
});

test("a drop plays at one generation a frame, unless the user has chosen a speed", async ({ lab }) => {
  await lab.open();
  await lab.drop(input("table.csv"));
  await expect(lab.field("Speed")).toHaveAttribute("aria-valuetext", "1 per frame");
  await lab.field("Speed").press("Home");
  await lab.drop(input("orlib.txt"));
  await expect(lab.field("Instance")).toContainText("orlib.txt");
  await expect(lab.field("Speed")).toHaveAttribute("aria-valuetext", "1 in 5 seconds");
});

for (const [name, size, format, lines] of [
  ["scp41", "200 × 1,000", "orlib", ["best known 429"]],
  ["scpa1", "300 × 3,000", "orlib", ["best known 253", "the paper reports 254"]],
  ["rail507", "507 × 63,009", "rail", ["best known 174"]],
]) {
  test(`${name}, dropped in the middle of a run, runs with every view live`, async ({ lab, page }) => {
    needsInstances();
    // On some seeds, no first individual covers rail507.
    await lab.open("#algorithm=paper&seed=1");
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
    await expect(page.getByTestId("gap")).toContainText(/[\d.]+ times the bound/);
    // How near it gets in its time depends on the machine.
    await expect.poll(() => lab.read("answer-cost")).toBeLessThan(1.2 * bestKnown);
    await expect(lab.answer).toBeInViewport();
    await expect(lab.view("history").getByRole("list")).toContainText(/answer \d+/);
    await lab.press("Watch repair");
    await expect(lab.field("Algorithm")).toHaveValue("repair");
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

test("a speed of 1 a second makes no more generations than that", async ({ lab }) => {
  await lab.open(ENDLESS);
  await lab.field("Speed").fill("0");
  await expect(lab.field("Speed")).toHaveAttribute("aria-valuetext", "1 a second");
  await lab.press("Pause", "Restart");
  await expect(lab.generation).toHaveText("0");
  const began = Date.now();
  await lab.press("Play");
  await lab.passes(2);
  expect(Date.now() - began).toBeGreaterThan(1400);
});

test("a speed is the same on a screen of 120 Hz as on one of 60", async ({ lab, page }) => {
  // A frame's time moves only when the test moves it.
  await page.addInitScript(() => {
    const real = requestAnimationFrame;
    window.frameTime = 0;
    window.requestAnimationFrame = (callback) => real(() => callback(window.frameTime));
  });
  for (const hertz of [60, 120]) {
    await lab.open(`${ENDLESS}&at=0`);
    await lab.field("Speed").fill("5");
    await expect(lab.field("Speed")).toHaveAttribute("aria-valuetext", "240 a second");
    await lab.press("Play");
    await page.evaluate(async (hertz) => {
      const generation = () => Number(document.querySelector("[data-testid=generation]").textContent);
      for (let frame = 1; frame <= hertz / 4; frame++) {
        window.frameTime += 1000 / hertz;
        do await new Promise(requestAnimationFrame);
        while (generation() < (240 * frame) / hertz);
      }
    }, hertz);
    expect(await lab.read("generation")).toBeLessThanOrEqual(240 / 4 + 1);
  }
});

test("settings that change in quick succession are all kept, and take a decimal comma", async ({
  lab,
  page,
}) => {
  await lab.open(ENDLESS);
  await lab.press("Settings");
  const fields = await Promise.all(
    ["Population (r)", "Seed", "Mutation (p3)"].map((name) => lab.field(name).elementHandle()),
  );
  await page.evaluate((inputs) => {
    inputs.forEach((input, index) => {
      input.value = ["14", "77", "0,25"][index];
      input.dispatchEvent(new Event("change", { bubbles: true }));
    });
  }, fields);
  await expect(page).toHaveURL(/seed=77.*population=14.*mutation=0\.25/);
  await lab.type("Penalty (M)", "1,500");
  await expect(lab.alert).toContainText("1,500");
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
  await expect.poll(() => page.workers().length).toBe(3);
  await expect.poll(() => lab.read("best-cost")).toBeLessThan(stuck);
  await lab.field("One island per core (3)").uncheck();
  await expect.poll(() => page.workers().length).toBe(1);
});
