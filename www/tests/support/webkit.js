// WebKitGTK, which has Safari's engine. Playwright drives only its own build, so this uses WebDriver.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { By, Key, WebDriver } from "selenium-webdriver";
import { Executor, HttpClient } from "selenium-webdriver/http/index.js";
import { findFreePort } from "selenium-webdriver/net/portprober.js";
import { DriverService } from "selenium-webdriver/remote/index.js";
import { test as base, expect } from "./lab.js";
import { webkitDriverPath, xvfbPath } from "./machine.js";

/** WebKitGTK has no headless mode. Xvfb picks a free display, and prints its number when it is ready. */
async function startScreen() {
  const options = ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1400x900x24"];
  const xvfb = spawn(xvfbPath(), options, { stdio: ["ignore", "pipe", "ignore"] });
  const ended = once(xvfb, "exit").then(([code]) => Promise.reject(new Error(`Xvfb ended with ${code}`)));
  const [number] = await Promise.race([once(xvfb.stdout, "data"), ended]);
  return { display: `:${String(number).trim()}`, close: () => xvfb.kill() };
}

class Tab {
  constructor(driver) {
    this.driver = driver;
  }

  /** Runs a function in the page, and waits for its result. */
  run = (script, ...args) => this.driver.executeScript(script, ...args);

  /** Loads the page afresh. WebDriver reports no script errors, so the page gathers those after its load. */
  async open(url) {
    await this.driver.get("about:blank");
    await this.driver.get(url);
    await this.run(() => {
      window.faults = [];
      addEventListener("error", ({ message }) => window.faults.push(message));
      addEventListener("unhandledrejection", ({ reason }) => window.faults.push(String(reason)));
    });
    await expect.poll(() => this.text("generation")).toMatch(/\d/);
  }

  /** The distinct script errors, and the errors on show. */
  faults = () =>
    this.run(() => {
      const alerts = [...document.querySelectorAll("[role=alert]")].map(({ textContent }) => textContent);
      return [...new Set([...(window.faults ?? []), ...alerts])].filter(Boolean);
    });

  text = (testId) =>
    this.run((id) => document.querySelector(`[data-testid=${id}]`)?.textContent ?? "", testId);

  /** Waits for a text, or for the fault that explains why it will not come. */
  async shows(testId, expected) {
    const settled = async () => (await this.text(testId)) === expected || (await this.faults()).length > 0;
    await expect.poll(settled, `${testId} shows ${expected}`).toBe(true);
    expect(await this.faults()).toEqual([]);
  }

  button = (name) => this.driver.findElement(By.xpath(`//button[normalize-space()="${name}"]`));
  press = (name) => this.button(name).click();
  fileInput = () => this.driver.findElement(By.css("input[type=file]"));

  /** Through the real clipboard: copies the text from a box of its own, and pastes with no field in focus. */
  async paste(text) {
    const control = (key) =>
      this.driver.actions().keyDown(Key.CONTROL).sendKeys(key).keyUp(Key.CONTROL).perform();
    const box = await this.run((value) => {
      const box = document.body.appendChild(Object.assign(document.createElement("textarea"), { value }));
      box.focus();
      box.select();
      return box;
    }, text);
    await control("c");
    await this.run((box) => box.remove(), box);
    await control("v");
  }

  /** WebDriver cannot drag a file, so the drop is an event that carries one. */
  drop = (name, text) =>
    this.run(
      (name, text) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([text], name));
        document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
      },
      name,
      text,
    );
}

export const test = base.extend({
  webkit: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const port = await findFreePort("127.0.0.1");
      const program = webkitDriverPath();
      const screen = await startScreen();
      const env = { ...process.env, DISPLAY: screen.display, GDK_BACKEND: "x11" };
      const service = new DriverService(program, {
        hostname: "127.0.0.1",
        port,
        args: [`--port=${port}`],
        env,
      });
      try {
        const driver = WebDriver.createSession(new Executor(new HttpClient(await service.start())), {});
        await driver.manage().window().setRect({ width: 1366, height: 850 });
        await use(driver);
        await driver.quit();
      } finally {
        await service.kill();
        screen.close();
      }
    },
    { scope: "worker" },
  ],
  tab: async ({ webkit }, use) => {
    const tab = new Tab(webkit);
    await use(tab);
    expect(await tab.faults()).toEqual([]);
  },
});
