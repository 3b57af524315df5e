// Writes dist/coverlab-<version>.tgz: pkg/, and what wasm-pack leaves out of a package.
import { execFileSync } from "node:child_process";
import { copyFileSync, cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

const folder = mkdtempSync(join(tmpdir(), "coverlab-"));
cpSync("pkg", folder, { recursive: true });
copyFileSync("npm/node.js", join(folder, "node.js"));

const built = JSON.parse(readFileSync("pkg/package.json", "utf8"));
const manifest = {
  ...built,
  files: [...built.files, "node.js"],
  exports: { ".": { types: "./coverlab.d.ts", node: "./node.js", default: "./coverlab.js" }, "./*": "./*" },
  sideEffects: false,
};
writeFileSync(join(folder, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);

// The classes can be disposed of with `using`, which few projects' TypeScript settings know yet.
const types = readFileSync("pkg/coverlab.d.ts", "utf8");
writeFileSync(join(folder, "coverlab.d.ts"), `/// <reference lib="esnext.disposable" />\n${types}`);

mkdirSync("dist", { recursive: true });
execFileSync("npm", ["pack", "--loglevel=error", "--pack-destination", resolve("dist")], {
  cwd: folder,
  stdio: "inherit",
});
rmSync(folder, { recursive: true });
