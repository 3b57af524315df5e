// Planning in the Answer place: the goal, the curve, who serves whom, the map and the files.

import { join } from "node:path";
import { expectNoFault } from "./support/axe.js";
import { expect, needsInstances, TINY, test } from "./support/lab.js";
import { benchmark, ROOT } from "./support/machine.js";

const TOWNS = join(ROOT, "tests/fixtures/towns.csv");
const rows = (page) => page.getByTestId("answer-rows").locator("tbody > tr");

async function openTowns(lab) {
  await lab.open();
  await lab.drop(TOWNS);
  await lab.type("Radius", "20");
  await expect(lab.verdict).toHaveText("proven optimal");
}

test("one control says the goal, and a reload and a link keep it", async ({ lab, page, browser }) => {
  await openTowns(lab);
  await lab.field("Goal").selectOption({ label: "Cover 90% of the people" });
  await expect(page.getByTestId("covered")).toContainText(/of 142,800 people \(9\d/);
  await lab.type("Percent", "150");
  await expect(lab.alert).toContainText('from 0 to 100, but is "150"');
  await lab.field("Goal").selectOption({ label: "Cover everything twice" });
  await expect(lab.alert).toContainText(/cannot be met.*Kingsmoor.*unchanged/);
  await expect(lab.field("Goal")).toHaveValue("share");

  await lab.field("Goal").selectOption("sites");
  await lab.type("How many", "1");
  await expect(lab.field("Goal"), "there are no costs").not.toContainText("budget");
  await expect(page.getByTestId("covered")).toHaveText("That covers 75,000 of 142,800 people (52.5%).");
  await expect(
    page.getByRole("heading", { name: "1 site reaches 52% of the people within 20 km" }),
  ).toBeVisible();
  await expect(rows(page).first()).toHaveText(/^Elmwood27,000left out/);
  await expect(rows(page).last()).toHaveText(/^Coldfield14,000Belgate18\.\d+$/);
  await expect(page.locator("main")).not.toContainText("cost of");
  await page.getByText("Who is left out (7 places)").click();
  await expectNoFault(page, "a budget");
  await expect(page).toHaveURL(/sites=1&/);
  await page.reload();
  await expect(page.getByTestId("answer-covered")).toHaveText("75,000");

  const elsewhere = await browser.newPage();
  await elsewhere.goto(page.url());
  await expect(elsewhere.getByTestId("answer-covered")).toHaveText("75,000");
  await elsewhere.close();
});

test("a click on the curve asks for so many sites, and the map follows", async ({ lab }) => {
  await openTowns(lab);
  await expect(lab.summary("tradeoff")).toContainText(/0% for 0, 52.5% for 1, .* 100% for \d\.$/);
  const full = await lab.read("answer-cost");
  await lab.click("tradeoff", 0.1 + (0.88 * 2) / full, 0.5);
  await expect(lab.field("How many")).toHaveValue("2");
  await expect(lab.summary("map")).toContainText("2 sites of 10 chosen");
  const whole = await lab.picture("map");
  await lab.canvas("map").hover();
  await lab.press("Zoom in on the map");
  await expect.poll(() => lab.picture("map")).not.toBe(whole);
});

test("the plan goes out as tables and a map, and names stay text", async ({ lab, page }) => {
  await lab.open();
  await lab.drop(
    lab.file("odd.csv", "name,lat,lon,population,cost\n=1+1,50,8,70,1\n<b>Bay,50.1,8,20,2\nFar,55,8,5,1\n"),
  );
  await lab.type("Radius", "20");
  await lab.field("Goal").selectOption("budget");
  await lab.type("Budget", "1");
  await lab.field("also those not chosen").check();
  await lab.press("Require =1+1");
  await expect(page.getByTestId("restrictions")).toContainText("That covers as much as without it.");
  await expect(page.locator("main b", { hasText: "Bay" })).toHaveCount(0);
  expect(await lab.save("plan", "Assignments")).toMatch(
    /\n1,'=1\+1,70,1,1,'=1\+1,0\n2,<b>Bay,20,1,1,'=1\+1,11\.1\d+\n3,Far,5,0,,,\n$/,
  );
  const map = await lab.save("plan", "GeoJSON");
  const { features } = JSON.parse(map);
  expect(features.map(({ properties }) => properties.kind)).toEqual(["site", "place", "place", "place"]);
  expect(features[2].geometry.coordinates).toEqual([8, 50.1]);
  await expect(lab.summary("tradeoff")).toContainText("100% for 2");
  expect(await lab.save("plan", "Curve")).toMatch(/^cost,covered,share,optimal,columns,names\n1,90,/);
  expect(JSON.parse(await lab.save("answer", "JSON"))).toMatchObject({
    covered: 90,
    total: 95,
    upper_bound: 90,
    lower_bound: null,
    goal: { budget: 1 },
  });

  await lab.drop(lab.file("back.geojson", map));
  await page.getByRole("button", { name: /^with a radius of/ }).click();
  await expect(lab.size).toHaveText("3 × 1");
});

test("places out of reach are no error under a budget, and come back as a question without it", async ({
  lab,
  page,
}) => {
  await lab.open();
  await lab.drop(lab.file("depots.csv", ",Depot A,Depot B\nAshford,4,12\nBelgate,9,6\nColdfield,37,35"));
  await lab.type("Radius", "10");
  await lab.press("keep them, and see what the best 5 cover");
  await expect(page.getByTestId("covered")).toHaveText("That covers 2 of 3 places (66.6%).");
  await lab.field("Goal").selectOption("");
  await expect(lab.button("leave out the 1 place that nothing covers")).toBeVisible();
});

test("every algorithm is watched under every goal, and says what it measures", async ({ lab }) => {
  for (const [goal, title] of [
    ["budget=15", "Uncovered districts"],
    ["share=0.8", "Cost"],
    ["times=2&recipe=steiner,points:9", "Cost"],
  ]) {
    await lab.open(
      `#v=2&algorithm=paper&seed=1&patience=20&recipe=town,districts:20,stations:16,reach:0.33,seed:3&${goal}`,
    );
    await lab.finish();
    await expect(lab.view("history").getByRole("heading")).toHaveText(`${title} by generation`);
    for (const algorithm of ["repair", "greedy", "lagrangian", "exact"]) {
      await lab.choose(algorithm);
      await expect(lab.page).toHaveURL(new RegExp(`algorithm=${algorithm}`));
      await lab.outcome.waitFor();
    }
    await expect(lab.outcome).toContainText("proven optimal");
  }
});

test("a link with two goals says so", async ({ lab }) => {
  await lab.open(`${TINY}&share=0.5&budget=3`);
  await expect(lab.alert).toContainText("share and budget are two goals");
});

test("distances that come with files of their points get a map", async ({ lab, page }) => {
  needsInstances();
  const names = [
    "demand_205_centroid_uniform_weight",
    "network_distance_candidateStore_16_censusTract_205_new",
    "store_site_16_longlat",
  ];
  await lab.open();
  await lab.drop(...names.map((name) => join(benchmark("scp41"), `../places/SF_${name}.csv`)));
  await lab.type("Radius", "5000");
  await expect(lab.summary("map")).toContainText("8 sites of 16 chosen");
  await expect(rows(page).first()).toContainText("Store_");
  await page.reload();
  await expect(lab.summary("map")).toContainText("8 sites of 16 chosen");
  expect(JSON.parse(await lab.save("plan", "GeoJSON")).features).toHaveLength(8 + 205);
});
