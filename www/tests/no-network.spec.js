// The single file, and the policy that keeps both forms of the page to themselves.

import { statSync } from "node:fs";
import { expect, input, SHORT, test } from "./support/lab.js";
import { SINGLE_FILE } from "./support/site.js";

test("the single file does everything from a disk, with no network", async ({ lab, page, context }) => {
  expect(statSync(new URL(SINGLE_FILE)).size).toBeLessThan(2_000_000);
  await lab.open(SHORT);
  const served = await lab.finish();

  await lab.moveTo(SINGLE_FILE);
  await context.setOffline(true);
  await lab.open(SHORT);
  expect(await lab.finish()).toBe(served);
  await lab.drop(input("table.csv"));
  await expect(lab.size).toHaveText("6 × 8");
  await expect(page).toHaveURL(/file=table\.csv/);
  await page.reload();
  await expect(lab.size).toHaveText("6 × 8");
  await lab.press("Slow motion");
  await expect(lab.view("slow-motion")).toContainText("offspring 1 of 12");
  await lab.press("Compare", "Race all algorithms");
  await expect(lab.view("results").locator("tbody > tr")).toHaveCount(7);
  await lab.press("Share");
  expect(await lab.save("cover", "Text")).toContain("Café");
});

test("the content security policy allows no other host", async ({ lab, page }) => {
  for (const url of [lab.url, SINGLE_FILE]) {
    await lab.moveTo(url);
    await lab.open();
    const policy = await page.locator("meta[http-equiv=Content-Security-Policy]").getAttribute("content");
    expect(policy).toMatch(/^default-src 'none';/);
    const sources = policy.split("; ").flatMap((directive) => directive.split(" ").slice(1));
    const local = /^('none'|'self'|'wasm-unsafe-eval'|'sha256-.+'|data:|blob:)$/;
    expect(sources.filter((source) => !local.test(source))).toEqual([]);
  }
});
