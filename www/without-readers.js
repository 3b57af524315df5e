// The page's wasm without the readers of files, which are a third of it. The opening needs none of them.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const ROOT = join(import.meta.dirname, "..");
/** The page reads through `Session.read` and `previewFile` alone, and does not use the package's classes. */
const LEFT_OUT = /^(session_read$|previewFile$|instance_|run_|tradeoff_)/;

/**
 * The same JavaScript serves both, since this one only lacks some exports and what they alone reach.
 * @param {string} path
 * @returns {Buffer}
 */
export function withoutReaders(path) {
  const exported = WebAssembly.Module.exports(new WebAssembly.Module(readFileSync(path)));
  const roots = exported
    .filter(({ name }) => !LEFT_OUT.test(name))
    .map(({ name }) => ({ name, export: name, root: true }));
  const features = ["simd", "bulk-memory", "nontrapping-float-to-int"].map((name) => `--enable-${name}`);
  const folder = mkdtempSync(join(tmpdir(), "coverlab-"));
  const [graph, output] = [join(folder, "graph.json"), join(folder, "light.wasm")];
  try {
    writeFileSync(graph, JSON.stringify(roots));
    const program = join(ROOT, "node_modules/.bin/wasm-metadce");
    execFileSync(program, [...features, path, "--graph-file", graph, "--output", output], {
      stdio: ["ignore", "ignore", "inherit"],
    });
    return readFileSync(output);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
