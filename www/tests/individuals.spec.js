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

/** Notes the texts of each picture that the view draws, with its caption and the status at that moment. */
function watchPictures() {
  const { fillText, setTransform } = CanvasRenderingContext2D.prototype;
  const isOurs = ({ canvas }) => canvas.ariaLabel === "Individuals";
  const said = (id) => document.querySelector(`[data-testid=${id}]`)?.textContent;
  globalThis.pictures = [];
  CanvasRenderingContext2D.prototype.setTransform = function (...matrix) {
    const picture = { texts: [] };
    // The status is written later in the same pass.
    const note = () => Object.assign(picture, { caption: said("birth"), generation: said("generation") });
    if (isOurs(this) && pictures.push(picture)) queueMicrotask(note);
    setTransform.apply(this, matrix);
  };
  CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
    if (isOurs(this)) pictures.at(-1).texts.push(text);
    fillText.call(this, text, ...place);
  };
}

test("one click on the opening's costs shows the individuals, at a speed that leaves time for a birth", async ({
  lab,
  page,
}) => {
  await lab.open();
  await expect(lab.view("costs")).toContainText("click to see the individuals");
  await lab.passes(0);
  await lab.click("costs", 0.5, 0.5);
  await expect(cards(lab)).toHaveCount(12);
  await expect(lab.field("Speed")).toHaveAttribute("aria-valuetext", "1 in 5 seconds");
  await expect(birth(lab)).toContainText(/offspring \d+ of 12: .*It (lives on|is dropped)/);
  await lab.press("Pause");
  await expectNoFault(page, "the individuals");
  await lab.press("Close the individuals");
  await expect(page.locator("[data-view]")).toHaveCount(5);
  await expect(lab.field("Speed")).toHaveAttribute("aria-valuetext", "2 a second");
});

test("every frame has the costs and the birth of its own generation, and a copy has one parent", async ({
  lab,
  page,
}) => {
  await page.addInitScript(watchPictures);
  await lab.open("#lesson=crossover");
  await expect(cards(lab)).toHaveCount(24);
  await lab.press("Play");
  await lab.passes(1);
  await lab.field("Speed").press("ArrowRight");
  await lab.passes(4);
  const told = (await page.evaluate(() => pictures)).filter(({ generation }) => generation > 0);
  expect(told.length).toBeGreaterThan(4);
  for (const { texts, caption, generation } of told) {
    expect(caption).toMatch(new RegExp(`^Generation ${generation}, offspring \\d+ of 99: a copy of x\\.`));
    expect(texts.filter((text) => /^\d/.test(text))).toHaveLength(24);
    expect(texts.join()).not.toMatch(/parent y|\+/);
  }
  await expect(lab.view("individuals").getByRole("list")).toContainText("leaves");
  await page.keyboard.press("p");
  await expect.poll(async () => (await cards(lab).first().boundingBox()).width).toBeGreaterThan(85);
  await expect(lab.view("individuals")).toContainText(`the best ${await cards(lab).count()} of 100`);
});

test("the caption says what put a ring on the child", async ({ lab, page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await lab.open("#at=1");
  await expect(lab.generation).toHaveText("1");
  await lab.press("Individuals");
  await expect(cards(lab)).toHaveCount(12);
  await lab.press("Step");
  await expect(birth(lab)).toContainText(
    /shifts y's genes along\. That shift adds \d+ stations? and removes \d/,
  );
  await lab.press("Step");
  await expect(birth(lab)).toContainText(/a copy of x\. Swap mutation adds 1 station and removes 1\./);
});

test("it shows the best 24 and says so, and a click or a key shows one in the other views", async ({
  lab,
  page,
}) => {
  await lab.open(`${TOWN}&population=40&density=0.2&views=individuals,matrix&at=1`);
  await expect(lab.generation).toHaveText("1");
  await expect(lab.view("individuals")).toContainText("the best 24 of 40");
  await expect(cards(lab)).toHaveCount(24);
  // The last map is at the foot of the picture, on the right.
  const [picture, last] = await Promise.all(
    [lab.canvas("individuals"), cards(lab).nth(23)].map((one) => one.boundingBox()),
  );
  expect(last.x - picture.x).toBeGreaterThan(picture.width / 2);
  expect(last.y - picture.y).toBeGreaterThan(picture.height / 2);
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
    await lab.open(`${run}&at=2`);
    await expect(lab.generation).toHaveText("2");
    const unwatched = await lab.moment();

    await lab.open(`${run}&at=0&views=individuals,matrix,costs,roulette`);
    await lab.field("Speed").press("Home");
    for (const generation of [1, 2]) {
      await expect(birth(lab)).toContainText(
        generation > 1 ? `Generation ${generation - 1},` : "The next generation",
      );
      await expect(cards(lab)).toHaveCount(8);
      await lab.press("Step");
    }
    await expect(birth(lab)).toContainText(/Generation 2,.* It lives on/);
    expect(await lab.moment()).toEqual(unwatched);
    expect(await fromY(lab)).toBeGreaterThan(0);
    const offspring = numberIn(/offspring \d+/.exec(await birth(lab).textContent())[0]);
    const costs = await cards(lab).evaluateAll((all) => all.map((card) => /cost (\d+)/.exec(card.title)[1]));

    await lab.open(`${run}&at=1&step=${offspring}.1&views=individuals`);
    await expect(lab.view("slow-motion")).toContainText(`generation 2, offspring ${offspring} of`);
    const formula = page.getByTestId("formula");
    while (!(await formula.textContent()).startsWith("cost of z")) {
      const before = await page.locator(".narration").textContent();
      await lab.button("Next").press("Enter");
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
