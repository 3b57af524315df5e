// The wasm, compiled once for all the workers. The site has a lighter one too, which reads no files.

/** A module with one SIMD instruction. */
const SIMD_PROBE = Uint8Array.from(atob("AGFzbQEAAAABBQFgAAF7AwIBAAoKAQgAQQD9D/1iCw=="), (c) =>
  c.charCodeAt(0),
);

/** What the page needs and this browser lacks. */
export function missingFeatures() {
  const hasWasm = typeof WebAssembly === "object";
  const features = {
    WebAssembly: hasWasm,
    "WebAssembly SIMD": !hasWasm || WebAssembly.validate(SIMD_PROBE),
    "Web Workers": typeof Worker === "function",
    "compression streams": typeof DecompressionStream === "function",
  };
  return Object.entries(features).flatMap(([name, present]) => (present ? [] : [name]));
}

async function compile(link: Element | null) {
  const response = await fetch(link?.getAttribute("href") ?? "");
  if (!response.ok || !response.body) throw new Error(`the solver did not load (HTTP ${response.status})`);
  const unpacked = response.body.pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compileStreaming(
    new Response(unpacked, { headers: { "Content-Type": "application/wasm" } }),
  );
}

/** The whole wasm follows the light one after this long, so that a first drop seldom waits for it. */
const PREFETCH_AFTER_MS = 500;

let whole: Promise<WebAssembly.Module> | undefined;
let light: Promise<WebAssembly.Module> | undefined;

function wholeModule() {
  whole ??= compile(document.getElementById("wasm")).catch((error) => {
    // The network may be back for the next file.
    whole = undefined;
    throw error;
  });
  return whole;
}

export function wasmModule(readsFiles: boolean) {
  const link = document.getElementById("light-wasm");
  if (readsFiles || !link) return wholeModule();
  light ??= compile(link).then((module) => {
    setTimeout(() => wholeModule().catch(() => {}), PREFETCH_AFTER_MS);
    return module;
  });
  return light;
}
