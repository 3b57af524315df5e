// The functions of a wasm module: where each one's code lies, which of them some work runs, and leaving some out.

const [CODE_SECTION, HEADER_BYTES] = [10, 8];
const [I32_CONST, I32_STORE8] = [0x41, 0x3a];

/** @typedef {{ start: number, end: number }} Span */

/** Reads LEB128 numbers, one after another. */
export class Reader {
  /**
   * @param {Uint8Array} bytes
   * @param {number} at
   */
  constructor(bytes, at) {
    Object.assign(this, { bytes, at });
  }

  /** @returns {number} */
  number() {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.bytes[this.at++];
      value |= (byte & 127) << shift;
      if (byte < 128) return value;
    }
  }

  /** @returns {Span} The bytes that follow their own count. */
  span() {
    const length = this.number();
    return { start: this.at, end: (this.at += length) };
  }
}

/** @type {(value: number) => number[]} LEB128 allows padding, so five bytes hold any size or address. */
const padded = (value) =>
  [0, 7, 14, 21, 28].map((shift) => ((value >> shift) & 127) | (shift < 28 ? 128 : 0));

/**
 * @param {Uint8Array} wasm
 * @param {number} id
 * @returns {Span & { header: number }} Its content, and where its header begins.
 */
export function sectionOf(wasm, id) {
  for (const reader = new Reader(wasm, HEADER_BYTES); reader.at < wasm.length; ) {
    const [header, found, span] = [reader.at, reader.number(), reader.span()];
    if (found === id) return { header, ...span };
  }
  throw new Error(`the wasm has no section ${id}`);
}

/**
 * @param {Uint8Array} wasm
 * @returns {Span[]}
 */
export function bodiesOf(wasm) {
  const reader = new Reader(wasm, sectionOf(wasm, CODE_SECTION).start);
  return Array.from({ length: reader.number() }, () => reader.span());
}

/**
 * A copy in which each function, as it begins, sets the byte of memory whose address is its own number.
 * Those bytes are the far end of Rust's stack, which ordinary work never reaches.
 * @param {Uint8Array} wasm
 * @returns {Buffer}
 */
export function traced(wasm) {
  const sized = (...parts) => {
    const whole = Buffer.concat(parts.map((part) => Buffer.from(part)));
    return Buffer.concat([Buffer.from(padded(whole.length)), whole]);
  };
  const bodies = bodiesOf(wasm).map(({ start, end }, index) => {
    // Its locals come first, each as a count and a type.
    const reader = new Reader(wasm, start);
    for (let numbers = 2 * reader.number(); numbers > 0; numbers--) reader.number();
    const mark = [I32_CONST, ...padded(index), I32_CONST, 1, I32_STORE8, 0, 0];
    return sized(wasm.subarray(start, reader.at), mark, wasm.subarray(reader.at, end));
  });
  const { header, end } = sectionOf(wasm, CODE_SECTION);
  return Buffer.concat([
    wasm.subarray(0, header + 1),
    sized(padded(bodies.length), ...bodies),
    wasm.subarray(end),
  ]);
}

/**
 * A module of the same length and layout, in which all other functions trap: a body of zeros has no locals, and its
 * instructions are `unreachable`. Gzip makes nothing of them.
 * @param {Uint8Array} wasm
 * @param {(index: number) => boolean} isKept
 * @returns {Uint8Array}
 */
export function keeping(wasm, isKept) {
  const part = Uint8Array.from(wasm);
  for (const [index, { start, end }] of bodiesOf(wasm).entries())
    if (!isKept(index)) part.fill(0, start, end - 1);
  return part;
}
