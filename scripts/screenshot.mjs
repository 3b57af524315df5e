// Takes docs/screenshot.png: a run on a town, paused on its way down.
import { chromium } from "@playwright/test";
import { chromiumOptions } from "../www/tests/support/machine.js";
import { serveSite } from "../www/tests/support/site.js";

const TOWN = "town,districts:18,stations:22,reach:0.3,seed:5";
const LINK = `#algorithm=paper&seed=1&population=16&reproduction=0.5&crossover=0.3&density=0.7&recipe=${TOWN}`;
const GENERATION = 14;

const site = await serveSite();
const browser = await chromium.launch(chromiumOptions());
const page = await browser.newPage({
  viewport: { width: 1600, height: 940 },
  deviceScaleFactor: 1.25,
  reducedMotion: "reduce",
});
await page.goto(site.url + LINK);
await page.getByRole("button", { name: "Play" }).waitFor();
for (let step = 0; step < GENERATION; step++) await page.keyboard.press("ArrowRight");
await page.getByTestId("generation").getByText(`${GENERATION}`).waitFor();
await page.screenshot({ path: "docs/screenshot.png" });
await browser.close();
await site.close();
