// Sharing a run, and keeping it over a reload.

import { readFileSync } from "node:fs";
import { ENDLESS, expect, input, SHORT, TINY, test } from "./support/lab.js";

const stored = ["v1", "v2"].flatMap((version) =>
  JSON.parse(readFileSync(new URL(`fixtures/links-${version}.json`, import.meta.url))),
);

for (const { about, link, size, generation, cover } of stored) {
  test(`a stored link repeats its run: ${about}`, async ({ lab }) => {
    await lab.open(link);
    await lab.finish();
    await expect(lab.size).toHaveText(size);
    await expect(lab.generation).toHaveText(generation);
    // A lesson shows no matrix, and named columns are now called sets.
    await lab.press("Watch");
    await expect(lab.summary("matrix")).toContainText(cover.replace(/Columns(?=: \D)/, "Sets"));
    await expect(lab.alert).toBeHidden();
  });
}

test("a version 1 link keeps the memetic preset that it was made with", async ({ lab, page }) => {
  const run = "seed=1&patience=5&recipe=steiner,points:9";
  for (const first of ["v=1&algorithm=memetic&", ""]) {
    await lab.open(`#${first}${run}`);
    await lab.finish();
    await expect(lab.outcome).toContainText("has not improved for 5 generations");
    await expect(page).toHaveURL(/#v=2&.*presolve=false&prove=false/);
  }
  await lab.open(`#v=2&${run}`);
  await lab.finish();
  await expect(lab.outcome).toContainText("proven optimal");
});

test("a version 1 link with settings alone runs on the instance that it was made for", async ({ lab }) => {
  await lab.open("#algorithm=paper&seed=1");
  await expect(lab.size).toHaveText("40 × 360");
});

test("the address holds a small file, its edits, the settings and a drawn seed", async ({
  lab,
  page,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await lab.open("#algorithm=paper&population=6&patience=15");
  await lab.drop(input("table-markup-labels.csv"));
  await expect(lab.size).toHaveText("6 × 8");
  await lab.press("Try it");
  await lab.field("Edit cells and costs").check();
  await lab.type("Cost of =1+1", "0.5");
  await expect(page).toHaveURL(/#v=2&.*seed=\d+.*edits=c2:0\.5.*data=/);
  await lab.press("Share", "Copy link");
  await expect(page.getByRole("status")).toHaveText("Copied.");
  const link = await page.evaluate(() => navigator.clipboard.readText());

  const ends = [];
  for (const visit of [() => page.reload(), () => lab.open(new URL(link).hash)]) {
    await visit();
    await lab.finish();
    await expect(lab.field("Instance")).toContainText("table-markup-labels.csv, edited");
    ends.push([await lab.generation.textContent(), ...(await lab.moment())]);
  }
  expect(ends[1]).toEqual(ends[0]);
});

test("a reload keeps a file too large for a link, and another browser is asked for it", async ({
  lab,
  page,
}) => {
  await lab.open("#algorithm=greedy&recipe=balasHo,rows:100,columns:2000,density:0.02,seed:1");
  await lab.press("Share");
  await lab.drop(lab.file("large.txt", await lab.save("instance", "rail")));
  await expect(page).toHaveURL(/file=large\.txt&key=/);
  const cost = await lab.finish();
  await page.reload();
  await expect(lab.size).toHaveText("100 × 2,000");
  expect(await lab.finish()).toBe(cost);

  await lab.open(new URL(page.url()).hash.replace(/key=\w+/, "key=elsewhere"));
  await expect(lab.alert).toContainText("large.txt, which is too large to travel in a link");
  await expect(lab.field("Algorithm")).toHaveValue("greedy");
});

test("a damaged link says so, and falls back", async ({ lab, page }) => {
  await lab.open("#v=3&seed=1");
  await expect(lab.alert).toContainText(/version "3".*opening example/);
  await lab.passes(0);

  await lab.open(SHORT);
  for (const [link, cause] of [
    ["#population=1000000", /population must be/i],
    ["#popsize=3", /unknown setting "popsize"/],
    ["#recipe=random,rows:x", /no number for "rows"/],
    ["#recipe=railway,rows:4284,columns:900000000,seed:1", /limit|at most|must be/],
    ["#file=a&format=orlib&data=H4sIAAAA", /cannot be opened/],
    ["#views=matrix,wheel", /no view "wheel"; the views are matrix, /],
    [`${TINY}&vary=population:1,4`, /population must be/i],
    ["#at=soon", /at must be the number of a generation/],
    [`#text=${"x".repeat(1001)}`, /text has 1,001 characters, and the limit is 1,000/],
    [`${TINY}&forbid=9`, /no column 9/],
    ["#lesson=<b>", /no lesson "<b>"/],
    [`${TINY}&edits=r99c1`, /no row 99/],
  ]) {
    await page.evaluate((fragment) => location.assign(fragment), link);
    await expect(lab.alert).toContainText(cause);
    await expect(lab.size).toHaveText("30 × 60");
    await lab.press("Dismiss");
  }
  await page.evaluate((fragment) => location.assign(fragment), ENDLESS.replace("=12", "=7"));
  await expect(lab.summary("roulette")).toContainText("7 slices");
});
