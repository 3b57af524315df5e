// What the browser tests and benchmarks find on this machine.

import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";

export const ROOT = resolve(import.meta.dirname, "../../..");

/**
 * The program that a setting names, or else the first of these names on PATH.
 * @param {string} setting
 * @param {string[]} names
 * @returns {string}
 */
function program(setting, names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  const found = process.env[setting] || onPath;
  if (!found) throw new Error(`${names[0]} is not on PATH: run make setup-test, or set ${setting}`);
  return found;
}

/** @returns {import("@playwright/test").LaunchOptions} */
export const chromiumOptions = () => ({
  executablePath: program("COVERLAB_CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]),
  args: ["--disable-gpu", "--disable-quic"],
});

/** @returns {string} */
export const firefoxPath = () => program("COVERLAB_FIREFOX", ["firefox-esr", "firefox"]);

/** @returns {string} */
export const webkitDriverPath = () => program("COVERLAB_WEBKIT", ["WebKitWebDriver"]);

/** @returns {string} */
export const xvfbPath = () => program("COVERLAB_XVFB", ["Xvfb"]);

const INSTANCES = resolve(ROOT, process.env.COVERLAB_INSTANCES ?? "../shared/instances");

export const hasInstances = existsSync(INSTANCES);

/**
 * The path of a public benchmark file.
 * @param {string} name
 * @returns {string}
 */
export const benchmark = (name) => join(INSTANCES, `${name}.txt`);
