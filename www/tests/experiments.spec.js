// The Experiment place: running, cancelling, links, saved files, and the command's numbers.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { expectNoFault } from "./support/axe.js";
import { expect, input, test } from "./support/lab.js";
import { ROOT } from "./support/machine.js";
import { SINGLE_FILE } from "./support/site.js";

const COVERLAB = resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target", "debug/coverlab");
const RANDOM = "recipe=random,rows:30,columns:60,density:0.15,minCost:1,maxCost:10,seed:1";
const SHARED = `#v=2&algorithm=textbook&seed=1&population=12&${RANDOM}`;
const SIZES = `${SHARED}&vary=tournamentSize:1,4&seeds=8&generations=30`;

const verdict = (lab) => lab.page.getByTestId("experiment-verdict");
const ended = (lab) => expect(lab.button("Runs as CSV")).toBeEnabled();
const saved = async (lab, name) => String((await lab.download(lab.button(name))).bytes);
const experiment = (...words) => execFileSync(COVERLAB, ["experiment", ...words], { encoding: "utf8" });

async function shownCommand(lab) {
  await lab.page.getByText("Repeat it elsewhere").click();
  const command = await lab.field("Command for this experiment").inputValue();
  const [, file, link] = /^coverlab experiment (\S*) ?--link "(.*)"$/.exec(command);
  return { file, link };
}

test("one click gives a first experiment, from the offline file too", async ({ lab, page }) => {
  await lab.moveTo(SINGLE_FILE);
  await lab.open();
  await lab.press("Experiment", "Run the experiment");
  await ended(lab);
  await expect(lab.view("experiment-verdict").getByRole("listitem")).toContainText("(p ");
  await expect(lab.summary("experiment-diversity")).toContainText("A: population 12: median");
  await lab.field("Show progress by").selectOption("evaluations");
  await expect(lab.summary("experiment-cost")).toContainText("After 4,848 evaluations");
  await expect(page).toHaveURL(/vary=population:12,48.*axis=evaluations/);
  await lab.press("Watch");
  await expect(page).not.toHaveURL(/vary=/);
});

test("the page's data and verdict are the command's", async ({ lab }) => {
  const arms = "arms=;algorithm:paper,repair:on;algorithm:memetic,prove:off;algorithm:lagrangian";
  await lab.open(`${SHARED}&${arms}&seeds=5&evaluations=200&forbid=3`);
  await ended(lab);
  const { link } = await shownCommand(lab);
  const curves = lab.file("curves.csv", "");
  expect(await saved(lab, "Runs as CSV")).toBe(experiment("--link", link, "--csv", "--curves", curves));
  expect(await saved(lab, "Curves as CSV")).toBe(readFileSync(curves, "utf8"));
  const { headline, comparisons } = JSON.parse(experiment("--link", link, "--json")).verdict;
  await expect(verdict(lab)).toHaveText(headline);
  await expect(lab.view("experiment-verdict").getByRole("listitem")).toHaveText(
    comparisons.map(({ sentence }) => sentence),
  );
});

test("the command repeats an experiment on a file in the link, and on an edited instance", async ({
  lab,
}) => {
  await lab.open(SIZES);
  await ended(lab);
  await lab.drop(input("table.csv"));
  await expect(lab.button("Runs as CSV")).toBeDisabled();
  await lab.press("Run the experiment");
  await ended(lab);
  expect(await saved(lab, "Runs as CSV")).toBe(experiment("--link", (await shownCommand(lab)).link, "--csv"));

  await lab.open(`${SIZES}&costs=unit&edits=r1c2,c5:0.5&require=7`);
  await ended(lab);
  const { file, link } = await shownCommand(lab);
  await lab.press("Share");
  const instance = lab.file(file, await lab.save("Save the instance", "LP"));
  expect(await saved(lab, "Runs as CSV")).toBe(experiment(instance, "--link", link, "--csv"));
});

test("arms are edited in the form, and a refused one loses nothing", async ({ lab, page }) => {
  await lab.open(SIZES);
  await expect(verdict(lab)).toContainText("B (tournament size 4) ends cheaper");
  await lab.type("Arm B", "0");
  await expect(page.getByTestId("experiment-refusal")).toContainText("Arm B: tournamentSize must be");
  await lab.press("Run the experiment");
  await expect(lab.alert).toContainText("Arm B");
  await expect(verdict(lab)).toContainText("B (tournament size 4) ends cheaper");
  await expect(lab.view("experiment-verdict")).toContainText("of earlier settings");

  await lab.type("Arm B", "2");
  await lab.field("Vary").selectOption("Several settings");
  await lab.press("Add an arm");
  await lab.field("Change a setting in arm C").selectOption("repair");
  await lab.press("Run the experiment");
  await expect(verdict(lab)).toContainText("C (tournament size 3, greedy repair on) ends cheapest");
  await expect(lab.alert).toBeHidden();
  await expect(page).toHaveURL(/arms=tournamentSize:1;tournamentSize:2;repair:true&/);
});

