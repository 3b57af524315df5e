// The view of the individuals, checked against what the other views say of the same run.

import { expectNoFault } from "./support/axe.js";
import { ENDLESS, expect, numberIn, test } from "./support/lab.js";

const TOWN =
  "#v=2&algorithm=textbook&seed=1&patience=0&recipe=town,districts:24,stations:30,reach:0.28,seed:1";
const cards = (lab) => lab.view("individuals").getByRole("button", { name: /^Individual \d/ });
const birth = (lab) => lab.page.getByTestId("birth");

/** How many of the picture's pixels have the second parent's colour. */
const fromY = (lab) =>
  lab.canvas("individuals").evaluate((canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((red, at) => at % 4 === 0 && red === 0xc2 && data[at + 1] === 0x38).length;
  });

test("one click on the opening's costs shows the individuals, and a birth is told", async ({ lab, page }) => {
  await lab.open();
  await expect(lab.view("costs")).toContainText("click to see the individuals");
  await lab.passes(0);
  await lab.click("costs", 0.5, 0.5);
  await expect(cards(lab)).toHaveCount(12);
  await expect(birth(lab)).toContainText(/offspring \d+ of 12: .*It (lives on|is dropped)/);
  await lab.press("Pause");
  await expectNoFault(page, "the individuals");
  await lab.press("Close the individuals");
  await expect(page.locator("[data-view]")).toHaveCount(5);
});

test("it shows the best 24 and says so, and a click or a key shows one in the other views", async ({
  lab,
  page,
}) => {
  await lab.open(`${TOWN}&population=40&density=0.2&views=individuals,matrix&at=1`);
  await expect(lab.generation).toHaveText("1");
  await expect(lab.view("individuals")).toContainText("the best 24 of 40");
  await expect(cards(lab)).toHaveCount(24);
  await cards(lab).nth(23).click();
  await page.mouse.move(0, 0);
  await cards(lab).nth(23).blur();
  const [, cost, missed] = /cost (\d+).*misses (\d+)/.exec(
    await cards(lab).nth(23).getAttribute("aria-label"),
  );
  await expect(lab.summary("matrix")).toContainText(
    new RegExp(`^Individual 24: .*cost ${cost}, ${missed} districts? unc`),
  );
  await cards(lab).nth(2).press("Enter");
  await cards(lab).nth(2).blur();
  await expect(cards(lab).nth(2)).toHaveAttribute("aria-pressed", "true");
  await expect(lab.summary("matrix")).toContainText("Individual 3:");
  await lab.press("Play");
  await expect(lab.summary("matrix")).toContainText("Best");
});

for (const settings of [
  "selection=rank&replacement=steadyState",
  "selection=roulette&replacement=plus&recombination=twoPoint",
  "repair=true",
]) {
  test(`with ${settings}, the birth shown is slow motion's, and the run is unchanged`, async ({
    lab,
    page,
  }) => {
    await page.emulateMedia({ reducedMotion: "reduce" });
    const run = `${TOWN}&population=8&${settings}`;
    await lab.open(`${run}&at=3`);
    await expect(lab.generation).toHaveText("3");
    const unwatched = await lab.moment();

    await lab.open(`${run}&at=0&views=individuals,matrix,costs,roulette`);
    await lab.field("Speed").press("Home");
    for (const generation of [1, 2, 3]) {
      await expect(birth(lab)).toContainText(
        generation > 1 ? `Generation ${generation - 1},` : "The next generation",
      );
      await expect(cards(lab)).toHaveCount(8);
      await lab.press("Step");
    }
    await expect(birth(lab)).toContainText(/Generation 3,.* It lives on/);
    expect(await lab.moment()).toEqual(unwatched);
    expect(await fromY(lab)).toBeGreaterThan(0);
    const offspring = numberIn(/offspring \d+/.exec(await birth(lab).textContent())[0]);
    const costs = await cards(lab).evaluateAll((all) => all.map((card) => /cost (\d+)/.exec(card.title)[1]));

    await lab.open(`${run}&at=2&step=${offspring}.1&views=individuals`);
    await expect(lab.view("slow-motion")).toContainText(`generation 3, offspring ${offspring} of`);
    const formula = page.getByTestId("formula");
    while (!(await formula.textContent()).startsWith("cost of z")) {
      const before = await page.locator(".narration").textContent();
      await lab.press("Next");
      await expect(page.locator(".narration")).not.toHaveText(before);
    }
    expect(costs).toContain(/ = (\d+)$/m.exec(await formula.textContent())[1]);
  });
}

test("without a map they are strips, and they follow the run back", async ({ lab }) => {
  await lab.open(`${ENDLESS}&views=individuals,history`);
  await lab.passes(30);
  await lab.goTo(0);
  await expect(lab.summary("individuals")).toContainText(
    "all 12 are shown as strips of their rows, and 12 pictures",
  );
});
