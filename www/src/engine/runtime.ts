// In a worker: the running wasm, which may begin as its first part alone (see `www/split`).
//
// The first part traps in any function that it lacks. Both have the same layout, so the whole can take over the
// memory as it was before that call, and make the call again. The run notices nothing.

import { initSync } from "../../wasm/coverlab";

const PAGE_BYTES = 65_536;
/** A larger memory is not copied before each call. Its worker waits for the whole. */
const MOST_SAVED_BYTES = 32_000_000;

let memory: WebAssembly.Memory;
/** The first part, for as long as that is what runs. */
let first: WebAssembly.Module | undefined;
let awaiting: ((whole: WebAssembly.Module | string) => void) | undefined;
let turns: Promise<unknown> = Promise.resolve();

export function begin(module: WebAssembly.Module | BufferSource, isWhole: boolean) {
  ({ memory } = initSync({ module }));
  first = isWhole ? undefined : module;
}

function resume(module: WebAssembly.Module, isWhole: boolean, saved = memory.buffer) {
  begin(module, isWhole);
  memory.grow((saved.byteLength - memory.buffer.byteLength) / PAGE_BYTES);
  new Uint8Array(memory.buffer).set(new Uint8Array(saved));
}

/** Takes the whole wasm, or the reason why it has not come. */
export function complete(whole: WebAssembly.Module | string) {
  if (first && typeof whole !== "string") resume(whole, true);
  awaiting?.(whole);
  awaiting = undefined;
}

async function attempt<Value>(call: () => Value) {
  if (first && memory.buffer.byteLength <= MOST_SAVED_BYTES) {
    const saved = memory.buffer.slice(0);
    try {
      return call();
    } catch (thrown) {
      if (!(thrown instanceof WebAssembly.RuntimeError)) throw thrown;
      resume(first, false, saved);
    }
  }
  if (first) {
    const whole = await new Promise((resolve) => {
      awaiting = resolve;
      postMessage({ needsWhole: true });
    });
    if (typeof whole === "string") throw new Error(whole);
  }
  return call();
}

/** Makes one call into the wasm, after those that are waiting. It may be made twice, so it must do nothing else. */
export function inTurn<Value>(call: () => Value) {
  const done = turns.then(() => attempt(call));
  turns = done.catch(() => {});
  return done;
}
