// The entry for Node, whose fetch cannot read a file.
import { readFile } from "node:fs/promises";
import initFrom from "./coverlab.js";

export * from "./coverlab.js";

/** @type {typeof initFrom} */
export default async function init(options) {
  return initFrom(
    options ?? { module_or_path: await readFile(new URL("coverlab_bg.wasm", import.meta.url)) },
  );
}
