import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { after } from "node:test";
import { ROOT } from "../../www/tests/support/machine.js";

export const TARGET = resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target");
/** The command line, as `cargo test` leaves it. */
export const COVERLAB = join(TARGET, "debug/coverlab");
/** Its optimum is 5. */
export const SAMPLE = join(ROOT, "tests/fixtures/inputs/orlib.txt");

/** A folder outside the checkout with these files in it, which lasts as long as the tests. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "coverlab-"));
  after(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Runs a program that must succeed, and gives its standard output. */
export function run(program, args, options) {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    encoding: "utf8",
    maxBuffer: 1e8,
    ...options,
  });
  assert.equal(status, 0, `${program} ${args.join(" ")}\n${error ?? stdout + stderr}`);
  return stdout;
}

/** A project that has installed the npm package. */
export function projectWith(files) {
  const cwd = folderWith({ "package.json": '{ "type": "module" }', ...files });
  const { version } = JSON.parse(readFileSync(join(ROOT, "pkg/package.json"), "utf8"));
  run("npm", ["install", "--offline", "--no-audit", join(ROOT, `dist/coverlab-${version}.tgz`)], { cwd });
  return cwd;
}

/** A program that starts the npm package in this way, solves the sample, and hands "cost 5" to `show`. */
export const program = (start, show, entry = "coverlab") => `
  import init, { Instance, Run } from "${entry}";
  ${start};
  const instance = Instance.parse(new Uint8Array([${readFileSync(SAMPLE).join()}]));
  const run = new Run(instance, { algorithm: "memetic", seed: 1 });
  while (!run.step().done);
  ${show}(\`cost \${run.best()?.cost}\`);`;

/** The manual's code blocks in these languages. There must be some. */
export function examples(...languages) {
  const pages = [".", "docs"].flatMap((folder) =>
    readdirSync(join(ROOT, folder)).map((name) => join(folder, name)),
  );
  const blocks = pages
    .filter((page) => page.endsWith(".md"))
    .flatMap((page) => {
      const text = readFileSync(join(ROOT, page), "utf8");
      return [...text.matchAll(/^```(.*)\n([\s\S]*?)^```$/gm)].map(({ 1: language, 2: code, index }) => ({
        place: `${page}:${text.slice(0, index).split("\n").length}`,
        language,
        code,
      }));
    })
    .filter((block) => languages.includes(block.language));
  assert.notEqual(blocks.length, 0);
  return blocks;
}
