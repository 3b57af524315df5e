// Writes dist/coverlab-<version>.tgz: pkg/, with an entry for each kind of user.
import { execFileSync } from "node:child_process";
import { copyFileSync, cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { gzipSync } from "node:zlib";

const folder = mkdtempSync(join(tmpdir(), "coverlab-"));
cpSync("pkg", folder, { recursive: true });
const entries = ["node.js", "embedded.js"];
for (const name of entries) copyFileSync(join("npm", name), join(folder, name));

const gzipped = gzipSync(readFileSync("pkg/coverlab_bg.wasm"), { level: 9 }).toString("base64");
writeFileSync(join(folder, "coverlab_bg.gzip.js"), `export default "${gzipped}";\n`);

const built = JSON.parse(readFileSync("pkg/package.json", "utf8"));
const manifest = {
  ...built,
  files: [...built.files, ...entries, "coverlab_bg.gzip.js"],
  exports: {
    // Vite sets `production` for a build, where it copies the wasm as a file. esbuild does neither.
    ".": {
      types: "./coverlab.d.ts",
      node: "./node.js",
      production: "./coverlab.js",
      default: "./embedded.js",
    },
    "./embedded.js": { types: "./coverlab.d.ts", default: "./embedded.js" },
    "./*": "./*",
  },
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
