// The page's benchmarks, in headless Chromium. `make bench-page` runs them, and prints a Markdown table.

import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { serveSite } from "../../www/tests/support/site.js";
import { lecture, loads } from "./memory.js";
import { size } from "./size.js";
import { frames, loading, pause, start } from "./speed.js";
import { withBrowser } from "./tab.js";

const PARTS = { start, frames, loading, pause, size, loads, lecture };

const { values, positionals } = parseArgs({
  options: { "lecture-minutes": { type: "string", default: "10" } },
  allowPositionals: true,
});
const minutes = Number(values["lecture-minutes"]);
const unknown = positionals.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) throw new Error(`there is no part "${unknown}"; the parts are ${Object.keys(PARTS).join(", ")}`);
if (!(minutes > 0)) throw new Error("the lecture's length must be a number of minutes above 0");

const site = await serveSite();
try {
  const version = await withBrowser(async (browser) => browser.version());
  console.log(`Headless Chromium ${version}, 1366 × 768, no GPU; ${cpus().length} × ${cpus()[0].model}\n`);
  console.log("| figure | measured | target |\n| --- | --- | --- |");
  for (const name of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
    for await (const [figure, measured, target = "", isMet = true] of PARTS[name](site.url, minutes)) {
      console.log(`| ${figure} | ${measured}${isMet ? "" : " (missed)"} | ${target} |`);
    }
  }
} finally {
  await site.close();
}
