// The page speaks of the instance's own things and of its own controls, and leaves the user's words alone.

import { expect, test } from "./support/lab.js";

test("a refusal speaks of sites and places, under their own names", async ({ lab, page }) => {
  await lab.open();
  await lab.drop(lab.file("depots.csv", ",dropUncovered,coversIf\nrow 3,3,18\ncolumn 1,11,50"));
  await lab.type("Radius", "5");
  await expect(page.getByTestId("notice-instance")).toContainText(
    'no site covers place 2 ("column 1"), so 1 of 2 places cannot be covered.',
  );
  await lab.type("Radius", "20");
  await expect(page.getByTestId("notice-instance")).toContainText(
    "2 sites (dropUncovered, coversIf) to cover 2 places (row 3, column 1)",
  );
  await lab.press("Forbid dropUncovered");
  await expect(lab.alert).toContainText('only forbidden sites cover place 2 ("column 1").');
});

test("an option goes by the label of its control", async ({ lab }) => {
  await lab.open("#v=2&algorithm=textbook&selection=tournament");
  await lab.press("Settings");
  await lab.type("Tournament size (k)", "0");
  await expect(lab.alert).toContainText("Tournament size must be a whole number");
  await lab.drop(lab.file("marks.csv", "name,A,B,C\ncost,1,2,3\np,1,0,1\nq,0,1,1\nr,1,coversIf,0\ns,1,1,0"));
  await expect(lab.alert.first()).toContainText(
    /found "coversIf".*the preview's “A value covers if” says which/,
  );
});
