import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT } from "../../www/tests/support/machine.js";
import { program, projectWith, run } from "./support.mjs";

const root = projectWith({
  "plain.js": program("await init()", "console.log"),
  "with-bytes.js": program(
    `import { readFileSync } from "node:fs";
     await init({ module_or_path: readFileSync(new URL(import.meta.resolve("coverlab/coverlab_bg.wasm"))) })`,
    "console.log",
  ),
  "main.ts": `${program("await init()", "document.body.append")}
    export { default as embedded } from "coverlab/embedded.js";
    // @ts-expect-error: there is no such setting
    export const misspelt = () => new Run(instance, { popsize: 3 });`,
});

test("the tarball solves an instance in Node", () => {
  for (const file of ["plain.js", "with-bytes.js"])
    assert.equal(run("node", [file], { cwd: root }), "cost 5\n");
});

test("its types pass strict TypeScript, and catch a misspelt setting", () => {
  for (const module of ["preserve", "nodenext"]) {
    const options = ["--noEmit", "--strict", "--target", "es2022", "--module", module];
    assert.equal(run(join(ROOT, "node_modules/.bin/tsc"), [...options, "main.ts"], { cwd: root }), "");
  }
});
