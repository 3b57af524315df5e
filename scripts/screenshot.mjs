// Takes docs/screenshot.png: the opening run, paused on its way down.
import { chromium } from "@playwright/test";
import { chromiumOptions } from "../www/tests/support/machine.js";
import { serveSite } from "../www/tests/support/site.js";

const GENERATION = 420;

const site = await serveSite();
const browser = await chromium.launch(chromiumOptions());
const page = await browser.newPage({
  viewport: { width: 1366, height: 768 },
  deviceScaleFactor: 1.5,
  reducedMotion: "reduce",
});
await page.goto(site.url);
await page.getByRole("button", { name: "Play" }).waitFor();
for (let step = 0; step < GENERATION; step++) await page.keyboard.press("ArrowRight");
await page.getByTestId("generation").getByText(`${GENERATION}`).waitFor();
await page.screenshot({ path: "docs/screenshot.png" });
await browser.close();
await site.close();
