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

interface Wasm {
  module: WebAssembly.Module;
  bytes(): Promise<ArrayBuffer>;
}

/** The single file has the wasm as text, seven bits to a character. */
function fromText(text: string) {
  const bytes = new Uint8Array(Math.floor((7 * text.length) / 8));
  for (let [at, written, held, bits] = [0, 0, 0, 0]; at < text.length; at++) {
    held = (held << 7) | (text.charCodeAt(at) & 127);
    bits += 7;
    if (bits >= 8) bytes[written++] = held >> (bits -= 8);
  }
  return bytes;
}

const unpacked = ({ body }: Response) =>
  new Response(body?.pipeThrough(new DecompressionStream("gzip")), {
    headers: { "Content-Type": "application/wasm" },
  });

async function compile(holder: Element | null): Promise<Wasm> {
  const address = holder?.getAttribute("href");
  const response = address ? await fetch(address) : new Response(fromText(holder?.textContent ?? ""));
  if (!response.ok) throw new Error(`the solver did not load (HTTP ${response.status})`);
  const compiling = WebAssembly.compileStreaming(unpacked(response.clone()));
  const [module, packed] = await Promise.all([compiling, response.arrayBuffer()]);
  return { module, bytes: () => unpacked(new Response(packed)).arrayBuffer() };
}

/** The whole wasm follows the light one after this long, so that a first drop seldom waits for it. */
const PREFETCH_AFTER_MS = 500;

let whole: Promise<Wasm> | undefined;
let light: Promise<Wasm> | undefined;

function wholeModule() {
  whole ??= compile(document.getElementById("wasm")).catch((error) => {
    // The network may be back for the next file.
    whole = undefined;
    throw error;
  });
  return whole;
}

export function wasm(readsFiles: boolean) {
  const link = document.getElementById("light-wasm");
  if (readsFiles || !link) return wholeModule();
  light ??= compile(link).then((module) => {
    setTimeout(() => wholeModule().catch(() => {}), PREFETCH_AFTER_MS);
    return module;
  });
  return light;
}
