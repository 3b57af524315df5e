// A plan that one can read, compare, keep and hand over.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expectNoFault } from "./support/axe.js";
import { drop } from "./support/drop.js";
import { expect, numberIn, test } from "./support/lab.js";

const SAVED = join(import.meta.dirname, "fixtures/plan-v1.html");
const MARKUP = "</script><img src=x onerror=alert(1)>";

/** Sixty towns on a plane, so that the test can measure for itself. */
const TOWNS = (() => {
  let seed = 7;
  const below = (most) => (seed = (seed * 48_271) % 2_147_483_647) % most;
  return Array.from({ length: 60 }, (_, index) => ({
    name: index === 0 ? MARKUP : `Town ${index + 1}`,
    x: below(900) / 10,
    y: below(600) / 10,
    population: 300 + below(150) ** 2,
    cost: 87_000 + 1_000 * below(160),
  }));
})();
const csvOf = (records) => [Object.keys(records[0]), ...records.map(Object.values)].join("\n");
const sum = (towns, field) => towns.reduce((all, town) => all + town[field], 0);
const apart = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

const lead = (page) => page.locator(".result > h2");
const lines = (page) => page.getByTestId("answer-columns").locator("tbody > tr");
const compared = (page, name) =>
  page
    .getByTestId("plans-compared")
    .locator("tr", { has: page.getByRole("rowheader", { name, exact: true }) })
    .locator("td");

async function open(lab, content = csvOf(TOWNS), radius = "15") {
  await lab.open();
  await lab.drop(lab.file("towns.csv", content));
  await lab.type("Radius", radius);
  await expect(lab.verdict).toHaveText("proven optimal");
}

async function askForBest(lab, count) {
  await lab.field("Goal").selectOption("sites");
  await lab.type("How many", String(count));
  await expect(lab.page).toHaveURL(new RegExp(`sites=${count}&`));
}

async function saved(lab) {
  const { name, bytes } = await lab.download(lab.button("Save the plan"));
  return lab.file(name, bytes);
}

/** A page in a browser that has seen nothing of this one. */
async function elsewhere(lab, browser, address = lab.url) {
  const page = await browser.newPage();
  page.on("pageerror", (error) => lab.faults.push(error.message));
  await page.goto(address);
  return page;
}

test("Answer is about the plan alone, and its figures are those of its sites", async ({ lab, page }) => {
  await open(lab, csvOf(TOWNS.map((town, index) => ({ ...town, existing: Number(index === 1) }))));
  for (const gone of [lab.field("Algorithm"), lab.button("Play"), lab.button("Pause"), lab.best])
    await expect(gone).toBeHidden();
  await askForBest(lab, 3);
  await expect(lead(page)).toHaveText(
    /^4 sites reach \d\d% of the people within a distance of 15, at a cost of/,
  );
  await expect(page.locator(".result")).toContainText(
    /optimal for the count.*1 site is kept.* and 3 are new/,
  );
  await expect(lab.view("map").getByRole("list")).toContainText(/new site.*kept site.*left out/);
  await expect(lines(page)).toHaveCount(4);

  const table = await lines(page).evaluateAll((all) =>
    all.map(({ cells }) => [...cells].map((cell) => cell.textContent)),
  );
  const sites = table.map(([name]) => TOWNS.find((town) => town.name === name.replace(/ kept$/, "")));
  const inReach = (town) =>
    sites.filter((site) => apart(site, town) <= 15).sort((a, b) => apart(a, town) - apart(b, town));
  const served = (site) => TOWNS.filter((town) => inReach(town)[0] === site);
  const only = (site) => served(site).filter((town) => inReach(town).length === 1);
  expect(table.map((cells) => cells.slice(1, 4).map(numberIn))).toEqual(
    sites.map((site) => [sum(served(site), "population"), sum(only(site), "population"), site.cost]),
  );
  expect(await lab.read("answer-cost")).toBe(sum(sites, "cost"));
  expect(await lab.save("answer", "CSV")).toContain(`2,Town 2,${TOWNS[1].cost}\n`);

  const reach = (...chosen) =>
    sum(
      TOWNS.filter((town) => chosen.some((site) => apart(site, town) <= 15)),
      "population",
    );
  let most = 0;
  for (const [i, a] of TOWNS.entries())
    for (const [j, b] of TOWNS.slice(0, i).entries())
      for (const c of TOWNS.slice(0, j)) most = Math.max(most, reach(TOWNS[1], a, b, c));
  expect(await lab.read("answer-covered")).toBe(most);

  const forced = TOWNS.find((town, index) => index > 1 && !sites.includes(town)).name;
  await lab.field("also those not chosen").check();
  await lab.field("Find a site").fill(forced);
  await lab.press(`Require ${forced}`);
  await expect(page.locator(".result")).toContainText(/1 site is kept and 1 is required.* 3 more are chosen/);
  await expect(lines(page).first()).toContainText(`${forced} required`);
  await expect(page.getByTestId("restrictions")).toContainText("on top of the 3. With 1 site more, that");
  await expect(page.locator(".assumptions")).toContainText(
    `KeptTown 2, by the fileRequired${forced}, on top`,
  );
  await lab.press("Free all");
  await expect(lead(page)).toHaveText(/^4 sites/);
  await lab.field("Goal").selectOption("budget");
  const keptCost = TOWNS[1].cost.toLocaleString("en-US");
  await expect(page.locator(".goal")).toContainText(`also pay ${keptCost} for the kept site`);
  await lab.type("Budget", "50000");
  await expect(lead(page)).toHaveText("A budget of 50,000 does not pay for the kept site");
  await expect(lab.verdict).toContainText(`The kept site costs ${keptCost}. The cheapest other site`);
  await expect(lab.button("Save the plan")).toBeDisabled();
  for (const gone of [lab.alert, lab.view("map")]) await expect(gone).toBeHidden();
  await lab.type("Budget", "500000");
  await expect(lab.verdict).toHaveText("proven optimal");
  expect(await lab.read("generation"), "the watched run rests").toBe(0);
  await lab.press("Watch");
  await lab.passes(0);
});

