// The preview of a reading: what was guessed, correcting it with menus, and accepting it.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expectNoFault } from "./support/axe.js";
import { ENDLESS, expect, input, TINY, test } from "./support/lab.js";
import { ROOT } from "./support/machine.js";

const fixture = (...path) => join(ROOT, "tests/fixtures", ...path);
const stated = (name) => fixture("stated", name);
const result = (lab) => lab.page.getByTestId("preview-result");
const panel = (lab) => lab.page.getByRole("complementary", { name: "Check the reading panel" });

const settled = (lab) => expect(result(lab)).toHaveAttribute("aria-busy", "false");
const menus = (lab) =>
  panel(lab)
    .getByRole("combobox")
    .evaluateAll((all) => all.map(({ value }) => value));
const roleMenu = (lab, key) =>
  lab.page.getByLabel(new RegExp(`^What (${key} \\(.*\\)|.*\\(${key}\\)|${key}) holds$`));

async function choose(lab, menu, value) {
  await menu.selectOption(value);
  await settled(lab);
}

async function press(lab, name) {
  await lab.press(name);
  await settled(lab);
}

async function addTable(lab, file) {
  const [chooser] = await Promise.all([
    lab.page.waitForEvent("filechooser"),
    lab.press("Add costs or weights from a second table…"),
  ]);
  await chooser.setFiles(file);
  await lab.button("Remove the second table").waitFor();
}

/** Drops a file, and opens its preview if the page did not. */
async function check(lab, ...files) {
  const name = files[0].split(/[\\/]/).at(-1);
  await lab.drop(...files);
  const asked = panel(lab).getByRole("heading", { name });
  const refused = lab.page.getByTestId("notice-instance").filter({ hasText: name });
  const opened = lab.page.locator("header option:checked", { hasText: name });
  await asked.or(refused).or(opened).first().waitFor({ state: "attached" });
  await lab.page.getByTestId("notice-instance").or(asked).first().waitFor();
  if (!(await asked.isVisible()))
    await lab.press(
      ...((await refused.isVisible()) ? ["Check the reading"] : ["Instance", "See how it is read…"]),
    );
  await settled(lab);
}

async function previewOf(lab, file) {
  await lab.open(TINY.replace("paper", "exact"));
  await check(lab, file);
}

test("a guess is not shown as proven until it is accepted, through links and reloads", async ({
  lab,
  page,
}) => {
  await previewOf(lab, lab.file("bare.txt", "a b c\nc d\nd e a\n"));
  await expect(result(lab)).toContainText("5 × 3");
  await expect(lab.verdict).toHaveText("optimal for this reading");
  await lab.press("Play");
  await expect(lab.outcome).toContainText("optimal for this reading");
  await expect(page.locator("#app")).not.toContainText("proven");
  await expectNoFault(page, "a preview");
  await lab.press("Answer");
  expect(await lab.save("answer", "Text")).toContain("status: optimal for this reading, which is a guess");
  expect(JSON.parse(await lab.save("answer", "JSON")).instance).toEqual({ guessed: true });

  await expect(page).toHaveURL(/guessed=1/);
  const link = new URL(page.url()).hash;
  // Another browser has the link's matrix, and not the file.
  for (const visit of [link.replace(/key=\w+/, "key=elsewhere"), link]) {
    await lab.open(visit);
    await expect(lab.verdict).toHaveText("optimal for this reading");
  }
  await lab.press("Check the reading", "Accept this reading");
  await expect(lab.verdict).toHaveText("proven optimal");
  await expect(panel(lab)).toHaveCount(0);
  await expect(page).not.toHaveURL(/guessed/);
  await page.reload();
  await expect(lab.verdict).toHaveText("proven optimal");
});

test("a plainly labelled table opens no preview, but has one to look at", async ({ lab }) => {
  await lab.open(TINY);
  await lab.drop(input("table.csv"));
  await expect(lab.summary("matrix")).toContainText("Café");
  await expect(panel(lab)).toHaveCount(0);
  await lab.press("Instance", "See how it is read…");
  await expect(result(lab)).toContainText("6 × 8");
});

test("menus state a layout, and each word shows what it is taken for", async ({ lab }) => {
  await previewOf(lab, lab.file("teams.txt", "1 2 3\n2 3 4\n3 4\n"));
  await expect(result(lab)).toContainText(/^4 × 3\./);
  await expect(panel(lab).locator(".sheet > p").first()).toHaveText("11 item2 item3 item");
  await lab.press("Add a word at the start of part 1");
  await lab.field("Word 1 of part 1").selectOption("its list's length");
  await expect(result(lab)).toContainText(/line \d/i);
  await expect(lab.button("Accept this reading")).toBeDisabled();
  await lab.field("Word 1 of part 1").selectOption("its cost");
  await expect(result(lab)).toContainText(/^3 × 3\. .*costs run from 1 to 3/);
  await expect(panel(lab).locator(".sheet > p").first()).toHaveText("11 cost2 item3 item");
  await lab.press("Accept this reading");
  await expect(lab.answer).toHaveText("3");
  await expect(lab.verdict).toHaveText("proven optimal");
});

