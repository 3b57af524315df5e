// The preview of a reading: what was guessed, correcting it with menus, and accepting it.

import { join } from "node:path";
import { expectNoFault } from "./support/axe.js";
import { expect, input, TINY, test } from "./support/lab.js";
import { ROOT } from "./support/machine.js";

const stated = (name) => join(ROOT, "tests/fixtures/stated", name);
const result = (lab) => lab.page.getByTestId("preview-result");
const panel = (lab) => lab.page.getByRole("complementary", { name: "Check the reading panel" });

async function previewOf(lab, file) {
  await lab.open(TINY.replace("paper", "exact"));
  await lab.drop(file);
  await expect(result(lab)).toHaveAttribute("aria-busy", "false");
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

test("a part that changes its kind still makes a layout", async ({ lab }) => {
  await previewOf(lab, stated("hitting-four-sizes.dat"));
  await lab.field("How often part 2 comes").selectOption("for each thing to cover");
  await expect(result(lab)).toContainText(/^18 × 14\./);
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
    await expect(result(lab)).toContainText(/^5 × 3\./);
    await expectNoFault(page, "a table's preview");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    await expect(lab.button("Accept this reading")).toBeEnabled();
    await lab.button("Accept this reading").press("Enter");
    await expect(lab.answer).toHaveText("3");
    await expect(lab.verdict).toHaveText("proven optimal");
  });
});
