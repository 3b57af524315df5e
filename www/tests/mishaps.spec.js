// What may happen to the page during a lecture.

import { ENDLESS, expect, input, SHORT, test } from "./support/lab.js";
import { SINGLE_FILE } from "./support/site.js";

for (const [how, end] of [
  ["ends without a word", () => setTimeout(close)],
  ["throws", () => setTimeout(() => reportError(new Error("out of luck")))],
]) {
  test(`a worker that ${how} is replaced, with the instance and settings kept`, async ({ lab, page }) => {
    await lab.open(ENDLESS);
    await lab.drop(input("table.csv"));
    await expect(lab.size).toHaveText("6 × 8");
    // The answer has a worker too, until it has a proof.
    await expect(lab.verdict).toHaveText("proven optimal");
    await expect.poll(() => page.workers().length).toBe(1);
    await lab.passes(3);
    await page.workers()[0].evaluate(end);
    await expect(lab.alert).toContainText("A new one has the same instance and settings");
    await expect(lab.generation).toHaveText("0");
    await expect(lab.summary("roulette")).toContainText("12 slices");
    await lab.press("Play");
    await expect(lab.summary("matrix")).toContainText("Café 3, Café 8");
    lab.allow("out of luck");
  });
}

for (const [global, name] of [
  ["WebAssembly", "WebAssembly"],
  ["Worker", "Web Workers"],
  ["DecompressionStream", "compression streams"],
]) {
  test(`a browser without ${name} is told so`, async ({ lab, page }) => {
    await page.addInitScript((lacking) => delete globalThis[lacking], global);
    for (const url of [lab.url, SINGLE_FILE]) {
      await lab.moveTo(url);
      await page.goto(url);
      await expect(lab.alert).toContainText(`this browser lacks ${name}.`);
    }
  });
}

test("a solver that does not load is reported", async ({ lab, page }) => {
  await page.route("**/*.bin", (route) => route.fulfill({ status: 404 }));
  await page.goto(lab.url);
  await expect(lab.alert).toContainText("did not load (HTTP 404)");
  lab.allow("404");
});

test("the page works where the browser allows no storage", async ({ lab, page }) => {
  await page.addInitScript(() => {
    for (const name of ["localStorage", "indexedDB"]) {
      Object.defineProperty(window, name, { get: () => JSON.parse("denied") });
    }
  });
  await lab.open("#algorithm=greedy");
  await lab.drop(lab.file("wide.txt", `1 30000\n${"1 1 1\n".repeat(30_000)}`));
  await expect(lab.best).toHaveText("1");
  await expect(page.getByTestId("notice-link")).toContainText("a reload will lose it");
});

test("a resize and a change of screen density redraw every view sharply", async ({ lab, page, context }) => {
  await lab.open(SHORT);
  await lab.finish();
  const before = await lab.moment();
  const devtools = await context.newCDPSession(page);
  for (const [width, height, deviceScaleFactor] of [
    [1920, 1080, 1],
    [1921, 1080, 2],
    [800, 600, 1.5],
  ]) {
    await devtools.send("Emulation.setDeviceMetricsOverride", {
      width,
      height,
      deviceScaleFactor,
      mobile: false,
    });
    for (const name of ["matrix", "costs", "roulette", "history"]) {
      const density = () => lab.canvas(name).evaluate((canvas) => canvas.width / canvas.clientWidth);
      await expect.poll(density).toBeCloseTo(deviceScaleFactor, 2);
    }
  }
  expect(await lab.moment()).toEqual(before);
});
