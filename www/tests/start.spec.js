// The site starts on the first part of its wasm, and goes on with the whole.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { LESSONS } from "../src/lessons/course.ts";
import { expect, input, SHORT, test } from "./support/lab.js";
import { ROOT } from "./support/machine.js";
import { originsOf } from "./support/origins.js";

const SITE = join(ROOT, "dist/site");
/** At 10 Mbit/s this takes a third of the second in which the first generation is due. */
const MOST_FIRST_BYTES = 420_000;

const addressOf = (id) =>
  new RegExp(`<link id="${id}"[^>]* href="\\./([^"]+)"`).exec(
    readFileSync(join(SITE, "index.html"), "utf8"),
  )[1];

/** Keeps the rest of the wasm back, until what this gives is called. */
async function holdRest(page) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route(`**/${addressOf("rest-of-wasm")}`, (route) => released.then(() => route.continue()));
  return release;
}

test("the first part has no code of the readers, the writers, the trees or the experiments", () => {
  const packed = readFileSync(join(SITE, addressOf("wasm")));
  const [first, whole] = [gunzipSync(packed), readFileSync(join(ROOT, "www/wasm/coverlab_bg.wasm"))].map(
    originsOf,
  );
  // The one exception puts any instance into a sentence.
  const unwanted = [
    /^src\/formats\/(?!summary)/,
    /quick-xml/,
    /rawzip/,
    /miniz/,
    /^src\/exact/,
    /^src\/experiment/,
  ];
  for (const pattern of unwanted) {
    const from = (paths) => paths.filter((path) => pattern.test(path));
    expect(from(whole), "the search finds such code where there is some").not.toEqual([]);
    expect(from(first)).toEqual([]);
  }
  expect(packed.length).toBeLessThan(MOST_FIRST_BYTES);
});

test("the opening plays on the first part alone, after a reload too, and its answer follows", async ({
  lab,
  page,
}) => {
  const release = await holdRest(page);
  await lab.open();
  await lab.hover("matrix", 0.5, 0.5);
  await lab.passes(3);
  await page.reload();
  await lab.passes(1);
  await expect(lab.verdict).toHaveText("looking…");
  release();
  await expect(lab.verdict).toHaveText("proven optimal");
});

test("the Answer place is fetched only once the opening has begun", async ({ lab, page }) => {
  await page.route("**/answer-*.js", async (route) => {
    expect(await lab.read("generation")).toBeGreaterThan(0);
    await route.continue();
  });
  await Promise.all([page.waitForResponse("**/answer-*.js"), lab.open()]);
});

test("every lesson opens and steps on the first part alone", async ({ lab, page }) => {
  await holdRest(page);
  for (const { name } of LESSONS) {
    await lab.open(`#v=2&lesson=${name}&at=2`);
    await expect(lab.generation).toHaveText("2");
  }
});

test("a run is the same wherever the whole takes over, and is not started again", async ({ lab, page }) => {
  await lab.open(SHORT);
  const [cost, end] = [await lab.finish(), await lab.moment()];

  const release = await holdRest(page);
  await lab.open(`${SHORT}&at=3`);
  await expect(lab.generation).toHaveText("3");
  // The first part lacks this, so the call is cut short and made again.
  await lab.press("Slow motion");
  release();
  await expect(lab.view("slow-motion")).toContainText("generation 4");
  await expect(lab.generation).toHaveText("3");
  await lab.press("Play");
  expect([await lab.finish(), await lab.moment()]).toEqual([cost, end]);
});

test("a file that is dropped at once is read when the rest comes, and the opening plays meanwhile", async ({
  lab,
  page,
}) => {
  const release = await holdRest(page);
  await lab.open();
  await lab.drop(input("table.csv"));
  await lab.passes(await lab.read("generation"));
  release();
  await expect(lab.size).toHaveText("6 × 8");
});

test("if the rest does not load, the run goes on, and the next file asks for it again", async ({
  lab,
  page,
}) => {
  lab.allow("503");
  await page.route(`**/${addressOf("rest-of-wasm")}`, (route) => route.fulfill({ status: 503 }));
  await lab.open();
  await lab.drop(input("table.csv"));
  await expect(lab.alert).toContainText("did not load (HTTP 503)");
  await lab.passes(await lab.read("generation"));
  await page.unrouteAll();
  await lab.drop(input("table.csv"));
  await expect(lab.size).toHaveText("6 × 8");
});
