// The answer: at the top of the page, in its own place, and in saved files.

import { expect, input, SHORT, TINY, test } from "./support/lab.js";

// Oak alone covers Hill, Ash is a dearer Elm, and Elm goes as well with Fir as with Yew.
const TREES = `,Ash,Oak,Elm,Fir,Yew
cost,9,7,2,3,3
Hill,0,1,0,0,0
North,1,0,1,1,0
East,0,0,0,1,1
West,1,0,1,0,1
`;

async function openTrees(lab) {
  await lab.open();
  await lab.drop(lab.file("trees.csv", TREES));
  await expect(lab.answer).toHaveText("12");
  await expect(lab.verdict).toHaveText("proven optimal");
}

const lines = (page) => page.getByTestId("answer-columns").locator("tbody > tr");

test("a drop is answered with no click, and the answer lists, explains and saves its columns", async ({
  lab,
  page,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await openTrees(lab);
  await expect(lab.answer).toBeInViewport();
  await expect(page.getByTestId("notice-instance")).toContainText("Choose among 5 sets (Ash, Oak, …)");
  await expect.poll(() => page.workers().length).toBe(1);

  await lab.press("Answer");
  await expect(lines(page)).toHaveText([/^Oak7Hill/, /^Elm2(West|North)/, /^(Fir|Yew)3East/]);
  await expect(page.getByTestId("reasoning")).toContainText(/only Oak covers Hill.*costs 12.*optimal\.$/s);
  await expect(page.getByTestId("optima")).toContainText("1 other found, and there are no more.");
  const third = await lines(page).last().locator("th").textContent();
  await lab.press("Show this one");
  const other = third === "Fir" ? "Yew" : "Fir";
  await expect(lines(page).last()).toContainText(other);
  await lab.press("Export", "Copy the sets");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(`Oak\nElm\n${other}`);

  expect(JSON.parse(await lab.save("answer", "JSON"))).toMatchObject({
    version: 1,
    cost: 12,
    names: ["Oak", "Elm", other],
    lower_bound: 12,
    gap: 0,
    status: "optimal",
    algorithm: "memetic",
    seed: 1,
  });
  expect(await lab.save("answer", "Text")).toMatch(
    /^cost: 12\ncolumns: 2 3 \d\nlower bound: 12\ngap: 0.00%\nstatus: proven optimal\nalgorithm: memetic\nseed: 1\n/,
  );
  expect(await lab.save("answer", "CSV")).toMatch(/^column,name,cost\n2,Oak,7\n3,Elm,2\n\d,\w+,3\n$/);
});

test("a column is required or forbidden with a click, which says what that costs and is in the link", async ({
  lab,
  page,
}) => {
  await openTrees(lab);
  await lab.press("Answer", "Forbid Elm");
  const restrictions = page.getByTestId("restrictions");
  await expect(restrictions).toContainText("That costs 1 more: 13, against 12.");
  await expect(lines(page).locator("th")).toHaveText(["Oak", "Fir", "Yew"]);
  await lab.press("Forbid Oak");
  await expect(lab.alert).toContainText(/^Oak .* cannot be forbidden.*cover element 1 \("Hill"\)/);
  await lab.field("Find a set").fill("as");
  await lab.press("Require Ash");
  await expect(restrictions).toContainText("That costs 7 more: 19, against 12.");

  expect(await lab.save("answer", "Text")).toMatch(
    /optimal, under the restrictions below\n.*required: 1\nforbidden: 3\n/s,
  );
  expect(JSON.parse(await lab.save("answer", "JSON"))).toMatchObject({ required: [1], forbidden: [3] });

  await expect(page).toHaveURL(/require=1&forbid=3/);
  await lab.open(new URL(page.url()).hash);
  await lab.press("Answer");
  await expect(restrictions).toContainText("That costs 7 more: 19, against 12.");
  await lab.press("Free all");
  await expect(lab.answer).toHaveText("12");
});

test("without a proof it says how far off it can be, and can keep looking", async ({ lab, page }) => {
  // The page's clock runs fast, so that the search's ten seconds are soon up.
  await page.addInitScript(() => {
    const now = performance.now.bind(performance);
    performance.now = () => 10 * now();
  });
  await lab.open("#algorithm=greedy&recipe=steiner,points:135");
  await lab.button("Keep looking").waitFor();
  await expect(lab.verdict).toHaveText(/^at most [\d.]+% off$/);
  const first = await lab.read("answer-cost");
  await lab.press("Keep looking");
  await lab.button("Looking…").waitFor();
  await lab.button("Keep looking").waitFor();
  expect(await lab.read("answer-cost")).toBeLessThanOrEqual(first);
  await lab.press("Answer");
  await expect(lab.button("Keep looking")).toBeVisible();
  const { cost, lower_bound, gap, status, optimal } = JSON.parse(await lab.save("answer", "JSON"));
  expect([status, optimal]).toEqual(["feasible", false]);
  expect(gap).toBeCloseTo(cost / lower_bound - 1, 10);
  await expect(page.locator("#app")).not.toContainText("proven");
});

test("the watched run's saved cover says how poor it is", async ({ lab }) => {
  await lab.open(SHORT);
  const cost = await lab.finish();
  await lab.press("Share");
  const saved = JSON.parse(await lab.save("cover", "JSON"));
  expect(saved).toMatchObject({ cost, status: "feasible", algorithm: "paper", seed: 1 });
  expect(saved.gap).toBeGreaterThan(0.1);
});

test("a lesson and Try it do not give the answer away", async ({ lab, page }) => {
  await lab.open(TINY);
  await expect(lab.view("history").getByRole("list")).toContainText("answer");
  await lab.press("Try it");
  await expect(page.locator("header")).not.toContainText(/optimal|the bound|costs less/);
  await expect(lab.answer).toHaveCount(0);
  await expect(lab.view("history").getByRole("list")).not.toContainText("answer");
  await lab.open("#lesson=penalty");
  await lab.press("Play");
  await lab.finish();
  await lab.press("Watch");
  await expect(lab.answer).toHaveCount(0);
  await lab.press("Answer");
  await expect(lab.verdict).toHaveText("proven optimal");
});

test("an error does not sit under the last problem's verdict", async ({ lab, page }) => {
  await lab.open(TINY.replace("paper", "exact"));
  await expect(lab.verdict).toHaveText("proven optimal");
  await lab.drop(input("cut-short.txt"));
  await lab.alert.waitFor();
  await expect(page.locator("header")).not.toContainText("optimal");
  await expect(page.locator("header")).toContainText("The views still show the earlier problem, Tiny.");
  await lab.press("Dismiss");
  await expect(lab.verdict).toHaveText("proven optimal");
});

test("an answer of 100,000 columns is listed a page at a time", async ({ lab, page }) => {
  const sets = Array.from({ length: 100_000 }, (_, index) => `1 1 ${index + 1}\n`);
  await lab.open("#algorithm=greedy&at=0");
  await lab.drop(lab.file("own.txt", `100000 100000\n${sets.join("")}`));
  await expect(lab.answer).toHaveText("100,000");
  await lab.press("Answer", "Later columns");
  await expect(lines(page)).toHaveCount(50);
  await expect(lines(page).first()).toContainText("row 51");
  await lab.field("Find a column").fill("99,999");
  await expect(lines(page)).toHaveText([/row 99999/]);
});
