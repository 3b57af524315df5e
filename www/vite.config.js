import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build, defineConfig } from "vite";
import { split } from "./split/index.js";

const site = join(import.meta.dirname, "../dist/site");
const sha256 = (data, encoding) => createHash("sha256").update(data).digest(encoding);
const gzipped = (bytes) => gzipSync(bytes, { level: 9 });

const allow = (text) => `'sha256-${sha256(text, "base64")}'`;
const source = (path) => readFileSync(join(import.meta.dirname, path), "utf8").replaceAll("\r", "");
/** The sandbox's frame inherits the page's policy, which must therefore know its script. */
const relay = source("src/engine/relay.js");

/** Nothing may come from, or go to, another host. */
function withPolicy(html, { script, style, connect }) {
  const policy = [
    "default-src 'none'",
    `script-src ${script} ${allow(relay)} 'wasm-unsafe-eval'`,
    `style-src ${style}`,
    `connect-src ${connect}`,
    "worker-src blob:",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
  return html.replace("<title>", `<meta http-equiv="Content-Security-Policy" content="${policy}" />\n    $&`);
}

const withWasmLink = (html, attributes) => html.replace("</head>", `<link ${attributes} />\n  $&`);

/**
 * Seven bits to a character, which is an eighth shorter than base64. The few that HTML or an editor
 * would change get an eighth bit, which `wasm.ts` drops.
 */
function asText(bytes) {
  const [codes, changed] = [[], [..."\0\n\r<"].map((letter) => letter.charCodeAt(0))];
  let [held, bits] = [0, 0];
  for (const byte of bytes) {
    held = (held << 8) | byte;
    for (bits += 8; bits >= 7; bits -= 7) codes.push((held >> (bits - 7)) & 127);
  }
  if (bits > 0) codes.push((held << (7 - bits)) & 127);
  return Buffer.from(codes.map((code) => (changed.includes(code) ? code + 128 : code))).toString("latin1");
}

/** The site loads the Answer place late. The single file needs it in its one script and its one style. */
async function unsplit() {
  const { output } = await build({
    ...shared,
    root: import.meta.dirname,
    configFile: false,
    logLevel: "warn",
    build: {
      ...shared.build,
      write: false,
      cssCodeSplit: false,
      rolldownOptions: { output: { codeSplitting: false } },
    },
  });
  const ending = (extension) => output.find(({ fileName }) => fileName.endsWith(extension));
  return { html: ending(".html").source, script: ending(".js").code, style: ending(".css").source };
}

/** The page with its script, style and wasm inside it. */
function singleFile({ html, script, style }, wasm) {
  const scriptTag = /<script type="module"[^>]* src="([^"]+)"><\/script>/;
  const styleTag = /<link rel="stylesheet"[^>]* href="([^"]+)">/;
  const unpack = source("unpack.js");
  const scripts = `${allow(unpack)} ${allow(script)}`;
  const shell = withPolicy(html, { script: scripts, style: allow(style), connect: "'none'" });
  const packed = Object.entries({ script: gzipped(script).toString("base64"), wasm: asText(wasm) }).map(
    ([id, text]) => `<script id="${id}" type="application/gzip">${text}</script>\n  `,
  );
  return shell
    .replace("</body>", (end) => packed.join("") + end)
    .replace(styleTag, () => `<style>${style}</style>`)
    .replace(scriptTag, () => `<script type="module">${unpack}</script>`);
}

/** Writes the site and the single file. The wasm is gzipped here, since not every host compresses. */
const publish = {
  name: "coverlab-publish",
  async writeBundle() {
    const { whole, first, rest } = await split(join(import.meta.dirname, "wasm"));
    const hrefOf = (part) => {
      const bytes = gzipped(part);
      const name = `assets/wasm-${sha256(bytes, "hex").slice(0, 8)}.bin`;
      writeFileSync(join(site, name), bytes);
      return `href="./${name}"`;
    };
    const html = readFileSync(join(site, "index.html"), "utf8");
    const page = withPolicy(html, { script: "'self'", style: "'self'", connect: "'self'" });
    const links = [
      `id="wasm" rel="preload" as="fetch" crossorigin ${hrefOf(first)}`,
      `id="rest-of-wasm" ${hrefOf(rest)}`,
    ];
    writeFileSync(join(site, "index.html"), links.reduce(withWasmLink, page));
    writeFileSync(join(site, "../coverlab.html"), singleFile(await unsplit(), gzipped(whole)));
  },
};

/** Two changes to wasm-bindgen's JavaScript. */
const bindings = {
  name: "coverlab-bindings",
  enforce: "pre",
  transform(code, id) {
    if (!id.endsWith("wasm/coverlab.js")) return null;
    const changes = [
      // Its default address for the wasm would have that bundled a second time.
      [/new URL\('coverlab_bg.wasm', import.meta.url\)/, "undefined"],
      // A worker starts the wasm again, to go from the first part to the whole.
      [/(?<=function initSync\(module\) \{\s*)if \(wasm !== undefined\) return wasm;/, ""],
    ];
    const missing = changes.find(([pattern]) => !pattern.test(code));
    if (missing) throw new Error(`wasm-bindgen no longer writes ${missing[0]}`);
    return changes.reduce((text, [pattern, other]) => text.replace(pattern, other), code);
  },
};

/** The sandbox starts the same worker, with a reader's code before it. */
const workerScript = {
  name: "coverlab-worker-script",
  enforce: "post",
  transform: (code, id) =>
    id.endsWith("?worker&inline") ? `${code}\nexport { jsContent as script };` : null,
};

const shared = {
  base: "./",
  plugins: [workerScript],
  worker: { plugins: () => [bindings] },
  build: { modulePreload: false, target: ["chrome111", "firefox115", "safari16.4"] },
};

export default defineConfig({
  ...shared,
  plugins: [publish, ...shared.plugins],
  build: { ...shared.build, outDir: site, emptyOutDir: true },
});
