// Light and dark, large type, keyboard, touch, reduced motion, axe, and pictures saved.

import { expectNoFault } from "./support/axe.js";
import { ENDLESS, expect, input, SHORT, test } from "./support/lab.js";

const background = (page) => page.locator("html").evaluate((root) => getComputedStyle(root).backgroundColor);

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds no fault in any view or panel, in ${colorScheme}`, async ({ lab, page }) => {
    await page.emulateMedia({ colorScheme });
    await lab.open(SHORT);
    await lab.finish();
    await lab.drop(input("empty.txt"));
    await lab.alert.waitFor();
    for (const tool of [
      "Population",
      "Try it",
      "Instance",
      "Settings",
      "Share",
      "Make an exercise or a frame…",
      "Appearance",
    ]) {
      await lab.press(tool);
      await expectNoFault(page, tool);
    }
    await lab.press("Dismiss", "Answer");
    await expect(page.getByTestId("optima")).not.toContainText("Looking");
    await expectNoFault(page, "Answer");
    await lab.press("Watch", "Compare", "Pin this run", "Repeat over seeds");
    await expect(lab.view("spread")).toContainText("Over 20 seeds");
    await expectNoFault(page, "Compare");
    await lab.press("Slow motion");
    await expect(lab.view("slow-motion")).toContainText("offspring 1");
    await expectNoFault(page, "Slow motion");
    await lab.open("#lesson=covering");
    await expectNoFault(page, "a lesson");
    await lab.choose("lagrangian");
    await expect(lab.view("working")).toBeVisible();
    await lab.press("Play");
    await lab.finish();
    await expectNoFault(page, "a rival");
  });
}

test("the keyboard drives the page, and the theme is remembered", async ({ lab, page }) => {
  await lab.open(ENDLESS);
  await lab.passes(0);
  await page.keyboard.press("Space");
  await expect(lab.button("Play")).toBeVisible();
  await page.keyboard.press("r");
  await expect(lab.generation).toHaveText("0");
  for (const key of ["ArrowRight", "ArrowRight", "ArrowRight", "ArrowLeft"]) await page.keyboard.press(key);
  await expect(lab.generation).toHaveText("2");
  await page.keyboard.press("s");
  await expect(lab.view("slow-motion")).toContainText("generation 3");
  const light = await background(page);
  await page.keyboard.press("d");
  await expect.poll(() => background(page)).not.toBe(light);
  await page.reload();
  await lab.generation.waitFor();
  expect(await background(page)).not.toBe(light);
});

test("presenting mode has large type, and any view fills the screen or saves as PNG", async ({
  lab,
  page,
}) => {
  await lab.open(SHORT);
  await lab.finish();
  const typeSize = () => lab.generation.evaluate((at) => Number.parseFloat(getComputedStyle(at).fontSize));
  const usual = await typeSize();
  await page.keyboard.press("p");
  await expect.poll(typeSize).toBeGreaterThan(1.2 * usual);
  await lab.press("Population");
  for (const name of ["matrix", "costs", "roulette", "history", "population"]) {
    await lab.view(name).getByRole("button", { name: "Full screen" }).click();
    await expect.poll(() => lab.canvas(name).evaluate((canvas) => canvas.width)).toBeGreaterThan(1200);
    const png = await lab.download(lab.view(name).getByRole("button", { name: "Save as PNG" }));
    expect(png.name).toBe(`coverlab-${name}.png`);
    expect(String(png.bytes.subarray(1, 4))).toBe("PNG");
    expect(png.bytes.readUInt32BE(16)).toBe(1920);
    await lab.press("Leave full screen");
  }
});

test("with reduced motion the page waits to be played", async ({ lab, page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await lab.open();
  await expect(lab.button("Play")).toBeVisible();
  await expect(lab.generation).toHaveText("0");
  await lab.press("Play");
  await lab.passes(0);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("nothing is wider than the screen, and a tap points", async ({ lab, page }) => {
    await lab.open(SHORT);
    await lab.finish();
    await page.touchscreen.tap(...(await lab.point("matrix", 0.5, 0.5)));
    await expect(lab.tooltip("matrix")).toContainText("Column");
    await expectNoFault(page, "a phone");
    const buttons = await page.getByRole("navigation").getByRole("button").allTextContents();
    for (const name of [...buttons, "Instance", "Settings", "Share", "Appearance"]) {
      for (const button of ["Watch", name]) await lab.button(button).tap();
      expect(await page.evaluate(() => document.documentElement.scrollWidth), name).toBe(390);
    }
  });

  test("Next stays where it is from tap to tap", async ({ lab }) => {
    await lab.open(`${SHORT}&at=0&step=1.1`);
    const places = new Set();
    for (let tap = 0; tap < 12; tap++) {
      if (tap === 8) await lab.button("To the ranking").tap();
      await lab.button("Next").tap();
      await expect(lab.button("Next")).toBeInViewport({ ratio: 1 });
      places.add(JSON.stringify(await lab.button("Next").boundingBox()));
    }
    expect(places.size).toBe(1);
  });
});