test("a suggested budget buys something, and one that buys nothing says so", async ({ lab, page }) => {
  await open(lab);
  await lab.field("Goal").selectOption("budget");
  await expect(lead(page)).toHaveText(/^[1-9] sites reach \d\d%/);
  await lab.type("Budget", "5");
  const [{ name, cost }] = TOWNS.toSorted((a, b) => a.cost - b.cost);
  await expect(page.locator(".result")).toHaveText(
    `A budget of 5 buys no siteThe cheapest, ${name}, costs ${cost.toLocaleString("en-US")}.`,
  );
  await lab.press("Watch");
  await expect(lab.verdict).toHaveText("the budget buys nothing");
});

test("plans are compared and saved, and the file prints, runs nothing and reopens elsewhere", async ({
  lab,
  page,
  browser,
}) => {
  await open(lab);
  await askForBest(lab, 6);
  await expect(lead(page)).toHaveText(/^6 sites/);
  const first = await lead(page).textContent();
  await lab.press("Keep to compare");
  await expect(page.getByTestId("plans-compared")).toBeInViewport({ ratio: 0.99 });
  await lab.type("Radius", "12");
  await expect(lead(page)).toContainText("distance of 12");
  await lab.press("Keep to compare");
  await lab.field("Goal").selectOption("share");
  await expect(compared(page, "Goal")).toHaveText([
    "The best 6 sites",
    "The best 6 sites",
    "Cover 90% of the people",
  ]);
  await expect(compared(page, "How sure").last()).toHaveText("proven optimal");
  await lab.press("Keep to compare", "Show plan A");
  await expect(lead(page)).toHaveText(first);
  await expect(lab.field("Radius")).toHaveValue("15");
  await expect(lab.button("Keep to compare")).toBeDisabled();
  await expect(lab.view("map").getByRole("list")).toContainText("only in another plan");
  await expect(lab.verdict).toHaveText("proven optimal");
  await expectNoFault(page, "a comparison");
  await lab.field("Title of the plan").fill(`Clinics </title>${MARKUP}`);
  const [file, table, sites] = [
    await saved(lab),
    await page.getByTestId("plans-compared").locator("tbody").textContent(),
    await lines(page).allTextContents(),
  ];
  await expect(page.getByTestId("notice-action")).toContainText("holds all the data");

  const paper = await elsewhere(lab, browser, pathToFileURL(file).href);
  await expect(paper).toHaveTitle(`Clinics </title>${MARKUP}`);
  await expect(lead(paper)).toHaveText(first);
  await expect(paper.getByTestId("plans-compared").locator("tbody")).toHaveText(table);
  await expect(paper.getByRole("heading", { level: 3 })).toHaveText([
    /sites/,
    /left out/,
    /buys/,
    /compared/,
    "Assumptions",
  ]);
  await expect(paper.locator("img, link, [src], [href], script:not([type='application/json'])")).toHaveCount(
    0,
  );
  await expect(paper.getByRole("img")).toHaveCount(2);
  expect(String(await paper.pdf()).match(/\/Type \/Page\b/g).length).toBeLessThanOrEqual(2);

  await paper.goto(lab.url);
  await paper.getByTestId("generation").waitFor();
  await drop(paper, file);
  await expect(lead(paper)).toHaveText(first);
  await expect(lines(paper)).toHaveText(sites);
  await expect(paper.getByTestId("plans-compared").locator("tbody")).toHaveText(table);
  await expect(paper.getByLabel("Title of the plan")).toHaveValue(`Clinics </title>${MARKUP}`);
  await expect(paper.locator('[data-view="map"] figcaption')).toContainText("6 sites of 60 chosen");
  await paper.close();

  await page.reload();
  await expect(page.getByTestId("plans-compared").locator("tbody")).toHaveText(table);
  await expect(lab.field("Title of the plan")).toHaveValue(`Clinics </title>${MARKUP}`);

  await lab.drop(lab.file("free.csv", csvOf(TOWNS.map(({ cost: _, ...town }) => town))));
  await expect(page.getByTestId("notice-instance")).toContainText("free.csv");
  await lab.type("Radius", "15");
  await expect(page.locator(".details")).toContainText("The plan on show, from free.csv, is not among these");
  await expect(compared(page, "Files")).toHaveText(["towns.csv", "towns.csv", "towns.csv"]);
  expect(readFileSync(await saved(lab), "utf8")).toMatch(
    /from free.csv, is not among these.*the whole of towns.csv and free.csv/s,
  );
});

