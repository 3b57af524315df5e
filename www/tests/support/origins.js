// Which source files a wasm has code from. It has no names, but code that can panic points at its own file and line.

import { bodiesOf, Reader, sectionOf } from "../../split/functions.js";

const [DATA_SECTION, I32_CONST] = [11, 0x41];

/**
 * The memory as the module begins.
 * @param {Uint8Array} wasm
 * @returns {Buffer}
 */
function dataOf(wasm) {
  const reader = new Reader(wasm, sectionOf(wasm, DATA_SECTION).start);
  const segments = Array.from({ length: reader.number() }, () => {
    const [_kind, _constant, address, _end] = Array.from({ length: 4 }, () => reader.number());
    const { start, end } = reader.span();
    return { address, bytes: wasm.subarray(start, end) };
  });
  const memory = Buffer.alloc(Math.max(...segments.map(({ address, bytes }) => address + bytes.length)));
  for (const { address, bytes } of segments) memory.set(bytes, address);
  return memory;
}

/**
 * @param {Uint8Array} wasm
 * @returns {string[]} Their paths.
 */
export function originsOf(wasm) {
  const [memory, paths] = [dataOf(wasm), new Set()];
  for (const { start, end } of bodiesOf(wasm)) {
    for (let at = start; at < end; at++) {
      const address = wasm[at] === I32_CONST ? new Reader(wasm, at + 1).number() : -1;
      if (address < 0 || address + 8 > memory.length) continue;
      // A place in the source begins with the address and the length of its path.
      const [path, length] = [memory.readUInt32LE(address), memory.readUInt32LE(address + 4)];
      if (length < 256) paths.add(memory.toString("latin1", path, path + length));
    }
  }
  return [...paths].filter((path) => /^[\w/.-]+\.rs$/.test(path));
}
