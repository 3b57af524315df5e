// The rules that keep the page's state and imports untangled.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { ROOT } from "./support/machine.js";

const SOURCE = join(ROOT, "www/src");
const files = readdirSync(SOURCE, { recursive: true }).filter((name) => /\.tsx?$/.test(name));
const matching = (pattern) => files.filter((name) => pattern.test(readFileSync(join(SOURCE, name), "utf8")));

test("no module exports a signal that others can write", () => {
  expect(matching(/readOnly\(state\)/).length).toBeGreaterThan(10);
  expect(matching(/export const \w+ = signal\b/)).toEqual([]);
});

test("the state imports nothing that shows it, and only the entry imports the shell", () => {
  expect(matching(/from "[./]+\/shell\//)).toEqual(["main.tsx"]);
  expect(
    matching(/from "[./]+\/(panels|views|widgets)\b/).filter((name) => /^(state|engine)/.test(name)),
  ).toEqual([]);
});