test("a part that changes its kind changes nothing else, and the menu at fault is named", async ({ lab }) => {
  await previewOf(lab, lab.file("bare.txt", "5 4\n1 2 3\n3 4\n1 4 5\n2 5\n"));
  await choose(lab, lab.field("How often part 2 comes"), "edge");
  expect(await menus(lab)).toEqual(["once", "rows", "columns", "edge", "items"]);
  await expect(result(lab)).toContainText("Word 1 of part 2 is “its list”, which cannot come for each edge.");
  await expect(lab.field("Word 1 of part 2")).toHaveAttribute("aria-invalid", "true");
  await expect(lab.button("Accept this reading")).toBeDisabled();
});

test("a column's menu changes only itself, or is named as at fault", async ({ lab, page }) => {
  await previewOf(lab, stated("year-as-cost.csv"));
  const before = await menus(lab);
  await expect(result(lab)).toContainText(/^3 × 5\..*2016/);
  await choose(lab, roleMenu(lab, "year"), "ignore");
  expect(await menus(lab)).toEqual(before.with(1, "ignore"));
  await expect(result(lab)).toContainText(/^3 × 5\..*every cost is 1/);
  await expect(page.getByText("The views still show the earlier problem")).toBeVisible();
  await choose(lab, roleMenu(lab, "sequence"), "cost");
  expect(await menus(lab)).toEqual(before.with(0, "cost").with(1, "ignore"));
  await expect(result(lab)).toContainText(/sequence|"s1"/);
  await expect(lab.button("Accept this reading")).toBeDisabled();
});

test("one question takes the focus, in plain words, and the earlier run waits", async ({ lab, page }) => {
  await lab.open(ENDLESS);
  await lab.passes(2);
  await check(lab, lab.file("both.txt", "2 2 3 1 1 2 1 2"));
  await expect(page.getByRole("heading", { name: "Which of these does both.txt hold?" })).toBeFocused();
  await expect(lab.button("Play")).toBeVisible();
  await expect(page.getByTestId("notice-instance")).toHaveCount(0);
  await expect(panel(lab)).not.toContainText(/orlib|rail/);
  await expect(page.getByRole("radio")).toHaveCount(2);
  await expectNoFault(page, "a question");
  await lab.press("Close the panel");
  await expect(page.getByTestId("notice-instance")).toContainText("more than one way");
  await expect(lab.size).toHaveText("30 × 60");
});

test("a layout that is not recognised is described, with one that might fit", async ({ lab }) => {
  await previewOf(lab, stated("name-bar-size.txt"));
  await expect(panel(lab)).toContainText("It has 1 line of 2 numbers, then 1 line of 4 numbers");
  await expect(result(lab)).toContainText(/^6 × 4\..*Set 1 \(K1\) costs 12/);
  await lab.press("Accept this reading");
  await expect(lab.answer).toHaveText("26");
});

/** What a user would say besides a case's options, since no menu changes another. */
const BESIDES = {
  "status-required.csv": { roles: { x: "x", y: "y" } },
  "utm.csv": { roles: { x: "x", y: "y" } },
  "latlon-no-labels.csv": { roles: { "column 1": "lat", "column 2": "lon" } },
};

async function state(lab, folder, { roles = {}, coversIf, radius, join: second }) {
  const asTable = lab.button("Say what each column holds");
  if ((coversIf || Object.keys(roles).length > 0) && (await asTable.isVisible()))
    await press(lab, "Say what each column holds");
  for (const [key, role] of Object.entries(roles)) await choose(lab, roleMenu(lab, key), role);
  if (coversIf) {
    const [, sign, value] = /^([<>!=]+)(.*)/.exec(coversIf);
    await choose(lab, lab.field("A value covers if it"), sign);
    await lab.type("Value", value);
  }
  if (radius !== undefined) await lab.type("Radius", String(radius));
  if (second) await addTable(lab, fixture(folder, second));
  await settled(lab);
}

