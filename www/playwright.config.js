import { defineConfig } from "@playwright/test";
import { chromiumOptions } from "./tests/support/machine.js";

export default defineConfig({
  testDir: "tests",
  outputDir: "../target/page-tests",
  fullyParallel: true,
  // One more than two cores, since a test spends much of its time waiting for a frame.
  workers: 3,
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  // No test is timed: these only bound a hang, on a slow and loaded machine.
  timeout: 180_000,
  expect: { timeout: 45_000 },
  use: { viewport: { width: 1366, height: 768 }, actionTimeout: 45_000, launchOptions: chromiumOptions() },
});
