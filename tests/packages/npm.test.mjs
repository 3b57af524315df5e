import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { chromium } from "@playwright/test";
import { build, preview } from "vite";
import { chromiumOptions, ROOT } from "../../www/tests/support/machine.js";
import { projectWith, run, SAMPLE } from "./support.mjs";

const program = (start, show) => `
  import init, { Instance, Run } from "coverlab";
  ${start};
  const instance = Instance.parse(new Uint8Array([${readFileSync(SAMPLE).join()}]));
  const run = new Run(instance, { algorithm: "memetic", seed: 1 });
  while (!run.step().done);
  ${show}(\`cost \${run.best()?.cost}\`);`;

const root = projectWith({
  "plain.js": program("await init()", "console.log"),
  "with-bytes.js": program(
    `import { readFileSync } from "node:fs";
     await init({ module_or_path: readFileSync(new URL(import.meta.resolve("coverlab/coverlab_bg.wasm"))) })`,
    "console.log",
  ),
  "index.html": '<script type="module" src="main.ts"></script>',
  "main.ts": `${program("await init()", "document.body.append")}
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

test("a Vite bundle of it solves an instance in a browser", async (context) => {
  const options = { root, configFile: false, logLevel: "silent" };
  await build(options);
  const server = await preview({ ...options, preview: { host: "127.0.0.1", port: 0 } });
  context.after(() => server.close());
  const browser = await chromium.launch(chromiumOptions());
  context.after(() => browser.close());
  const page = await browser.newPage();
  await page.goto(server.resolvedUrls.local[0]);
  assert.equal(await page.getByText("cost").textContent(), "cost 5");
});