test("cancelling keeps the seeds that every arm has run, and ends the workers", async ({ lab, page }) => {
  // The bound stays far below every cover here, so no proof ends a run early.
  const endless = "#v=2&algorithm=textbook&seed=1&population=12&patience=0&recipe=steiner,points:81";
  await lab.open(`${endless}&vary=tournamentSize:1,4&seeds=100&generations=5000`);
  await expect(lab.summary("experiment-finals")).toContainText("median");
  await expect(page.getByTestId("experiment-progress")).toContainText("of 200 runs");
  const working = page.workers().length;
  await lab.press("Cancel");
  await ended(lab);
  const [, seeds] = /(\d+) of 100 seeds/.exec(
    await lab.view("experiment-verdict").locator("caption").textContent(),
  );
  expect((await saved(lab, "Runs as CSV")).trim().split("\n")).toHaveLength(1 + 2 * seeds);
  await expect.poll(() => page.workers().length).toBeLessThan(working);

  await lab.type("Limit", "1000000000");
  await lab.press("Run the experiment", "Cancel");
  await expect(lab.button("Run the experiment")).toBeVisible();
  await expect(lab.view("experiment-verdict")).toContainText(`${seeds} of 100 seeds`);
});

test("a damaged link says why", async ({ lab }) => {
  for (const [parts, why] of [
    ["seeds=5", "either arms or vary"],
    ["vary=population:4,8&axis=time", "axis can only be"],
    ["vary=colour:red,blue", 'arm A: unknown setting "colour"'],
    ["arms=;", "arms A and B are the same"],
  ]) {
    await lab.open(`${SHARED}&${parts}`);
    await expect(lab.alert).toContainText(why);
  }
});

test("a saved SVG stands alone, and holds a file's name as text", async ({ lab, page }) => {
  await lab.open(SIZES);
  await lab.drop(lab.file("<b>&'.txt", readFileSync(input("orlib.txt"))));
  await expect(lab.size).toContainText("6 × 8");
  await lab.press("Run the experiment");
  await ended(lab);
  for (const [title, axis] of [
    ["Best cost", "generation"],
    ["Diversity", "diversity, %"],
    ["Final costs", "final cost"],
  ]) {
    const text = await saved(lab, `Save as SVG: ${title}`);
    const { tags, words } = await page.evaluate((text) => {
      const all = [...new DOMParser().parseFromString(text, "image/svg+xml").querySelectorAll("*")];
      const words = all.filter(({ tagName }) => tagName === "text").map(({ textContent }) => textContent);
      return { tags: all.map(({ tagName }) => tagName), words };
    }, text);
    expect(tags.filter((tag) => !/^(svg|title|desc|g|rect|text|path|polygon|circle)$/.test(tag))).toEqual([]);
    expect(words[0]).toContain(title);
    expect(words[1]).toContain("<b>&'.txt, 6 × 8; textbook, population 12; 8 seeds");
    expect(words).toEqual(expect.arrayContaining([axis, "A: tournament size 1", "B: tournament size 4"]));
    expect(text).not.toMatch(/NaN|Infinity|undefined/);
  }
});

test("a frame or an exercise shows the chosen views of an experiment", async ({ lab, page }) => {
  await page.goto(`${lab.url}${SIZES}&views=experiment-finals&embed=1`);
  await expect(lab.summary("experiment-finals")).toContainText("B: tournament size 4: median");
  await expect(page.locator("[data-view]")).toHaveCount(1);

  await lab.open(`${SIZES}&views=experiment-verdict&title=Pressure&controls=population`);
  await expect(verdict(lab)).toContainText("ends cheaper");
  await lab.type("Population (r)", "14");
  await expect(lab.view("experiment-verdict")).toContainText("of earlier settings");
  await lab.press("Run the experiment");
  await expect(lab.view("experiment-verdict")).not.toContainText("of earlier settings");
});

for (const [colorScheme, width, height] of [
  ["light", 1366, 768],
  ["dark", 390, 844],
]) {
  test(`axe finds no fault in an experiment, in ${colorScheme} at ${width} × ${height}`, async ({
    lab,
    page,
  }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height });
    await lab.open(`${SHARED}&arms=;repair:true;elites:0&seeds=5&generations=20`);
    await ended(lab);
    await page.getByText("Repeat it elsewhere").click();
    await expectNoFault(page, "an experiment");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  });
}
