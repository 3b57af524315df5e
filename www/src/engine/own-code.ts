// In a sandboxed worker: the reader's functions, with signs of life for the page and errors that give their line.

import type { Child, Operators } from "../../wasm/coverlab";

const SIGN_EVERY_MS = 200;

type Operator = (...given: unknown[]) => Child;

/** `sandbox.ts` puts this before the worker's script. */
declare const own: { lines: number; define(): Record<keyof Operators, unknown> };

let signedAt: number | undefined;

/** Does some work, and then tells the page that it is out of the reader's code, if it was in it. */
export function leavingCode<Value>(work: () => Value) {
  try {
    return work();
  } finally {
    if (signedAt !== undefined) postMessage({ isInCode: false });
    signedAt = undefined;
  }
}

function placed(thrown: unknown) {
  const frames = thrown instanceof Error ? (thrown.stack?.matchAll(/blob:\S*?:(\d+):\d+/g) ?? []) : [];
  const line = [...frames].map((frame) => Number(frame[1])).find((line) => line <= own.lines);
  // The error passes through the wasm as text, so the editor gets its line this way.
  postMessage({ line });
  return new Error(`${line ? `line ${line}: ` : ""}${thrown}`);
}

function watched<Value>(call: () => Value) {
  if (signedAt === undefined || performance.now() - signedAt > SIGN_EVERY_MS) {
    signedAt = performance.now();
    postMessage({ isInCode: true });
  }
  try {
    return call();
  } catch (thrown) {
    throw placed(thrown);
  }
}

export function ownOperators(): Operators {
  const given = Object.entries(watched(own.define)).filter(([, value]) => typeof value === "function");
  if (given.length === 0) throw new Error("the code has no function named mutate or cross");
  const guarded =
    (operator: Operator): Operator =>
    (...given) => {
      // Going back and slow motion replay the run, so a habit of calling Math.random must not change it.
      Math.random = given.at(-1) as () => number;
      return watched(() => operator(...given));
    };
  return Object.fromEntries(given.map(([name, operator]) => [name, guarded(operator as Operator)]));
}