test("a plan of version 1 opens, and nothing that a plan claims is believed", async ({ lab, page }) => {
  await lab.open();
  await lab.drop(SAVED);
  const opened = "2 sites reach 77% of the people within 20 km";
  await expect(lead(page)).toHaveText(opened);
  await expect(compared(page, "How sure")).toHaveText(["proven optimal", "proven optimal"]);
  await expect(lab.alert).toBeHidden();

  const html = readFileSync(SAVED, "utf8");
  const changed = (change) =>
    html.replace(/(?<=id="coverlab-plan">).*(?=<\/script>)/, (json) => {
      const data = JSON.parse(json);
      change(data, data.plans[data.shown]);
      return JSON.stringify(data);
    });
  for (const [content, cause] of [
    [changed((data) => (data.version = 2)), /later Coverlab: its format is version 2/],
    [html.slice(0, html.length / 2), /damaged: its data is missing or cut short/],
    [html.replace('"plans":[', '"plans":[['), /damaged: its data is not the JSON/],
    [
      changed((data) => (data.files[0] = data.files[0].replace(/(?<=^.{60})..../, "AAAA"))),
      /file 1 cannot be unpacked/,
    ],
    [changed((_, plan) => (plan.columns = "all")), /damaged: "columns" is missing or wrong/],
    [changed((_, plan) => (plan.columns = [1, 2, 3])), /damaged: the goal is not met/],
    [changed((_, plan) => (plan.columns = [11])), /damaged: there is no \w+ 11/],
  ]) {
    await lab.drop(lab.file("changed.html", content));
    await expect(lab.alert).toContainText(cause);
    await lab.alert.locator("..").getByRole("button", { name: "Dismiss" }).click();
    await expect(lead(page)).toHaveText(opened);
  }

  await lab.drop(
    lab.file(
      "worse.html",
      changed((_, plan) => (plan.columns = [9, 10])),
    ),
  );
  await expect(lab.alert).toContainText("do not follow from its data");
  await expect(lines(page).locator("th")).toHaveText(["Ironwick", "Kingsmoor"]);
  await expect(lab.verdict).not.toContainText("optimal");
  await lab.press("Show the better plan");
  await expect(lead(page)).toHaveText(opened);
  await expect(lab.verdict).toHaveText("proven optimal");
});

test("a guess without a map is saved as a guess, and too much data is left out", async ({ lab, page }) => {
  await lab.open();
  await lab.drop(lab.file("bare.txt", "a b c\nc d\nd e a\n"));
  await expect(lab.verdict).toHaveText("optimal for this reading");
  await lab.press("Answer");
  const guess = await saved(lab);
  expect(readFileSync(guess, "utf8")).toMatch(/optimal for this reading.*A guess that nobody has confirmed/);
  expect(readFileSync(guess, "utf8")).not.toMatch(/proven optimal|class="map"/i);

  await lab.drop(lab.file("padded.txt", `2 3\n4 1 2\n2 1 2\n2 1 3\n${" ".repeat(10_000_000)}`));
  await expect(lead(page)).toHaveText("2 columns cover every row, at a cost of 3");
  const bare = await saved(lab);
  expect(readFileSync(bare, "utf8")).toContain("saved without the data, which is over 10 MB");
  await lab.drop(bare);
  await expect(lab.alert).toContainText("saved without its data");
  await lab.drop(guess);
  await expect(lab.verdict).toHaveText("optimal for this reading");
});

