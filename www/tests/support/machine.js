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
  if (!found) throw new Error(`${names[0]} is not on PATH: run make browsers, or set ${setting}`);
  return found;
}

const CHROMIUMS = ["chromium", "chromium-browser", "google-chrome"];

/**
 * The headless shell starts a page far sooner, but has no tabs to hide.
 * @returns {import("@playwright/test").LaunchOptions}
 */
export const chromiumOptions = ({ hasTabs = false } = {}) => ({
  executablePath: program(
    "COVERLAB_CHROMIUM",
    hasTabs ? CHROMIUMS : ["chromium-headless-shell", ...CHROMIUMS],
  ),
  args: ["--disable-gpu", "--disable-quic", "--in-process-gpu"],
});

/** @returns {string} */
export const firefoxPath = () => program("COVERLAB_FIREFOX", ["firefox-esr", "firefox"]);

/** @returns {string} */
export const webkitDriverPath = () => program("COVERLAB_WEBKIT", ["WebKitWebDriver"]);

/** @returns {string} */
export const xvfbPath = () => program("COVERLAB_XVFB", ["Xvfb"]);

const INSTANCES = resolve(ROOT, process.env.COVERLAB_INSTANCES ?? "../shared/instances");

export const hasInstances = existsSync(INSTANCES);

/** Why a test that needs them is skipped, if it is. */
export const instancesSkip =
  !hasInstances && !process.env.COVERLAB_NO_SKIPS && "no public files: set COVERLAB_INSTANCES";

/**
 * The path of a public benchmark file.
 * @param {string} name
 * @returns {string}
 */
export const benchmark = (name) => join(INSTANCES, `${name}.txt`);
