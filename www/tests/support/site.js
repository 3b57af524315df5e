// Serves dist/site from a sub-path on a free port, as a static host might.

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { preview } from "vite";
import { ROOT } from "./machine.js";

export const SINGLE_FILE = pathToFileURL(join(ROOT, "dist/coverlab.html")).href;

/** @returns {Promise<{ url: string, close(): Promise<void> }>} */
export async function serveSite() {
  const server = await preview({
    root: ROOT,
    configFile: false,
    appType: "mpa",
    base: "/any/sub-path/",
    logLevel: "silent",
    build: { outDir: "dist/site" },
    preview: { host: "127.0.0.1", port: 0 },
  });
  return { url: server.resolvedUrls.local[0], close: () => server.close() };
}
