// Files in, and results out.

import { readFileSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { brought, expect, input, SHORT, TINY, test } from "./support/lab.js";
import { ROOT } from "./support/machine.js";

test("each sample file reads, warns or is refused as its table expects", async ({ lab, page }) => {
  await lab.open("#algorithm=exact&recipe=steiner,points:9");
  const lines = readFileSync(input("expected.csv"), "utf8").trim().split("\n").slice(1);
  for (const [name, result, rows, columns, optimum] of lines.map((line) => line.split(","))) {
    const before = await lab.size.textContent();
    await page.locator("input[type=file]").setInputFiles(input(name));
    if (result === "refused") {
      await expect(lab.alert).toContainText(`Cannot open ${name}.`);
      await expect(lab.size).toHaveText(before);
      continue;
    }
    await expect(lab.field("Instance").locator("option").first()).toHaveText(name);
    await expect(lab.size).toHaveText(`${rows} × ${columns}`);
    await expect(lab.best).toHaveText(Number(optimum).toLocaleString("en-US"));
    await expect(page.getByTestId("notice-warnings")).toHaveCount(result === "warns" ? 1 : 0);
  }
});

test("a broken file gives its cause and line, and the run stays", async ({ lab }) => {
  await lab.open(SHORT);
  await lab.finish();
  const before = await lab.moment();
  await lab.drop(input("index-too-large.txt"));
  await expect(lab.alert).toContainText(/line 4: .*41.*8/i);
  await lab.press("Choose its format");
  await lab.field("Read as").selectOption("rail");
  await expect(lab.alert).not.toContainText("orlib");
  await lab.drop(input("."));
  await expect(lab.alert).toContainText("a folder");
  expect(await lab.moment()).toEqual(before);
});

test("where two readings fit the page asks, and another can be chosen later", async ({ lab, page }) => {
  await lab.open(SHORT);
  await lab.drop(lab.file("both.txt", "2 2 3 1 1 2 1 2"));
  await page.getByRole("radio", { name: /^Each (set|column)'s cost/ }).check();
  await expect(lab.size).toHaveText("30 × 60");
  await lab.press("Accept this reading");
  await expect(page.getByTestId("format")).toHaveText("read as rail");
  await lab.press("Instance");
  await lab.field("Read as").selectOption("orlib");
  await expect(page.getByTestId("format")).toHaveText("read as orlib");
});

test("files dropped together make a list; a table is transposed; costs become 1", async ({ lab }) => {
  await lab.open("#algorithm=exact");
  const table = lab.file("pairs.csv", ",A,B,C\nx,1,0,1\ny,0,1,1\n");
  await lab.drop(join(ROOT, "tests/fixtures/example.xlsx"), table, input("orlib.txt.gz"));
  await lab.press("pairs.csv");
  await expect(lab.summary("matrix")).toContainText("Sets: C.");
  await lab.field("Transpose").click();
  await expect(lab.size).toHaveText("3 × 2");
  await expect(lab.summary("matrix")).toContainText("Sets: x, y.");
  await lab.press("example.xlsx");
  await expect(lab.size).toHaveText("6 × 8");
  await lab.press("orlib.txt.gz");
  await expect(lab.field("Read as")).toHaveValue("orlib");
  await expect(lab.best).toHaveText("5");
  await lab.field("Treat all costs as 1").click();
  await expect(lab.best).toHaveText("2");
});

test("cells pasted from a spreadsheet are read", async ({ lab, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await lab.open("#algorithm=exact");
  await page.evaluate(() => navigator.clipboard.writeText("\tBus\tTram\r\ncost\t3\t2,5\r\nNorth\tx\tx\r\n"));
  await page.keyboard.press("ControlOrMeta+V");
  await expect(lab.summary("matrix")).toContainText("cost 2.5. Sets: Tram.");
});

test("sets in braces are pasted, and an unknown layout shows the known ones", async ({
  lab,
  page,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await lab.open("#algorithm=exact");
  await page.evaluate(() => navigator.clipboard.writeText("A={1,2},B={2,3},C={3}"));
  await page.keyboard.press("ControlOrMeta+V");
  await expect(lab.size).toHaveText("3 × 3");
  await lab.drop(brought("ampl.dat"));
  await expect(lab.alert).toHaveText("Cannot open ampl.dat. Its layout is not recognised.");
  await lab.press("Show the layouts that are");
  await expect(page.getByText("S1 = {1, 2}")).toBeVisible();
});

test("the page says what it understood, and offers the other reading", async ({ lab, page }) => {
  await lab.open("#algorithm=exact");
  await lab.drop(brought("sets-down-side-no-costs.csv"));
  const notice = page.getByTestId("notice-instance");
  await expect(notice).toContainText("Choose among 6 sets (ash, bay, …) to cover 7 things");
  await lab.press("More");
  await notice.getByRole("button", { name: "the other way round" }).click();
  await expect(lab.size).toHaveText("6 × 7");
  await expect(lab.best).toHaveText("2");
});

test("distances ask for a radius, and rows out of reach can be left out", async ({ lab, page }) => {
  await lab.open("#algorithm=exact");
  await lab.drop(brought("distances.csv"));
  await expect(page.getByTestId("notice-instance")).toContainText(
    "With a radius of 5, every place is in reach",
  );
  await lab.type("Radius", "12");
  await expect(lab.size).toHaveText("6 × 7");
  await expect(lab.answer).toHaveText("2");
  await lab.type("Radius", "4,5");
  await expect(page.getByTestId("notice-instance")).toContainText("2 of 6 places cannot be covered");
  await lab.press("leave out the 2 places that nothing covers");
  await expect(lab.size).toHaveText("4 × 7");
});

test("points show on the map", async ({ lab }) => {
  await lab.open("#algorithm=exact");
  await lab.drop(lab.file("towns.csv", "name,lat,lon\nWest,50,8\nMiddle,50,9\nEast,50,10\n"));
  await lab.type("Radius", "80");
  await expect(lab.summary("map")).toContainText("1 site of 3 chosen");
  await lab.hover("map", 0.5, 0.5);
  await expect(lab.tooltip("map")).toContainText("Middle");
  await lab.field("Sites").setInputFiles(lab.file("sites.csv", "name,lat,lon\nA,50,8.5\nB,50,9.5\n"));
  await expect(lab.summary("map")).toContainText("2 sites of 2 chosen");
  await lab.press("Share");
  expect(await lab.save("cover", "PACE")).toBe("2\n1\n2\n");
});

test("a link keeps the restrictions, and so does a change of costs", async ({ lab, page }) => {
  await lab.open("#algorithm=greedy");
  await lab.drop(lab.file("fixed.lp", "min\n4 x1 + x2\nst\nx1 + x2 >= 1\nbounds\nx1 = 1\nbin\nx1 x2\nend"));
  await expect(page).toHaveURL(/file=fixed.lp/);
  await lab.open(`${new URL(page.url()).hash}&edits=c2:3`);
  await lab.press("Instance");
  await expect(page.getByTestId("summary")).toContainText("costs run from 3 to 4; 1 set (1) is required.");
  await lab.press("Share");
  await expect(page.getByText("orlib and rail cannot hold required")).toBeVisible();
  expect(await lab.save("instance", "LP")).toContain("x1 = 1");
});

test("the generator's form makes an instance, and refuses one past the limits", async ({ lab }) => {
  await lab.open(SHORT);
  await lab.press("Instance");
  await lab.type("Rows", "5");
  await lab.type("Columns", "10");
  await lab.press("Generate");
  await expect(lab.size).toHaveText("5 × 10");
  for (const [columns, cause] of [
    ["900000000", /2,000,000/],
    ["many", /Columns must be a whole number/],
  ]) {
    await lab.type("Columns", columns);
    await lab.press("Generate");
    await expect(lab.alert).toContainText(cause);
    await expect(lab.size).toHaveText("5 × 10");
  }
});

test("a file past the size limit is refused unread", async ({ lab }) => {
  await lab.open(TINY);
  const huge = lab.file("huge.txt", "");
  truncateSync(huge, 3e9);
  await lab.drop(huge);
  await expect(lab.alert).toContainText("3,000,000,000 bytes is past the size limit");
  await expect(lab.button("Choose its format")).toBeHidden();
});

test("a large file shows its progress, can be cancelled, and draws", async ({ lab, page }) => {
  await lab.open("#algorithm=greedy&recipe=railway,rows:4284,columns:1092610,seed:1");
  await lab.press("Share");
  const file = lab.file("largest.txt", await lab.save("instance", "rail"));
  await lab.open(SHORT);

  // The page presses Cancel itself, since a test's click could come after the load has ended.
  const cancelled = page.evaluate(
    () =>
      new Promise((resolve) => {
        new MutationObserver((_, observer) => {
          const bar = document.querySelector("progress[value]");
          if (!bar) return;
          observer.disconnect();
          bar.parentElement.querySelector("button").click();
          resolve(bar.value);
        }).observe(document.body, { subtree: true, childList: true });
      }),
  );
  await lab.drop(file);
  expect(await cancelled).toBeLessThan(1);
  await expect.poll(() => page.workers().length).toBe(1);
  await expect(lab.size).toHaveText("30 × 60");

  await lab.drop(file);
  await expect(lab.size).toHaveText("4,284 × 1,092,610");
  await lab.hover("matrix", 0.5, 0.5);
  await expect(lab.tooltip("matrix")).toContainText("Zoom in for more");
  await lab.press("Settings");
  await lab.type("Population (r)", "2000");
  await expect(lab.alert).toContainText("genes (population × columns) is past the size limit");
});

test("results go out with their names, and a name stays text everywhere", async ({ lab, page }) => {
  await lab.open("#algorithm=repair&seed=1&patience=5");
  await lab.drop(lab.file("<i>x.csv", ",<b>one</b>,=1+1,dear\ncost,1,2,9\n<img src=x>,1,0,1\n@b,0,1,1\n"));
  await expect(lab.summary("matrix")).toContainText("Sets: <b>one</b>, =1+1.");
  await lab.finish();
  await lab.hover("matrix", 0.2, 0.25);
  await expect(lab.tooltip("matrix")).toContainText(/<b>one<\/b>.*<img src=x>/s);
  await expect(page.locator("#app :is(img, i), main b")).toHaveCount(0);

  await lab.press("Share");
  expect(JSON.parse(await lab.save("cover", "JSON"))).toMatchObject({
    cost: 3,
    columns: [1, 2],
    names: ["<b>one</b>", "=1+1"],
  });
  expect(await lab.save("cover", "CSV")).toContain("2,'=1+1,2");
  expect(await lab.save("cover", "Text")).toContain("<b>one</b>");
  expect(await lab.save("history", "CSV")).toMatch(/generation,seconds,best.*\n0,[\d.]+,3,/s);
  for (const format of ["orlib", "rail", "CSV", "LP"]) {
    const name = `saved-${format}`;
    await lab.drop(lab.file(name, await lab.save("instance", format)));
    await expect(lab.field("Instance").locator("option").first()).toHaveText(name);
    await expect(lab.size).toHaveText("2 × 3");
    await expect(lab.best).toHaveText("3");
  }
});

test("each example in the box for typing can be read", async ({ lab, page }) => {
  await lab.open("#algorithm=greedy");
  await lab.press("Instance");
  const examples = await lab.field("Start from an example").locator("option:enabled").allTextContents();
  expect(examples.length).toBeGreaterThan(15);
  for (const label of examples) {
    await lab.field("Start from an example").selectOption({ label });
    await lab.press("Read it");
    await expect(page.getByTestId("notice-instance"), label).toContainText(/Choose among|give the radius/);
    await page.getByTestId("notice-instance").getByRole("button", { name: "Dismiss" }).click();
  }
});

test("Open… asks for a file", async ({ lab, page }) => {
  await lab.open();
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), lab.press("Open…")]);
  await chooser.setFiles(input("table.csv"));
  await expect(lab.size).toHaveText("6 × 8");
});

test("points and sites are dropped together, and a slider sets the radius", async ({ lab, page }) => {
  await lab.open("#algorithm=exact");
  const towns = lab.file("towns.csv", "name,x,y\nWest,0.5,2\nMiddle,10.5,2\nEast,20.5,2\n");
  await lab.drop(lab.file("depots.csv", "name,x,y\nA,5.5,2\nB,15.5,2\n"), towns);
  await expect(page.getByTestId("notice-instance")).toContainText("the sites from depots.csv");
  const slider = page.getByRole("slider", { name: "radius" });
  await expect(slider).toHaveAttribute("min", "5");
  await slider.fill("6");
  await expect(lab.summary("map")).toContainText("2 sites of 2 chosen");
  await slider.press("End");
  await expect(lab.field("Radius")).toHaveValue("15");
  await expect(lab.answer).toHaveText("1");
  await expect(slider).toBeFocused();

  await lab.press("Answer");
  await lab.field("also those not chosen").check();
  await lab.press("Require A", "Require B", "Watch");
  await slider.fill("14");
  await expect(page.getByTestId("notice-instance")).toContainText(
    /within 14;.*2 sites \(A, B\) are required/,
  );
  await slider.press("End");
  await expect(page.getByTestId("notice-instance")).toContainText("within 15;");

  await lab.press("Swap the two files");
  await expect(lab.size).toHaveText("2 × 3");
  await expect(page).toHaveURL(/file=depots.csv/);
  await page.reload();
  await expect(lab.summary("map")).toContainText("1 site of 3 chosen");
  await expect(lab.field("Radius")).toHaveValue("15");
});

test("treating all costs as 1 covers the edited ones too, and gives them back", async ({ lab, page }) => {
  await lab.open(`${TINY}&edits=c2:0.5`);
  await lab.press("Instance");
  await lab.field("Treat all costs as 1").check();
  await expect(page.getByTestId("summary")).toContainText("every cost is 1");
  await lab.field("Treat all costs as 1").uncheck();
  await expect(page.getByTestId("summary")).toContainText("costs run from 0.5 to");
});
