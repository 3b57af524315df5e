// The entry that carries the wasm inside it. Some bundlers move a script away from the file beside it.
import initFrom from "./coverlab.js";
import gzipped from "./coverlab_bg.gzip.js";

export * from "./coverlab.js";

/** Decoded by hand, since a page's content security policy may forbid fetching a `data:` address. */
function wasm() {
  const bytes = Uint8Array.from(atob(gzipped), (character) => character.charCodeAt(0));
  return new Response(new Response(bytes).body.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

let unpacked;

/** @type {typeof initFrom} */
export default async function init(options) {
  return initFrom(options ?? { module_or_path: (unpacked ??= wasm()) });
}
