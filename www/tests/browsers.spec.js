// Firefox, and a tab that is really hidden. Playwright drives only its own build of Firefox, and keeps
// every tab visible, so these use Puppeteer.

import puppeteer from "puppeteer-core";
import { ENDLESS, expect, input, numberIn, OWN_CODE, OWN_CODE_SAYS, SHORT, test } from "./support/lab.js";
import { chromiumOptions, firefoxPath } from "./support/machine.js";
import { SINGLE_FILE } from "./support/site.js";

async function withTab(options, use) {
  const browser = await puppeteer.launch({
    ...options,
    timeout: 90_000,
    defaultViewport: { width: 1366, height: 768 },
  });
  try {
    const tab = await browser.newPage();
    const faults = [];
    tab.on("pageerror", (error) => faults.push(error.message));
    const text = (selector) => tab.evaluate((at) => document.querySelector(at)?.textContent ?? "", selector);
    await use({
      tab,
      shows: (selector, expected) => expect.poll(() => text(selector)).toContain(expected),
      generation: async () => numberIn(await text("[data-testid=generation]")),
      press: (name) => tab.locator(`::-p-xpath(//button[normalize-space()="${name}"])`).click(),
    });
    // A reader's code is refused this address on purpose.
    expect(faults.filter((fault) => !fault.includes("(connect-src) at data:,"))).toEqual([]);
  } finally {
    await browser.close();
  }
}

test("Firefox: open, drop a file, play, slow motion; served and from a disk", async ({ lab, site }) => {
  await lab.open(SHORT);
  await lab.finish();
  const [inChromium] = await lab.moment();
  await withTab(
    { browser: "firefox", executablePath: firefoxPath() },
    async ({ tab, shows, generation, press }) => {
      for (const url of [site, SINGLE_FILE]) {
        await tab.goto(url + SHORT);
        await shows("[data-testid=outcome]", "Stopped");
        await shows("[data-view=matrix] figcaption", inChromium);

        // Firefox lets no test drag a file, so the drop is an event that carries one.
        await tab.evaluate(() => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File(["2 3\n4 1 2\n2 1 2\n2 1 3\n"], "dropped.txt"));
          document.body.dispatchEvent(
            new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }),
          );
        });
        await shows("[data-testid=instance-size]", "2 × 3");
        await (await tab.$("input[type=file]")).uploadFile(input("table.csv"));
        await shows("[data-view=matrix] figcaption", "Café");
        await shows("[data-testid=outcome]", "Stopped");

        await press("Slow motion");
        await shows("[data-view=slow-motion]", "generation 1, offspring 1 of 12");
        await press("Next");
        await shows("[data-view=slow-motion] figcaption", "The wheel stops");
        await press("Play");
        await expect.poll(generation).toBeGreaterThan(5);

        await tab.goto(url + OWN_CODE);
        await press("Run");
        await shows("[data-testid=code-fault]", OWN_CODE_SAYS);
      }
    },
  );
});

test("a run at top speed goes on in a hidden tab, and the page is right on return", async ({ site }) => {
  const { executablePath, args } = chromiumOptions({ hasTabs: true });
  const asRoot = process.getuid?.() === 0 ? ["--no-sandbox"] : [];
  await withTab({ executablePath, args: [...args, ...asRoot] }, async ({ tab, shows, generation, press }) => {
    await tab.goto(site + ENDLESS);
    await expect.poll(generation).toBeGreaterThan(0);
    await tab.focus("[aria-label=Speed]");
    await tab.keyboard.press("End");
    await expect.poll(generation).toBeGreaterThan(2_000);
    await (await tab.browser().newPage()).bringToFront();
    await expect.poll(() => tab.evaluate(() => document.hidden)).toBe(true);
    const whenHidden = await generation();
    // A hidden tab draws nothing, so only its talk with the worker shows that it works.
    await tab.evaluate(
      () =>
        new Promise((resolve) => {
          const { postMessage } = Worker.prototype;
          let turns = 0;
          Worker.prototype.postMessage = function (...message) {
            if (++turns === 30) resolve(document.querySelector("[title=Pause]").click());
            return postMessage.apply(this, message);
          };
        }),
    );
    await tab.bringToFront();
    await expect.poll(generation).toBeGreaterThan(whenHidden + 30);
    await press("Restart");
    await expect.poll(generation).toBe(0);
    await shows("[data-view=roulette] figcaption", "12 slices");
  });
});
