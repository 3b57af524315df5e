// The page as the tests use it. Every test also fails on a script error, or a request to another host.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test as base, expect } from "@playwright/test";
import { drop } from "./drop.js";
import { instancesSkip, ROOT } from "./machine.js";
import { serveSite } from "./site.js";

export { expect };

export const input = (name) => join(ROOT, "tests/fixtures/inputs", name);
export const brought = (name) => join(ROOT, "tests/fixtures/brought", name);
export const numberIn = (text) => Number(text.replace(/[^\d.]/g, "") || Number.NaN);

/** Links to small runs that end by themselves, and to one that never does. */
export const TINY = "#algorithm=paper&seed=1&population=10&patience=20&recipe=tiny";
const RANDOM = "recipe=random,rows:30,columns:60,density:0.15,minCost:1,maxCost:10,seed:1";
export const SHORT = `#algorithm=paper&seed=1&population=12&patience=20&${RANDOM}`;
export const ENDLESS = `#algorithm=paper&seed=1&population=12&patience=1000000000&${RANDOM}`;

/** A link whose operator tells what it was given, and whether it has storage and a network. */
export const OWN_CODE = `${SHORT}&code=${encodeURIComponent(`function mutate(genes) {
  const get = (request) => [request.open("GET", "data:,", false), request.send()];
  const has = (use) => { try { return Boolean(use()); } catch { return false; } };
  throw new Error([genes.length, has(() => indexedDB.open("x")), has(() => get(new XMLHttpRequest()))]);
}`)}`;
export const OWN_CODE_SAYS = "Mutate failed: line 4: Error: 60,false,false.";

export const needsInstances = () => test.skip(Boolean(instancesSkip), String(instancesSkip));

const IN_THE_MENU = ["Individuals", "Diversity", "Population", "Ancestry", "Building block", "Compare"];

class Lab {
  constructor(page, url) {
    Object.assign(this, { page, url, faults: [], expected: [] });
    this.alert = page.getByRole("alert");
    this.outcome = page.getByTestId("outcome");
    this.size = page.getByTestId("instance-size");
    this.generation = page.getByTestId("generation");
    this.best = page.getByTestId("best-cost");
    this.answer = page.getByTestId("answer-cost");
    this.verdict = page.getByTestId("answer-status");
  }

  /** Loads the page afresh, even where only the fragment differs. */
  async open(fragment = "") {
    if (this.page.url() !== "about:blank") await this.page.goto("about:blank");
    await this.page.goto(this.url + fragment);
    // It is out of sight where a link opens on Answer.
    await this.generation.waitFor({ state: "attached" });
  }

  /** Turns to another copy of the page. The one in hand may still be fetching, so it is left first. */
  async moveTo(url) {
    await this.page.goto("about:blank");
    this.url = url;
  }

  /** Faults that hold this text do not fail the test, whenever the browser reports them. */
  allow = (text) => this.expected.push(text);

  button = (name) => this.page.getByRole("button", { name, exact: true });
  field = (label) => this.page.getByLabel(label, { exact: true });
  view = (name) => this.page.locator(`[data-view="${name}"]`);
  canvas = (name) => this.view(name).locator(".picture > canvas");
  summary = (name) => this.view(name).locator("figcaption");
  tooltip = (name) => this.view(name).getByRole("tooltip");
  picture = (name) => this.canvas(name).evaluate((canvas) => canvas.toDataURL());
  read = async (testId) => numberIn(await this.page.getByTestId(testId).textContent());
  drop = (...files) => drop(this.page, ...files);
  choose = (algorithm) => this.field("Algorithm").selectOption(algorithm);

  async press(...names) {
    for (const name of names) {
      if (IN_THE_MENU.includes(name)) await this.button("More views").click();
      await this.button(name).click();
    }
  }

  async type(label, text) {
    await this.field(label).fill(text);
    await this.field(label).press("Tab");
  }

  /** Writes a file, and gives its path. */
  file(name, content) {
    const path = test.info().outputPath(name);
    writeFileSync(path, content);
    return path;
  }

  /** A point of a view, in shares of its width and height. */
  async point(name, across, down) {
    await this.canvas(name).scrollIntoViewIfNeeded();
    const { x, y, width, height } = await this.canvas(name).boundingBox();
    return [x + across * width, y + down * height];
  }

  hover = async (...place) => this.page.mouse.move(...(await this.point(...place)));
  click = async (...place) => this.page.mouse.click(...(await this.point(...place)));
  topSpeed = () => this.field("Speed").press("End");
  passes = (generation) => expect.poll(() => this.read("generation")).toBeGreaterThan(generation);

  /** Runs to the end, and gives the best cost. */
  async finish() {
    await this.topSpeed();
    await this.outcome.waitFor();
    return this.read("best-cost");
  }

  /** Makes a change that starts the run again, and waits until the new run is the one on show. */
  async rerun(change) {
    await this.outcome.waitFor();
    await this.goTo(0);
    const before = this.page.url();
    await change();
    await expect(this.page).not.toHaveURL(before);
    if ((await this.button("Play").isVisible()) && !(await this.outcome.isVisible()))
      await this.press("Play");
    return this.finish();
  }

  /** Pauses at a generation that the run has passed. */
  async goTo(generation) {
    await this.page.getByRole("slider", { name: /^Go to/ }).fill(String(generation));
    await expect(this.generation).toHaveText(generation.toLocaleString("en-US"));
  }

  /** What the views say of this moment. */
  moment = () => Promise.all(["matrix", "costs", "roulette"].map((name) => this.summary(name).textContent()));

  async download(trigger) {
    const [file] = await Promise.all([this.page.waitForEvent("download"), trigger.click()]);
    return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
  }

  /** A file from the Share panel, or from the menu on Answer. */
  async saveFile(group, format) {
    if (/answer|plan/.test(group)) await this.press("Export");
    return this.download(this.page.getByRole("group", { name: group }).getByRole("button", { name: format }));
  }

  save = async (group, format) => String((await this.saveFile(group, format)).bytes);
}

export const test = base.extend({
  site: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const site = await serveSite();
      await use(site.url);
      await site.close();
    },
    { scope: "worker" },
  ],
  lab: async ({ page, site }, use) => {
    const lab = new Lab(page, site);
    page.on("pageerror", (error) => lab.faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && lab.faults.push(message.text()));
    page.on("request", (request) => {
      const isOurs = request.url().startsWith(lab.url) || /^(data|blob):/.test(request.url());
      if (!isOurs) lab.faults.push(`asked for ${request.url()}`);
    });
    await use(lab);
    expect(lab.faults.filter((fault) => !lab.expected.some((text) => fault.includes(text)))).toEqual([]);
  },
});
