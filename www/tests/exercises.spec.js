// A lecturer's own exercise, and a view in a frame.

import { expect, SHORT, test } from "./support/lab.js";
import { SINGLE_FILE } from "./support/site.js";

const viewsOn = (page) =>
  page.locator("[data-view]").evaluateAll((all) => all.map(({ dataset }) => dataset.view));

test("an exercise is written in the single file, and opens as its author left it", async ({ lab, page }) => {
  await lab.moveTo(SINGLE_FILE);
  await lab.open(`${SHORT}&at=7`);
  await lab.press("Lessons", "Write your own…");
  const words = {
    Title: 'Luck & "skill" <img src=x>',
    Text: "100% #1 + 2\nsecond line",
    Question: "Why?",
    "Folded answer": "<b>Because</b>",
  };
  for (const [label, text] of Object.entries(words)) await lab.field(label).fill(text);
  await page.reload();
  await lab.press("Lessons", "Write your own…");
  await expect(lab.field("Text")).toHaveValue(words.Text);
  await page.getByText("Views to show").click();
  for (const name of ["Roulette", "Coverage matrix"]) await page.getByRole("checkbox", { name }).check();
  await page.getByText("Settings that students may change").click();
  await page.getByRole("checkbox", { name: "Population (r)" }).check();
  await lab.field("Pause where the page is now").check();
  await lab.press("Show QR code");
  await expect(page.getByRole("img", { name: "QR code" })).toBeInViewport({ ratio: 1 });
  await page.keyboard.press("Escape");
  const link = await lab.field("Link to the exercise").inputValue();
  const snippet = await lab.field("Iframe snippet").inputValue();

  await lab.open(new URL(link).hash);
  const sheet = page.getByTestId("exercise");
  await expect(sheet).toContainText("Written by the author of this link");
  await expect(sheet.getByRole("heading")).toHaveText(words.Title);
  await expect(sheet).toContainText(words.Text);
  await expect(page.getByText(words["Folded answer"])).toBeHidden();
  await expect(sheet.locator("img, b")).toHaveCount(0);
  await expect(lab.generation).toHaveText("7");
  expect(await viewsOn(page)).toEqual(["roulette", "matrix"]);
  await expect(lab.answer).toHaveCount(0);
  await expect(lab.field("Algorithm")).toBeDisabled();
  await lab.press("Settings");
  await expect(page.getByRole("complementary").locator("input, select")).toHaveCount(1);
  await lab.type("Population (r)", "6");
  await expect(lab.summary("roulette")).toContainText("6 slices");

  await page.goto(`file://${lab.file("slide.html", snippet)}`);
  lab.allow("slide.html");
  await expect(page.locator("iframe")).toHaveAttribute("title", words.Title);
  await expect(page.frameLocator("iframe").getByTestId("generation")).toHaveText("7");
});

test("a link pauses at a step of slow motion", async ({ lab, page }) => {
  await lab.open(`${SHORT}&at=3`);
  await expect(lab.generation).toHaveText("3");
  await lab.press("Slow motion", "Skip offspring", "Next", "Next", "Share", "Make an exercise or a frame…");
  await lab.field("Pause where the page is now").check();
  await expect(lab.field("Link to the exercise")).toHaveValue(/at=3&step=2\.3/);
  const formula = await page.getByTestId("formula").textContent();
  await lab.open(new URL(await lab.field("Link to the exercise").inputValue()).hash);
  await expect(lab.view("slow-motion")).toContainText("generation 4, offspring 2 of 12");
  await expect(page.getByTestId("formula")).toHaveText(formula);
});

test("in a frame of 800 × 500, the chosen view fills most of it", async ({ lab, page }) => {
  await page.setViewportSize({ width: 800, height: 500 });
  for (const name of ["roulette", "matrix", "history", "slow-motion"]) {
    await lab.open(`${SHORT}&views=${name}&at=7&embed=1`);
    await expect(lab.generation).toHaveText("7");
    await expect(lab.view(name)).toBeInViewport({ ratio: 1 });
    expect(await viewsOn(page)).toEqual([name]);
    const { width, height } = await lab.view(name).boundingBox();
    expect(width * height).toBeGreaterThan(0.85 * 800 * 500);
  }
  await expect(lab.field("Algorithm")).toHaveCount(0);
  await lab.press("Step");
  await expect(lab.generation).toHaveText("8");
  await expect(page).toHaveURL(/views=slow-motion&at=7&embed=1/);
});
