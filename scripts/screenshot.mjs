// Takes docs/screenshot.png: the opening run, paused on its way down.
import { chromium } from "@playwright/test";
import { chromiumOptions } from "../www/tests/support/machine.js";
import { serveSite } from "../www/tests/support/site.js";

const GENERATION = 16;

const site = await serveSite();
const browser = await chromium.launch(chromiumOptions());
const page = await browser.newPage({
  viewport: { width: 1600, height: 940 },
  deviceScaleFactor: 1.25,
});
await page.goto(`${site.url}#at=${GENERATION}`);
await page.getByTestId("generation").getByText(`${GENERATION}`).waitFor();
await page.getByText("proven optimal").waitFor();
await page.screenshot({ path: "docs/screenshot.png" });
await browser.close();
await site.close();
