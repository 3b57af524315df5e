// With presolve on, the page still speaks of the user's own rows and columns.

import { expect, test } from "./support/lab.js";

// Oak alone covers Hill, Ash is a dearer Elm, and the triangle of Elm, Fir and Yew is left.
const TABLE = `,Ash,Oak,Elm,Fir,Yew
cost,9,7,2,3,4
Hill,0,1,0,0,0
North,1,0,1,1,0
East,0,0,0,1,1
West,1,0,1,0,1
`;

async function openTable(lab, link, table = TABLE) {
  await lab.open(link);
  await lab.drop(lab.file("trees.csv", table));
  await expect(lab.size).toHaveText(/^\d × \d$/);
  // A run that shows its working starts paused.
  await expect(lab.field("Instance").locator("option").first()).toHaveText("trees.csv");
  if (/greedy|lagrangian|exact/.test(link)) await lab.press("Play");
  await lab.finish();
}

test("results, reasons and slow motion name the user's columns", async ({ lab, page }) => {
  await openTable(lab, "#v=2&algorithm=memetic&seed=1&recipe=steiner,points:15");
  await expect(lab.summary("matrix")).toContainText("cost 12. Sets: Oak, Elm, Fir.");
  await expect(lab.summary("costs")).toContainText(/12 covers costing 12/);
  await lab.press("Settings");
  await page.getByText("What presolve did").click();
  await expect(page.getByTestId("presolve").getByRole("listitem")).toHaveText([
    "only Oak covers Hill",
    "Elm covers all that Ash does, for less",
    "3 elements and 3 sets are left",
  ]);
  await lab.press("Slow motion");
  await expect(lab.view("slow-motion")).toContainText("generation 1, offspring 1 of 12");
  const formula = page.getByTestId("formula");
  while (!(await formula.textContent()).startsWith("cost of z")) await lab.press("Next");
  await expect(formula).toContainText("cost of z = 7 + 2 + 3 = 12");
});

for (const algorithm of ["memetic", "paper", "greedy", "lagrangian", "exact"]) {
  test(`${algorithm} says so when presolve leaves it nothing to do`, async ({ lab }) => {
    const link = `#v=2&algorithm=${algorithm}&presolve=true&seed=1&recipe=steiner,points:15`;
    await openTable(lab, link, ",Ash,Oak,Elm\ncost,9,7,2\nHill,0,1,0\nNorth,1,0,1\n");
    await expect(lab.outcome).toContainText("proven optimal, by presolve alone");
    await expect(lab.summary("matrix")).toContainText("cost 9. Sets: Oak, Elm.");
  });
}

test("the specialists are folded away, and only those that can act are offered", async ({ lab, page }) => {
  await lab.open(
    "#v=2&algorithm=memetic&seed=1&at=0&recipe=balasHo,rows:60,columns:1500,density:0.05,seed:1&presolve=false",
  );
  await lab.press("Settings");
  const plan = page.getByTestId("plan");
  await expect(plan).toContainText("Beam search is left out, since costs differ.");
  await expect(lab.field("Full pricing")).toBeHidden();
  await plan.locator("summary").click();
  for (const label of ["Swap search", "Span search", "Beam search"])
    await expect(lab.field(label)).toHaveCount(0);
  await lab.field("Full pricing").uncheck();
  await expect(plan).toContainText("Full pricing is switched off.");
  await expect(lab.field("Full pricing")).toBeFocused();
  await lab.field("Re-pricing").uncheck();
  await expect(plan).toContainText("Full pricing is left out, since re-pricing is off.");
  await expect(lab.field("Full pricing")).toHaveCount(0);
});

test("a proof among costs that cannot be added exactly says how nearly it holds", async ({ lab }) => {
  await openTable(
    lab,
    "#v=2&algorithm=exact&recipe=tiny",
    ",A,B,C,D\ncost,1e12,0.2001,0.6,0.65\nx,1,0,0,0\ny,0,1,0,1\nz,0,0,1,1\n",
  );
  await expect(lab.summary("matrix")).toContainText("Sets: A, D.");
  await expect(lab.verdict).toHaveText("proven optimal to within 0.0016");
  await lab.press("Answer");
  expect(await lab.save("answer", "Text")).toContain("status: proven optimal, to within 1.6e-3");
});
