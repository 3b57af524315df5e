// What has gone wrong in Safari's engine alone: reading files, opening the picker, and writing the address.

import { gzipSync } from "node:zlib";
import { ENDLESS, expect, input, numberIn, OWN_CODE, OWN_CODE_SAYS, TINY } from "./support/lab.js";
import { SINGLE_FILE } from "./support/site.js";
import { test } from "./support/webkit.js";

test.skip(process.platform !== "linux", "WebKitGTK is for Linux");
// In one worker, the tests share one browser.
test.describe.configure({ mode: "default" });

/** Two rows and three columns. The cheapest cover costs 3. */
const SMALL = "2 3\n4 1 2\n2 1 2\n2 1 3\n";
const EXACT = "#algorithm=exact&recipe=random,rows:9,columns:14,density:0.3,minCost:1,maxCost:10,seed:1";

for (const place of ["served", "from a disk"]) {
  test.describe(`WebKit, ${place}`, () => {
    let url;
    test.beforeEach(({ site }) => {
      url = place === "served" ? site : SINGLE_FILE;
    });

    test("the page starts, and generations advance", async ({ tab }) => {
      const generation = async () => numberIn(await tab.text("generation"));
      for (const [fragment, steps] of [
        ["", 0],
        [ENDLESS, 5],
      ]) {
        await tab.open(url + fragment);
        const first = await generation();
        await expect.poll(generation).toBeGreaterThan(first + steps);
      }
    });

    test("a reader's code runs in its sandbox", async ({ tab }) => {
      await tab.open(url + OWN_CODE);
      await tab.run(() =>
        [...document.querySelectorAll("button")].find((at) => at.textContent === "Run").click(),
      );
      await tab.shows("code-fault", OWN_CODE_SAYS);
    });

    test("a dropped file is read", async ({ tab }) => {
      await tab.open(url + EXACT);
      await tab.drop("dropped.txt", SMALL);
      await tab.shows("instance-size", "2 × 3");
      await tab.shows("best-cost", "3");
    });

    test("pasted cells are read", async ({ tab }) => {
      await tab.open(url + EXACT);
      await tab.paste("\tBus\tTram\ncost\t3\t2\nNorth\tx\tx\n");
      await tab.shows("instance-size", "1 × 2");
      await tab.shows("best-cost", "2");
    });

    test("a file given to the file input is read, and the address brings it back", async ({ tab }) => {
      await tab.open(url + EXACT);
      await tab.fileInput().sendKeys(input("table.csv"));
      await tab.shows("instance-size", "6 × 8");
      await tab.shows("best-cost", "5");
      await expect.poll(() => tab.driver.getCurrentUrl()).toContain("data=");
      await tab.open(await tab.driver.getCurrentUrl());
      await tab.shows("instance-size", "6 × 8");
    });

    test("a link that carries data is read", async ({ tab }) => {
      const data = gzipSync(SMALL).toString("base64url");
      await tab.open(`${url}#v=2&algorithm=exact&file=linked.txt&format=orlib&data=${data}`);
      await tab.shows("instance-size", "2 × 3");
      await tab.shows("best-cost", "3");
    });

    test("Open… brings up the file picker", async ({ tab }) => {
      await tab.open(url + EXACT);
      // Under WebDriver a picker cancels itself at once. One that WebKit refuses to show fires nothing.
      await tab.run(
        (field) => field.addEventListener("cancel", () => (window.wasShown = true)),
        tab.fileInput(),
      );
      await tab.press("Open…");
      await expect.poll(() => tab.run(() => window.wasShown)).toBe(true);
    });

    // WebKit throws when the address is replaced more than 100 times in 10 s.
    test("a burst of setting changes raises no error, and the address holds the last", async ({ tab }) => {
      await tab.open(url + TINY);
      await tab.press("Settings");
      await tab.run(async (button) => {
        for (let change = 0; change < 130; change++) {
          button.click();
          await new Promise((resolve) => setTimeout(resolve, 25));
        }
      }, tab.button("Draw another"));
      await tab.press("Reset to paper");
      expect(await tab.faults()).toEqual([]);
      const linked = () =>
        tab.run(() => {
          const link = new URLSearchParams(location.hash.slice(1));
          const onShow = [...document.querySelectorAll("input")].map(({ value }) => value);
          const seed = link.get("seed");
          return { hasLastSeed: seed !== "1" && onShow.includes(seed), population: link.get("population") };
        });
      await expect.poll(linked).toEqual({ hasLastSeed: true, population: null });
    });
  });
}
