// Files as the text of a link or of a saved plan holds them.

export async function gzipped(content: BodyInit) {
  const stream = new Response(content).body?.pipeThrough(new CompressionStream("gzip"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/** A call takes only so many arguments. */
const AT_ONCE = 8_192;

export function toBase64url(bytes: Uint8Array) {
  let letters = "";
  for (let at = 0; at < bytes.length; at += AT_ONCE)
    letters += String.fromCharCode(...bytes.subarray(at, at + AT_ONCE));
  return btoa(letters).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Nothing, where the text is not that. */
export function fromBase64url(text: string) {
  try {
    return Uint8Array.from(atob(text.replaceAll("-", "+").replaceAll("_", "/")), (c) => c.charCodeAt(0));
  } catch {
    return undefined;
  }
}
