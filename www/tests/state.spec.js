// The rules that keep the page's state and imports untangled.

import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "@playwright/test";
import { ROOT } from "./support/machine.js";

const SOURCE = join(ROOT, "www/src");
const files = readdirSync(SOURCE, { recursive: true }).filter((name) => /\.tsx?$/.test(name));
const matching = (pattern) => files.filter((name) => pattern.test(readFileSync(join(SOURCE, name), "utf8")));

test("no module exports a signal that others can write", () => {
  expect(matching(/readOnly\(state\)/).length).toBeGreaterThan(10);
  expect(matching(/export const \w+ = signal\b/)).toEqual([]);
});

test("workers start in one place", () => {
  expect(matching(/new Engine\(/)).toEqual([join("engine", "job.ts")]);
});

/** For each part in the page's diagram, the parts that its arrows point at. */
function arrowsOfDiagram() {
  const doc = readFileSync(join(ROOT, "docs/architecture.md"), "utf8");
  const [, diagram] = /`www\/src`[^\n]*\s+```mermaid\n.*\n([^`]*)/.exec(doc);
  const [boxes, arrows] = [new Map(), new Map()];
  for (const line of diagram.trim().split("\n")) {
    const stops = line.split("-->").map((stop) => {
      const [, id, label] = /^(\w+)(?:\["(.*)"\])?$/.exec(stop.trim());
      if (label) boxes.set(id, label.split(", "));
      return boxes.get(id) ?? [id];
    });
    for (const [at, parts] of stops.entries())
      for (const part of parts) arrows.set(part, [...(arrows.get(part) ?? []), ...(stops[at + 1] ?? [])]);
  }
  return arrows;
}

/** The folder of `www/src` that holds a path, or the file itself at the top. */
const partOf = (path) => path.split(/[/.?]/)[0];

// Biome forbids circles among files.
test("imports, of types too, follow the arrows in docs/architecture.md", () => {
  const arrows = arrowsOfDiagram();
  expect([...arrows.keys()].sort()).toEqual(readdirSync(SOURCE).map(partOf).sort());
  const below = new Map([...arrows].map(([part, next]) => [part, new Set(next)]));
  for (const parts of below.values())
    for (const part of parts) for (const next of arrows.get(part)) parts.add(next);
  expect([...arrows.keys()].filter((part) => below.get(part).has(part))).toEqual([]);

  const imports = files.flatMap((name) =>
    [...readFileSync(join(SOURCE, name), "utf8").matchAll(/\b(?:from |import[ (])"(\.[^"]*)"/g)]
      .map(([, path]) => [name, join(dirname(name), path)])
      .filter(([, path]) => !path.startsWith("../wasm/") && partOf(path) !== partOf(name)),
  );
  expect(imports.length).toBeGreaterThan(files.length);
  expect(imports.filter(([name, path]) => !below.get(partOf(name)).has(partOf(path)))).toEqual([]);
});
