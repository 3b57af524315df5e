// The wasm, compiled once for all the workers.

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

async function compile() {
  const response = await fetch(document.getElementById("wasm")?.getAttribute("href") ?? "");
  if (!response.ok || !response.body) throw new Error(`the solver did not load (HTTP ${response.status})`);
  const unpacked = response.body.pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compileStreaming(
    new Response(unpacked, { headers: { "Content-Type": "application/wasm" } }),
  );
}

let compiled: Promise<WebAssembly.Module> | undefined;

export function wasmModule() {
  compiled ??= compile();
  return compiled;
}
