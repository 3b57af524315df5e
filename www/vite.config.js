import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { defineConfig } from "vite";
import { withoutReaders } from "./without-readers.js";

const site = join(import.meta.dirname, "../dist/site");
const sha256 = (data, encoding) => createHash("sha256").update(data).digest(encoding);

/** Nothing may come from, or go to, another host. */
function withPolicy(html, { script, style, connect }) {
  const policy = [
    "default-src 'none'",
    `script-src ${script} 'wasm-unsafe-eval'`,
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

/** The page with its script, style and wasm inside it. */
function singleFile(html, wasm) {
  const scriptTag = /<script type="module"[^>]* src="([^"]+)"><\/script>/;
  const styleTag = /<link rel="stylesheet"[^>]* href="([^"]+)">/;
  const read = (tag) => readFileSync(join(site, html.match(tag)[1]), "utf8");
  const script = read(scriptTag).replace(/<(?=\/script|!--)/gi, "\\x3c");
  const style = read(styleTag);
  const allow = (text) => `'sha256-${sha256(text, "base64")}'`;
  const shell = withPolicy(html, { script: allow(script), style: allow(style), connect: "data:" });
  return withWasmLink(shell, `id="wasm" href="data:application/gzip;base64,${wasm.toString("base64")}"`)
    .replace(styleTag, () => `<style>${style}</style>`)
    .replace(scriptTag, () => `<script type="module">${script}</script>`);
}

/** Writes the site and the single file. The wasm is gzipped here, since not every host compresses. */
const publish = {
  name: "coverlab-publish",
  writeBundle() {
    const path = join(import.meta.dirname, "wasm/coverlab_bg.wasm");
    const [wasm, light] = [readFileSync(path), withoutReaders(path)].map((bytes) =>
      gzipSync(bytes, { level: 9 }),
    );
    const hrefOf = (bytes) => {
      const name = `assets/wasm-${sha256(bytes, "hex").slice(0, 8)}.bin`;
      writeFileSync(join(site, name), bytes);
      return `href="./${name}"`;
    };
    const html = readFileSync(join(site, "index.html"), "utf8");
    const page = withPolicy(html, { script: "'self'", style: "'self'", connect: "'self'" });
    const links = [
      `id="light-wasm" rel="preload" as="fetch" crossorigin ${hrefOf(light)}`,
      `id="wasm" ${hrefOf(wasm)}`,
    ];
    writeFileSync(join(site, "index.html"), links.reduce(withWasmLink, page));
    writeFileSync(join(site, "../coverlab.html"), singleFile(html, wasm));
  },
};

/** wasm-bindgen's default address for the wasm would have it bundled a second time. */
const noDefaultWasm = {
  name: "coverlab-no-default-wasm",
  enforce: "pre",
  transform: (code) => code.replace("new URL('coverlab_bg.wasm', import.meta.url)", "undefined"),
};

export default defineConfig({
  base: "./",
  plugins: [publish],
  worker: { plugins: () => [noDefaultWasm] },
  build: {
    outDir: site,
    emptyOutDir: true,
    modulePreload: false,
    target: ["chrome111", "firefox115", "safari16.4"],
  },
});
