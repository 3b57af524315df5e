// The wasm, compiled once for all the workers. The site has it in two parts, and starts on the first.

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
  isWhole: boolean;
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

/** Gives the same promise at each call. After a failure it tries again, since the network may be back. */
function once<Value>(make: () => Promise<Value>) {
  let made: Promise<Value> | undefined;
  return () =>
    (made ??= make().catch((error) => {
      made = undefined;
      throw error;
    }));
}

const unpacked = ({ body }: Response) =>
  new Response(body?.pipeThrough(new DecompressionStream("gzip")), {
    headers: { "Content-Type": "application/wasm" },
  });

async function fetched(holder: Element | null) {
  const address = holder?.getAttribute("href");
  if (!address) return new Response(fromText(holder?.textContent ?? ""));
  const response = await fetch(address).catch(() => undefined);
  if (response?.ok) return response;
  throw new Error(`the solver did not load (${response ? `HTTP ${response.status}` : "no connection"})`);
}

const restHolder = document.getElementById("rest-of-wasm");
const rest = once(async () => (await fetched(restHolder)).arrayBuffer());

/** It compiles as it arrives. In the single file it is the whole. */
const firstPart = once(async () => {
  const response = await fetched(document.getElementById("wasm"));
  const compiling = WebAssembly.compileStreaming(unpacked(response.clone()));
  const [module, packed] = await Promise.all([compiling, response.arrayBuffer()]);
  return { module, packed, isWhole: !restHolder };
});

/** Each byte is in one part, and is zero in the other. */
export async function wholeBytes() {
  const bytesOf = async (packed: ArrayBuffer) =>
    new Uint8Array(await unpacked(new Response(packed)).arrayBuffer());
  const { packed, isWhole } = await firstPart();
  if (isWhole) return bytesOf(packed);
  const [more, whole] = [await bytesOf(await rest()), await bytesOf(packed)];
  for (let at = 0; at < more.length; at++) whole[at] = (whole[at] ?? 0) | (more[at] ?? 0);
  return whole;
}

let completed: Wasm | undefined;

export const wholeWasm = once(async () => {
  const { module, isWhole } = await firstPart();
  completed = { module: isWhole ? module : await WebAssembly.compile(await wholeBytes()), isWhole: true };
  return completed;
});

/** The whole if it has come, and otherwise the first part. */
export const wasmAtHand = async (): Promise<Wasm> => completed ?? firstPart();
