// The page's memory, in megabytes, as the browser and the system report it.

import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

const PATIENCE_MS = 20_000;
const SILENCE = { error: { message: "no answer" } };

/**
 * A function that sends DevTools commands to a target. Playwright has none for a worker.
 * @param {import("@playwright/test").CDPSession} browser
 * @param {string} sessionId
 * @returns {(method: string, params?: object) => Promise<object>}
 */
function sender(browser, sessionId) {
  const waiting = [];
  browser.on("Target.receivedMessageFromTarget", (event) => {
    const answer = JSON.parse(event.message);
    if (event.sessionId === sessionId) waiting[answer.id - 1]?.(answer);
  });
  return async (method, params) => {
    const answered = new Promise((resolve) => waiting.push(resolve));
    const message = JSON.stringify({ id: waiting.length, method, params });
    await browser.send("Target.sendMessageToTarget", { sessionId, message });
    const { result, error } = await Promise.race([answered, sleep(PATIENCE_MS, SILENCE, { ref: false })]);
    if (error) throw new Error(`${method}: ${error.message}`);
    return result;
  };
}

/**
 * Before the page loads: each worker will leave its wasm's memory where a gauge can find it.
 * @param {import("./tab.js").Page} page
 * @returns {Promise<unknown>}
 */
export const exposeWasmMemory = (page) => page.addInitScript(hookWorkers);

/** @returns {void} */
function hookWorkers() {
  const hook = `WebAssembly.Instance = class extends WebAssembly.Instance {
    constructor(module, imports) {
      super(module, imports);
      self.wasmMemory = this.exports.memory;
    }
  };`;
  globalThis.Blob = new Proxy(Blob, {
    construct: (Original, [parts, options]) =>
      new Original(options?.type?.includes("javascript") ? [hook, ...parts] : parts, options),
  });
}

/**
 * What the page and its workers hold after a garbage collection. The page needs `exposeWasmMemory`.
 * @param {import("./tab.js").Page} page
 * @returns {Promise<{ wasm: number, javascript: number }>}
 */
export async function heldMemory(page) {
  // A busy worker may never get round to a collection.
  const wasRunning = await page.getByTitle("Pause").isVisible();
  if (wasRunning) await page.getByTitle("Pause").click();
  await sleep(300);
  const browser = await page.context().browser().newBrowserCDPSession();
  const { targetInfos } = await browser.send("Target.getTargets");
  const held = { wasm: 0, javascript: 0 };
  for (const { targetId } of targetInfos.filter(({ type }) => type === "page" || type === "worker")) {
    const { sessionId } = await browser.send("Target.attachToTarget", { targetId, flatten: false });
    const send = sender(browser, sessionId);
    await send("HeapProfiler.collectGarbage");
    held.javascript += (await send("Runtime.getHeapUsage")).usedSize / 1e6;
    const { result } = await send("Runtime.evaluate", {
      expression: "self.wasmMemory?.buffer.byteLength ?? 0",
    });
    held.wasm += result.value / 1e6;
    await browser.send("Target.detachFromTarget", { sessionId });
  }
  await browser.detach();
  if (held.wasm === 0) throw new Error("no worker showed its wasm's memory");
  if (wasRunning) await page.getByTitle("Play").click();
  return held;
}

/**
 * The most that the tab's process, workers included, has had in memory. It needs Linux.
 * @param {import("./tab.js").Page} page
 * @returns {Promise<number>}
 */
export async function peakMemory(page) {
  const browser = await page.context().browser().newBrowserCDPSession();
  const { processInfo } = await browser.send("SystemInfo.getProcessInfo");
  const peakOf = ({ id }) => /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, "utf8"))[1] * 1024e-6;
  return Math.max(...processInfo.filter(({ type }) => type === "renderer").map(peakOf));
}