test("Back and the menu bring back the file before, until it is forgotten", async ({ lab, page }) => {
  // So many do not fit in a link.
  const many = Array.from({ length: 900 }, (_, at) => ({
    name: `P${at}`,
    x: (at * 7_919) % 1_009,
    y: (at * at) % 997,
  }));
  await open(lab, csvOf(many), "700");
  await askForBest(lab, 1);
  await expect(page).not.toHaveURL(/data=/);
  await lab.drop(lab.file("second.csv", csvOf(TOWNS.slice(1))));
  await expect(page.getByTestId("notice-instance")).toContainText("second.csv");
  for (const radius of ["30", "31", "32", "33", "34"]) {
    await lab.type("Radius", radius);
    await expect(page).toHaveURL(new RegExp(`radius=${radius}`));
  }
  await page.goBack();
  await expect(lab.size).toHaveText("900 × 900");
  await expect(lead(page)).toHaveText(/^1 site reaches .* 700$/);

  const kept = lab.field("Instance").locator("[label='Kept in this browser'] > option");
  await expect(kept).toHaveText(["towns.csv", "second.csv", "Forget these files"]);
  await lab.field("Instance").selectOption({ label: "second.csv" });
  await expect(lead(page)).toContainText("distance of 34");
  const stored = () => page.evaluate(() => sessionStorage.getItem("coverlab-v1-plans"));
  await lab.press("Keep to compare");
  await expect.poll(stored).toContain("second.csv");
  await lab.press("Instance", "Forget towns.csv");
  await expect(page.locator(".details")).toContainText("A reload loses these plans");
  expect(await stored()).toBeNull();
  await expect(kept).toHaveText(["second.csv", "Forget these files"]);
  await lab.field("Instance").selectOption("forget");
  await expect(kept).toHaveCount(0);
});

test("a link carries points or distances, and opens on Answer with the map and the radius", async ({
  lab,
  page,
  browser,
}) => {
  const sites = TOWNS.slice(1, 9).map(({ name, x, y, cost }, at) => ({
    name,
    x: x + 0.05,
    y,
    cost,
    existing: Number(at === 2),
  }));
  const towns = TOWNS.slice(1).map(({ cost: _, ...town }) => town);
  const points = "name,lat,lon\nA,50,8\nB,51,8\np,50,9\nq,51,9\n";
  for (const [files, radius, wider] of [
    [{ "towns.csv": csvOf(TOWNS) }, "15", "20"],
    [{ "people.csv": csvOf(towns), "sites.csv": csvOf(sites) }, "60", "70"],
    [{ "roads.csv": ",A,B\np,4,30\nq,12,9\n", "where.csv": points }, "10", "12"],
  ]) {
    await lab.open();
    await lab.drop(...Object.entries(files).map((file) => lab.file(...file)));
    await lab.type("Radius", radius);
    await expect(lab.verdict).toHaveText("proven optimal");
    await expect(page).toHaveURL(/format=(points|distances)/);
    const other = await elsewhere(lab, browser, page.url());
    await expect(lead(other)).toHaveText(await lead(page).textContent());
    await expect(other.locator('[data-view="map"]')).toBeVisible();
    for (const one of [page, other]) {
      await one.getByLabel("Radius", { exact: true }).fill(wider);
      await one.keyboard.press("Tab");
      await expect(lead(one)).toContainText(`distance of ${wider}`);
      await expect(one.getByTestId("answer-status")).toHaveText("proven optimal");
    }
    await expect(lead(other)).toHaveText(await lead(page).textContent());
    await other.close();
  }
});

test("a warning is told whole, a suggested radius is round, and a phone holds it all", async ({
  lab,
  page,
}) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await lab.open();
  await lab.drop(
    lab.file(
      "roads.csv",
      ",Depot A,Depot B\nAshford,4644.846,9120.5\nBelgate,9000.25,612.75\nTotal,13645.096,9733.25",
    ),
  );
  await lab.press("with a radius of 4,700");
  await expect(lead(page)).toHaveText("2 sites reach every place within a distance of 4,700");
  const warning = page.getByTestId("notice-warnings");
  await expect(warning).toContainText("Total");
  expect(await page.locator(".understood").evaluate((all) => all.scrollWidth - all.clientWidth)).toBe(0);
  await lab.press("Keep to compare", "Export");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  await expectNoFault(page, "a phone");
});
