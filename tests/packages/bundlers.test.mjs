// The npm package in a browser, through bundlers that have no configuration.

import assert from "node:assert/strict";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { chromium } from "@playwright/test";
import * as esbuild from "esbuild";
import * as vite8 from "vite";
import * as vite7 from "vite7";
import { chromiumOptions } from "../../www/tests/support/machine.js";
import { program, projectWith } from "./support.mjs";

const html = (script) => `<link rel="icon" href="data:,"><script type="module" src="${script}"></script>`;
const inPage = (start, entry) => program(start, "document.body.append", entry);
// A worker that is bundled as a classic script cannot wait at its top level.
const inFunction = (source) => `${source.replace("await init();", "init().then(() => {")} });`;

const root = projectWith({
  "index.html": html("main.js"),
  "main.js": `import "./page.js";
    const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }) => document.body.append(", and in a worker ", data);
    worker.onerror = ({ message }) => reportError(new Error(message));`,
  "page.js": inPage("await Promise.all([init(), init()])"),
  "worker.js": inFunction(program("await init()", "postMessage")),
  "classic.js": inFunction(inPage("await init()")),
  "embedded.js": inPage("await init()", "coverlab/embedded.js"),
  "thin.js": inPage("await init()", "coverlab/coverlab.js"),
  "own-wasm.js": inPage('await init({ module_or_path: "own.wasm" })'),
  "out/index.html": html("main.js"),
  "out/classic.html": '<script defer src="classic.js"></script>',
  "out/embedded.html": html("embedded.js"),
  "out/thin.html": html("thin.js"),
  "out/own-wasm.html": html("own-wasm.js"),
  "out/unbundled.html": html("unbundled.js"),
  "out/unbundled.js": inPage("await init()", "./coverlab/coverlab.js"),
});
const BOTH = "cost 5, and in a worker cost 5";
const OPTIONS = { root, configFile: false, logLevel: "silent" };
const ADDRESS = { host: "127.0.0.1", port: 0 };

const browser = await chromium.launch(chromiumOptions());
after(() => browser.close());

/** Waits for a page to show a text, and gives the wasm files that it fetched. Ends the server. */
async function shows(server, path, text) {
  const page = await browser.newPage();
  const fetched = [];
  page.on("request", (request) => fetched.push(request.url().split("/").at(-1)));
  const fault = new Promise((_, reject) => page.on("pageerror", reject));
  const visit = async () => {
    await page.goto(server.resolvedUrls.local[0] + path);
    await page.getByText(text, { exact: true }).waitFor();
  };
  try {
    await Promise.race([fault, visit()]);
    return fetched.filter((name) => name.endsWith(".wasm"));
  } finally {
    await page.close();
    await server.close();
  }
}

const serve = (outDir) => vite8.preview({ ...OPTIONS, appType: "mpa", build: { outDir }, preview: ADDRESS });
const bundle = (entryPoints, options) =>
  esbuild.build({ absWorkingDir: root, entryPoints, bundle: true, outdir: "out", format: "esm", ...options });

for (const vite of [vite7, vite8]) {
  test(`Vite ${vite.version}'s dev server`, async () => {
    process.env.NODE_ENV = "development";
    const server = await vite.createServer({ ...OPTIONS, server: ADDRESS });
    await shows(await server.listen(), "", BOTH);
  });
}

// Vite reads NODE_ENV to tell a build from development, and sets it only once in a process.
for (const vite of [vite7, vite8]) {
  test(`Vite ${vite.version}'s build, which keeps the wasm out of the scripts`, async () => {
    process.env.NODE_ENV = "production";
    await vite.build(OPTIONS);
    assert.match((await shows(await serve("dist"), "", BOTH))[0], /^coverlab_bg/);
    const assets = join(root, "dist/assets");
    for (const name of readdirSync(assets).filter((name) => name.endsWith(".js")))
      assert.ok(readFileSync(join(assets, name)).length < 100_000, name);
  });
}

test("esbuild, as modules", async () => {
  await bundle(["main.js", "worker.js"]);
  assert.deepEqual(await shows(await serve("out"), "", BOTH), []);
});

test("esbuild, as a classic script", async () => {
  await bundle(["classic.js"], { format: undefined });
  assert.deepEqual(await shows(await serve("out"), "classic.html", "cost 5"), []);
});

test("coverlab/embedded.js needs no file, under the production condition too", async () => {
  await bundle(["embedded.js"], { conditions: ["production"] });
  assert.deepEqual(await shows(await serve("out"), "embedded.html", "cost 5"), []);
});

test("a wasm address that is given to init is used", async () => {
  await bundle(["own-wasm.js"]);
  cpSync(join(root, "node_modules/coverlab/coverlab_bg.wasm"), join(root, "out/own.wasm"));
  assert.deepEqual(await shows(await serve("out"), "own-wasm.html", "cost 5"), ["own.wasm"]);
});

test("esbuild leaves the wasm out of coverlab/coverlab.js, which finds a copy beside the bundle", async () => {
  await bundle(["thin.js"]);
  cpSync(join(root, "node_modules/coverlab/coverlab_bg.wasm"), join(root, "out/coverlab_bg.wasm"));
  assert.deepEqual(await shows(await serve("out"), "thin.html", "cost 5"), ["coverlab_bg.wasm"]);
});

test("without a bundler, coverlab.js finds the wasm beside it", async () => {
  cpSync(join(root, "node_modules/coverlab"), join(root, "out/coverlab"), { recursive: true });
  assert.deepEqual(await shows(await serve("out"), "unbundled.html", "cost 5"), ["coverlab_bg.wasm"]);
});
