// A browser of its own for each measurement, and the page in it.

import { chromium } from "@playwright/test";
import { drop } from "../../www/tests/support/drop.js";
import { chromiumOptions } from "../../www/tests/support/machine.js";

/** @typedef {import("@playwright/test").Page} Page */
/** @typedef {AsyncGenerator<[figure: string, measured: string, target?: string, isMet?: boolean]>} Figures */

/** A run that does not lose patience during a benchmark. */
export const ENDLESS = "seed=1&patience=1000000000";

/**
 * @template Result
 * @param {(browser: import("@playwright/test").Browser) => Promise<Result>} use
 * @returns {Promise<Result>}
 */
export async function withBrowser(use) {
  const browser = await chromium.launch(chromiumOptions());
  try {
    return await use(browser);
  } finally {
    await browser.close();
  }
}

/**
 * @template Result
 * @param {string} url
 * @param {(page: Page) => Promise<Result>} use
 * @param {(page: Page) => Promise<unknown>} [prepare] runs before the page loads
 * @returns {Promise<Result>}
 */
export function withPage(url, use, prepare) {
  return withBrowser(async (browser) => {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
    await prepare?.(page);
    await page.goto(url);
    await until(page, "[data-testid=generation]", /\d/);
    return use(page);
  });
}

/**
 * Waits, looking on every frame, until an element's text matches.
 * @param {Page} page
 * @param {string} selector
 * @param {RegExp} pattern
 * @returns {Promise<void>}
 */
export function until(page, selector, pattern) {
  const look = async ([at, wanted]) => {
    const deadline = performance.now() + 120_000;
    while (!wanted.test(document.querySelector(at)?.textContent ?? "")) {
      if ((await new Promise(requestAnimationFrame)) > deadline)
        throw new Error(`${at} never matched ${wanted}`);
    }
  };
  return page.evaluate(look, [selector, pattern]);
}

/**
 * Drops a public benchmark file, and waits until the run on it is past its first generation.
 * @param {Page} page
 * @param {string} file
 * @param {RegExp} [legend] tells this file from the one before
 * @returns {Promise<void>}
 */
export async function run(page, file, legend = /best known/) {
  await drop(page, file);
  await until(page, "[data-view=history] .legend", legend);
  await until(page, "[data-testid=generation]", /[1-9]/);
}
