// A lecture's length: memory must stay flat.

import { setTimeout as sleep } from "node:timers/promises";
import { benchmark } from "../../www/tests/support/machine.js";
import { exposeWasmMemory, heldMemory } from "./gauges.js";
import { ENDLESS, run, until, withPage } from "./tab.js";

const LOADS = 200;
const READINGS = 4;
/** Flat means that the last reading is within this many megabytes of the first. */
const FLAT = 2;

/**
 * @param {string} moments
 * @param {{ wasm: number, javascript: number }[]} readings
 * @returns {import("./tab.js").Figures}
 */
async function* report(moments, readings) {
  for (const [kind, name] of Object.entries({ wasm: "wasm memory", javascript: "JavaScript heaps" })) {
    const sizes = readings.map((reading) => reading[kind]);
    const measured = `${sizes.map((size) => size.toFixed(1)).join(", ")} MB`;
    yield [`${name} ${moments}`, measured, "flat", sizes.at(-1) - sizes[0] < FLAT];
  }
}

/**
 * Does something many times, and reads the memory after each quarter of them.
 * @param {import("./tab.js").Page} page
 * @param {(turn: number) => Promise<void>} act
 * @returns {Promise<{ wasm: number, javascript: number }[]>}
 */
async function repeatedly(page, act) {
  const readings = [];
  for (let turn = 1; turn <= LOADS; turn++) {
    await act(turn);
    if (turn % (LOADS / READINGS) !== 0) continue;
    // The checkpoints for going back fill their room in the first hundred generations.
    await until(page, "[data-testid=generation]", /\d{3}/);
    readings.push(await heldMemory(page));
  }
  return readings;
}

/**
 * @param {string} url
 * @returns {import("./tab.js").Figures}
 */
export async function* loads(url) {
  const [loaded, restarted] = await withPage(
    `${url}#algorithm=paper&${ENDLESS}`,
    async (page) => [
      await repeatedly(page, (turn) =>
        turn % 2 ? run(page, benchmark("scp41"), /known 429/) : run(page, benchmark("scpa1"), /known 253/),
      ),
      await repeatedly(page, async () => {
        await until(page, "[data-testid=generation]", /^([5-9]|\d\d)/);
        await Promise.all([until(page, "[data-testid=generation]", /^[0-4]$/), page.keyboard.press("r")]);
      }),
    ],
    exposeWasmMemory,
  );
  yield* report(`after each quarter of ${LOADS} loads of scp41 and scpa1`, loaded);
  yield* report(`after each quarter of ${LOADS} restarts on scpa1`, restarted);
}

/**
 * @param {string} url
 * @param {number} minutes
 * @returns {import("./tab.js").Figures}
 */
export async function* lecture(url, minutes) {
  const { readings, generations } = await withPage(
    `${url}#algorithm=paper&${ENDLESS}`,
    async (page) => {
      await run(page, benchmark("scpa1"));
      await page.getByLabel("Speed").press("End");
      const readings = [];
      while (readings.length < READINGS) {
        await sleep((minutes * 60_000) / READINGS);
        readings.push(await heldMemory(page));
      }
      return { readings, generations: await page.getByTestId("generation").textContent() };
    },
    exposeWasmMemory,
  );
  yield* report(
    `after each quarter of ${minutes} min at top speed on scpa1 (${generations} generations)`,
    readings,
  );
}
