// The check for accessibility.

import { expect } from "@playwright/test";
import axe from "axe-core";

export async function expectNoFault(page, where) {
  await page.evaluate(axe.source);
  const tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
  const { violations } = await page.evaluate((runOnly) => axe.run({ runOnly }), tags);
  expect(
    violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
    where,
  ).toEqual([]);
  for (const picture of await page.getByRole("img").all())
    await expect(picture).toHaveAccessibleDescription(/\w+ \w+/);
}
