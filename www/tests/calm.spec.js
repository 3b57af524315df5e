// One idea at a time: what the page shows unasked, and what it does with a frame, a drop and Back.

import { expectNoFault } from "./support/axe.js";
import { ENDLESS, expect, needsInstances, test } from "./support/lab.js";
import { benchmark } from "./support/machine.js";

const POINTS = "name,lat,lon\nAsh,50,8\nBay,50.1,8\nCove,50.1,8.2\nDell,50.4,8.1\nElm,50.5,8.3";
const DISTANCES = ",Depot A,Depot B\nAshford,4,12\nBelgate,9,6\nColdfield,37,35";

const controlsInSight = (page) =>
  page
    .locator("a, button, select, input, summary")
    .evaluateAll((all) => all.filter((one) => one.checkVisibility({ opacityProperty: true })).length);
const isAt = (lab, place) => expect(lab.button(place)).toHaveAttribute("aria-current", "page");

test("the opening names the problem, and has five views and few controls", async ({ lab, page }) => {
  await lab.open();
  await expect(lab.verdict).toHaveText("proven optimal");
  await expect(page.locator(".caption")).toContainText(
    "Set covering: a genetic algorithm looks for the cheapest stations",
  );
  await expect(page.locator("[data-view]")).toHaveCount(5);
  const atRest = await controlsInSight(page);
  expect(atRest).toBeLessThanOrEqual(22);
  await lab.canvas("matrix").focus();
  expect(await controlsInSight(page)).toBeGreaterThan(atRest);
  await lab.press("More views");
  await expectNoFault(page, "the menu");
  await page.keyboard.press("Escape");
  await expect(lab.button("Diversity")).toBeHidden();
});

test("the bound on screen is the best that either worker has, and no other instance gets it", async ({
  lab,
}) => {
  await lab.open("#algorithm=paper&seed=1&recipe=steiner,points:15");
  await expect(lab.verdict).toHaveText("proven optimal");
  await expect.poll(() => lab.read("lower-bound")).toBe(9);
  await lab.drop(lab.file("two.txt", "A = {1, 2}\nB = {2, 3}"));
  await expect(lab.size).toHaveText("3 × 2");
  await expect.poll(() => lab.read("lower-bound")).toBe(2);
});

test("an exercise does not give its answer away as the bound", async ({ lab, page }) => {
  await lab.open("#v=2&algorithm=paper&seed=1&recipe=tiny&question=What+is+the+optimum?&at=3");
  await expect(lab.generation).toHaveText("3");
  await expect(page.getByText(/bound/).locator("visible=true")).toHaveCount(0);
});

test("Back returns to the place before, and the run goes on from where it was", async ({ lab, page }) => {
  await lab.open(`${ENDLESS}&at=7`);
  await expect(lab.generation).toHaveText("7");
  await lab.press("Step", "Answer", "Experiment");
  await expect(page).toHaveURL(/vary=|arms=/);
  for (const place of ["Answer", "Watch"]) {
    await page.goBack();
    await isAt(lab, place);
  }
  await expect(lab.generation).toHaveText("8");
  await page.goForward();
  await isAt(lab, "Answer");
});

test("a pause stays on the generation shown, though the worker was ahead of it", async ({ lab, page }) => {
  await lab.open(ENDLESS);
  await lab.passes(20);
  const paused = await lab.button("Pause").evaluate(async (button) => {
    await new Promise((resolve) => setTimeout(resolve));
    button.click();
    return Number(document.querySelector("[data-testid=generation]").textContent.replace(",", ""));
  });
  await lab.press("Share");
  expect((await lab.save("history", "CSV")).trim().split("\n").at(-1)).toMatch(new RegExp(`^${paused},`));
  await lab.press("Share", "Step");
  await expect.poll(() => lab.read("generation")).toBe(paused + 1);
  const moment = await lab.moment();
  await lab.open(`${ENDLESS}&at=${paused + 1}`);
  await expect.poll(() => lab.read("generation")).toBe(paused + 1);
  expect(await lab.moment()).toEqual(moment);
  await expect(page.getByText("looking back")).toBeHidden();
});

test("beyond the paper's sizes a drop is watched with memetic, unless paper was chosen", async ({ lab }) => {
  needsInstances();
  const dropped = async (name, size, algorithm) => {
    await lab.drop(benchmark(name));
    await expect(lab.size).toHaveText(size);
    await expect(lab.field("Algorithm")).toHaveValue(algorithm);
  };
  await lab.open();
  await dropped("scpnrg1", "1,000 × 10,000", "paper");
  await dropped("scpcyc08", "1,792 × 1,024", "memetic");
  await dropped("scp41", "200 × 1,000", "paper");
  await dropped("scpcyc08", "1,792 × 1,024", "memetic");
  await lab.press("Watch paper");
  await expect(lab.field("Algorithm")).toHaveValue("paper");
  await dropped("scpcyc09", "4,608 × 2,304", "paper");
});

test("points are offered radii of some use, open on Answer, and stay there over a reload", async ({
  lab,
  page,
}) => {
  await lab.open();
  await lab.drop(lab.file("towns.csv", POINTS));
  await expect(page.locator(".reach")).toContainText("km");
  await expect(lab.button("with a radius of 0 km")).toBeHidden();
  await lab.press("with a radius of 20 km");
  await isAt(lab, "Answer");
  await expect(page).toHaveURL(/radius=20/);
  await page.reload();
  await expect(page.getByRole("heading", { name: /^2 sites/ })).toBeVisible();
  await page.getByText("How it was found").click();
  await lab.press("Watch an algorithm try");
  await isAt(lab, "Watch");
});

test("saved results differ by name and words, and tell of the radius and the rows left out", async ({
  lab,
  page,
  browser,
}) => {
  await lab.open();
  await lab.drop(lab.file("depots.csv", DISTANCES));
  await lab.type("Radius", "10");
  await expect(page.getByTestId("notice-instance")).toContainText(
    "With a radius of 10, some places are out of",
  );
  await expect(lab.alert).toBeHidden();
  await lab.press("leave out the 1 place that nothing covers");
  await expect(page.getByTestId("left-out")).toContainText("1 place that nothing covers: Coldfield");
  await expect(page.getByRole("heading", { level: 2 }).first()).toContainText("reaches 66% of the places");
  const answer = await lab.saveFile("Save the answer", "Text");
  expect(answer.name).toBe("depots-answer.txt");
  expect(String(answer.bytes)).toMatch(
    /optimal, without the rows left out[\s\S]*radius: 10\nleft out, and not covered: Coldfield/,
  );
  await lab.press("Share");
  const watched = await lab.saveFile("watched run", "JSON");
  expect(watched.name).toBe("depots-watched-paper-run.json");
  expect(JSON.parse(watched.bytes)).toMatchObject({ result: "watched", radius: 10, left_out: ["Coldfield"] });

  const elsewhere = await browser.newPage();
  await elsewhere.goto(page.url());
  await expect(elsewhere.getByTestId("left-out")).toContainText("Coldfield");
  await elsewhere.close();
});
