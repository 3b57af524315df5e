// How soon the page starts, how smoothly it runs, and how quickly it pauses.

import { execFileSync } from "node:child_process";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { drop } from "../../www/tests/support/drop.js";
import { benchmark } from "../../www/tests/support/machine.js";
import { ENDLESS, run, until, withPage } from "./tab.js";

const WATCH_MS = 5_000;
const STARTS = 5;
const PAUSES = 20;

/**
 * Frames a second, and how many of them showed a new generation.
 * @param {import("./tab.js").Page} page
 * @returns {Promise<{ frames: number, generations: number }>}
 */
function watchFrames(page) {
  return page.evaluate(async (length) => {
    const nextFrame = () => new Promise(requestAnimationFrame);
    const began = await nextFrame();
    const seen = [];
    while ((await nextFrame()) - began <= length)
      seen.push(document.querySelector("[data-testid=generation]").textContent);
    return { frames: (1000 * seen.length) / length, generations: (1000 * (new Set(seen).size - 1)) / length };
  }, WATCH_MS);
}

/**
 * @param {string} url
 * @returns {import("./tab.js").Figures}
 */
export async function* start(url) {
  const throttle = async (page) => {
    const devtools = await page.context().newCDPSession(page);
    const link = { offline: false, latency: 40, downloadThroughput: 10e6 / 8, uploadThroughput: 10e6 / 8 };
    await devtools.send("Network.enable");
    await devtools.send("Network.emulateNetworkConditions", link);
    await page.addInitScript(() => {
      const isShown = () => Number(document.querySelector("[data-testid=generation]")?.textContent) > 0;
      globalThis.firstGeneration = new Promise((resolve) => {
        const check = () => (isShown() ? resolve(performance.now()) : requestAnimationFrame(check));
        check();
      });
    });
  };
  const times = [];
  while (times.length < STARTS)
    times.push(await withPage(url, (page) => page.evaluate(() => firstGeneration), throttle));
  const median = times.sort((a, b) => a - b)[STARTS >> 1];
  const figure = `first generation on screen at 10 Mbit/s and 40 ms, cold, median of ${STARTS}`;
  yield [figure, `${median.toFixed(0)} ms`, "1,000 ms", median <= 1000];
}

/**
 * Each brings the page to a run at one generation a frame.
 * @type {[name: string, link: string, prepare: (page: import("./tab.js").Page) => Promise<unknown>][]}
 */
const SCENES = [
  [
    "200 × 2,000, just dropped",
    "",
    async (page) => {
      const preset = "generate random --rows 200 --columns 2000 --density 0.02";
      const file = join(tmpdir(), "coverlab-200x2000.txt");
      execFileSync("dist/coverlab", [...preset.split(" "), "-o", file]);
      await drop(page, file);
      await until(page, "[data-testid=instance-size]", /2,000/);
      await until(page, "[data-testid=generation]", /[1-9]/);
    },
  ],
  [
    "the town of 60 × 80, `paper`, with `individuals`",
    `#v=2&algorithm=paper&${ENDLESS}&recipe=town,districts:60,stations:80,reach:0.2,seed:1`,
    async (page) => {
      await page.keyboard.press("i");
      await until(page, "[data-view=individuals] .subtitle", /the best 24/);
    },
  ],
  [
    "scpd1, `paper`, r = 100, once answered",
    `#algorithm=paper&population=100&${ENDLESS}`,
    async (page) => {
      await run(page, benchmark("scpd1"));
      await until(page, "[data-testid=answer-status]", /proven/);
    },
  ],
];

/**
 * @param {string} url
 * @returns {import("./tab.js").Figures}
 */
export async function* frames(url) {
  for (const [name, link, prepare] of SCENES) {
    const { frames, generations } = await withPage(url + link, async (page) => {
      await prepare(page);
      return watchFrames(page);
    });
    const figure = `${name}: frames a second; those with a new generation`;
    yield [figure, `${frames.toFixed(1)}; ${generations.toFixed(1)}`, "55", generations >= 55];
  }
}

/**
 * @param {string} url
 * @returns {import("./tab.js").Figures}
 */
export async function* loading(url) {
  const { tasks, gap } = await withPage(url, async (page) => {
    await sleep(1_000);
    const watch = await page.evaluateHandle(() => {
      const seen = { tasks: 0, gap: 0 };
      new PerformanceObserver((list) => (seen.tasks += list.getEntries().length)).observe({
        type: "longtask",
      });
      // The browser reports only tasks over 50 ms; a timer's longest wait bounds the shorter ones.
      let last = performance.now();
      setInterval(() => {
        seen.gap = Math.max(seen.gap, performance.now() - last);
        last = performance.now();
      });
      return seen;
    });
    await run(page, benchmark("rail507"));
    await sleep(500);
    return watch.jsonValue();
  });
  yield ["rail507 loading: main-thread tasks over 50 ms", `${tasks}`, "0", tasks === 0];
  yield ["longest wait for the main thread meanwhile", `${gap.toFixed(0)} ms`];
}

/**
 * Runs in the page: presses Pause, and gives the time until the worker's last answer.
 * @returns {Promise<number>}
 */
async function timePause() {
  const wait = (length) => new Promise((resolve) => setTimeout(resolve, length));
  const workers = new Set();
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (...message) {
    workers.add(this);
    return postMessage.apply(this, message);
  };
  await wait(200 + 100 * Math.random());
  Worker.prototype.postMessage = postMessage;
  const pressed = performance.now();
  let last = pressed;
  for (const worker of workers) worker.onmessage = () => (last = performance.now());
  document.querySelector("[title=Pause]").click();
  await wait(500);
  const taken = last - pressed;
  document.querySelector("[title=Play]").click();
  return taken;
}

/**
 * @param {string} url
 * @returns {import("./tab.js").Figures}
 */
export async function* pause(url) {
  const { frames, worst } = await withPage(`${url}#v=2&algorithm=memetic&${ENDLESS}`, async (page) => {
    await run(page, benchmark("rail507"));
    await until(page, ".answer-chip", /proven|Keep looking/);
    const { frames } = await watchFrames(page);
    const times = [];
    while (times.length < PAUSES) times.push(await page.evaluate(timePause));
    return { frames, worst: Math.max(...times) };
  });
  yield ["rail507, `memetic`: frames a second", frames.toFixed(1), "55", frames >= 55];
  yield [
    `from Pause until the worker is still, worst of ${PAUSES}`,
    `${worst.toFixed(0)} ms`,
    "100 ms",
    worst <= 100,
  ];
}
