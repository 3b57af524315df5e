// Files in the shape of OR-Library's largest, from a hundredth of its size up.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { drop } from "../../www/tests/support/drop.js";
import { ROOT } from "../../www/tests/support/machine.js";
import { exposeWasmMemory, heldMemory, peakMemory } from "./gauges.js";
import { until, withPage } from "./tab.js";

const [ROWS, COLUMNS] = [4_284, 1_092_610];
/** Memory is read once the run has gone on this long. */
const SETTLE_MS = 10_000;

/**
 * Seconds from the drop until the matrix is drawn and until there is a cover, and megabytes.
 * @param {string} url
 * @param {string} file
 * @returns {Promise<{ drawn: number, covered: number, wasm: number, peak: number }>}
 */
function measure(url, file) {
  return withPage(
    `${url}#v=2&algorithm=memetic&seed=1&recipe=tiny`,
    async (page) => {
      await until(page, ".caption", /^Stopped/);
      const began = performance.now();
      const elapsed = () => (performance.now() - began) / 1000;
      await drop(page, file);
      // The caption changes with the first picture of the new instance.
      await until(page, ".caption", /^(?!Stopped)/);
      const drawn = elapsed();
      await until(page, "[data-testid=best-cost]", /\d/);
      const covered = elapsed();
      await page.waitForTimeout(SETTLE_MS);
      return { drawn, covered, peak: await peakMemory(page), wasm: (await heldMemory(page)).wasm };
    },
    exposeWasmMemory,
  );
}

/**
 * @param {string} url
 * @returns {import("./tab.js").Figures}
 */
export async function* size(url) {
  const folder = mkdtempSync(join(tmpdir(), "coverlab-"));
  const file = join(folder, "railway.txt");
  try {
    for (const columns of [100, 10, 1].map((part) => Math.round(COLUMNS / part))) {
      const recipe = ["railway", "--rows", ROWS, "--columns", columns];
      execFileSync(join(ROOT, "dist/coverlab"), ["generate", ...recipe, "--to", "rail", "-o", file], {
        stdio: "pipe",
      });
      const name = `${ROWS.toLocaleString("en-US")} × ${columns.toLocaleString("en-US")}`;
      const { drawn, covered, wasm, peak } = await measure(url, file);
      const target = (text, isMet) => (columns === COLUMNS ? [text, isMet] : []);
      const megabytes = (statSync(file).size / 1e6).toFixed(1);
      yield [
        `${name}, ${megabytes} MB: loaded and drawn`,
        `${drawn.toFixed(2)} s`,
        ...target("3 s", drawn < 3),
      ];
      yield [
        "first `memetic` cover, from the drop",
        `${covered.toFixed(2)} s`,
        ...target("10 s", covered < 10),
      ];
      const memory = `${wasm.toFixed(0)} MB; ${peak.toFixed(0)} MB`;
      yield ["wasm memory; the whole tab's peak", memory, ...target("600 MB", peak < 600)];
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
