// The site's wasm comes in two parts, so that the page starts soon. The first has the functions that a rehearsal of
// the opening and the lessons runs, and no others. `src/engine/runtime.ts` goes on when a call needs more.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { runnerImport } from "vite";
import { keeping, traced } from "./functions.js";

/**
 * Each byte of the whole is in one part, and is zero in the other.
 * @param {string} folder has the page's wasm and its JavaScript
 * @returns {Promise<{ whole: Uint8Array, first: Uint8Array, rest: Uint8Array }>}
 */
export async function split(folder) {
  const whole = readFileSync(join(folder, "coverlab_bg.wasm"));
  const coverlab = await import(pathToFileURL(join(folder, "coverlab.js")).href);
  const { memory } = coverlab.initSync({ module: traced(whole) });
  // It imports the page's TypeScript, which Node alone cannot.
  const { module: rehearsal } = await runnerImport(join(import.meta.dirname, "rehearsal.js"));
  rehearsal.rehearse(coverlab);
  const hasRun = new Uint8Array(memory.buffer);
  const first = keeping(whole, (index) => hasRun[index] === 1);
  return { whole, first, rest: whole.map((byte, at) => byte ^ first[at]) };
}