for (const folder of ["stated", "tables"]) {
  test(`the menus alone make each table in ${folder} right, and Accept gives what is shown`, async ({
    lab,
    page,
  }) => {
    const cases = JSON.parse(readFileSync(fixture(folder, "expected.json"), "utf8")).filter(
      ({ file, rows, options = {} }) =>
        rows && (/\.(csv|geojson)$/.test(file) || options.roles || options.coversIf || options.transpose),
    );
    expect(cases.length).toBeGreaterThan(9);
    await lab.open("#algorithm=exact");
    for (const { file, options, rows, columns, optimum } of cases)
      await test.step(file, async () => {
        await check(lab, fixture(folder, file));
        await state(lab, folder, { ...options, ...BESIDES[file] });
        const size = `${rows} × ${columns}`;
        if (!(await result(lab).textContent()).startsWith(size)) await press(lab, "Swap sets and things");
        const shown = await result(lab).locator("p").first().textContent();
        expect(shown).toMatch(`${size}. `);
        await lab.press("Accept this reading");
        await expect(panel(lab)).toHaveCount(0);
        await expect(page.getByRole("progressbar", { name: "Loading" })).toHaveCount(0);
        await expect(lab.size).toHaveText(size);
        await expect(lab.answer).toHaveText(String(optimum));
        await expect(lab.verdict).toHaveText("proven optimal");
        await lab.press("Instance");
        expect(shown).toBe(`${size}. ${await page.getByTestId("summary").textContent()}`);
        await lab.press("Close the panel");
      });
  });
}

test("a rule and a second table outlast a reload, and travel in a link", async ({ lab, page }) => {
  await lab.open("#algorithm=exact");
  const table = lab.file("scores.csv", "place,Oak,Elm,Yew\np,0.9,0.1,0.8\nq,0.2,0.95,0.85\nr,0.9,0.9,0.3\n");
  await check(lab, table);
  await choose(lab, lab.field("A value covers if it"), ">=");
  await expect(result(lab)).toHaveText("Give the value to compare with.");
  await lab.type("Value", "high");
  await expect(result(lab)).toContainText("The value must be a number");
  await lab.type("Value", "0,8");
  await addTable(lab, lab.file("costs.csv", "site,cost\nYew,9\nOak,2\nElm,3\n"));
  await expect(result(lab)).toContainText("costs run from 2 to 9");
  await lab.press("Accept this reading");
  await expect(page).toHaveURL(/file=scores.csv/);
  const link = new URL(page.url()).hash;
  for (const visit of [link.replace(/key=\w+/, "key=elsewhere"), link]) {
    await lab.open(visit);
    await expect(lab.answer).toHaveText("5");
    await expect(lab.verdict).toHaveText("proven optimal");
  }
  await lab.press("Instance", "See how it is read…");
  await expect(lab.field("A value covers if it")).toHaveValue(">=");
  await expect(lab.field("Value")).toHaveValue("0.8");
  await lab.press("Remove the second table");
  await expect(result(lab)).toContainText("every cost is 1");
});

test("a table and its costs are joined when they are dropped together", async ({ lab, page }) => {
  await lab.open("#algorithm=exact");
  await lab.drop(fixture("tables", "joined-costs.csv"), fixture("tables", "costs-apart.csv"));
  await expect(page.getByTestId("notice-instance")).toContainText("joined-costs.csv is joined to it");
  await expect(lab.answer).toHaveText("60");
});

test("a graph is asked what it is for", async ({ lab }) => {
  await previewOf(lab, stated("metis.graph"));
  await lab.field("The graph asks for a").selectOption("vertex cover");
  await expect(result(lab)).toContainText("22 × 12");
  await lab.press("Accept this reading");
  await expect(lab.size).toHaveText("22 × 12");
  await expect(lab.answer).toHaveText("6");
});

test("giving a radius does not make bare numbers sure", async ({ lab }) => {
  for (const name of ["points-id-xy-extra.dat", "latlon-no-labels.csv"]) {
    await lab.open(TINY);
    await lab.drop(stated(name));
    await lab.type("Radius", "200");
    await expect(lab.verdict).toHaveText("optimal for this reading");
    await expect(result(lab)).toBeVisible();
  }
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("a column gets its role from a menu, by keyboard alone", async ({ lab, page }) => {
    await previewOf(lab, stated("year-as-cost.csv"));
    await lab.field("What year (column 2) holds").press("End");
    await expect(result(lab)).toContainText("every cost is 1");
    await lab.button("Swap sets and things").press("Enter");
    await expect(result(lab)).toContainText(/^5 × 3\./);
    await expectNoFault(page, "a table's preview");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    await expect(lab.button("Accept this reading")).toBeEnabled();
    await lab.button("Accept this reading").press("Enter");
    await expect(lab.answer).toHaveText("3");
    await expect(lab.verdict).toHaveText("proven optimal");
  });
});
