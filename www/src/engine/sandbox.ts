// A worker that runs a reader's code. Its frame has no origin, so no storage, and a policy that allows no network.
// The code is part of the worker's own script, so the page needs no `unsafe-eval`.

import RELAY from "./relay.js?raw";
import { script } from "./worker?worker&inline";

const POLICY = "default-src 'none'; script-src 'unsafe-inline' 'wasm-unsafe-eval'; worker-src blob:";

/** Patience is counted in ticks, so that a page which was itself held up blames nobody. */
const TICK_MS = 250;
const MOST_TICKS = 5;

interface News {
  /** The worker repeats this between calls of the code, until it has answered. */
  isInCode?: boolean;
  fault?: string;
  line?: number;
}

/** The code keeps its own line numbers. */
function scriptWith(code: string, lines: number) {
  const found = ["mutate", "cross"].map((name) => `${name}: typeof ${name} === "undefined" ? null : ${name}`);
  return `self.own = { lines: ${lines}, define() { "use strict"; ${code}\n; return { ${found} }; } };\n${script}`;
}

export class Sandbox {
  readonly port: MessagePort;
  /** The line of the code on which it failed. */
  faultLine: number | undefined;
  private readonly frame = document.createElement("iframe");
  private watch: ReturnType<typeof setInterval> | undefined;

  constructor(
    code: string,
    private readonly onFault: (cause: string) => void,
  ) {
    const [{ port1, port2 }, lines] = [new MessageChannel(), code.split("\n").length];
    this.port = port1;
    port1.addEventListener("message", ({ data: { isInCode, fault, line } }: MessageEvent<News>) => {
      if (isInCode !== undefined) this.wait(isInCode);
      if (line) this.faultLine = Math.min(line, lines);
      // A bracket that was left open is only missed in the lines that follow the code.
      if (fault?.includes("SyntaxError") && line && line > lines)
        onFault(`line ${lines}: SyntaxError: a bracket or a quote has no partner`);
      else if (fault) onFault(`${line ? `line ${line}: ` : ""}${fault.replace(/^Uncaught /, "")}`);
    });
    this.frame.sandbox.add("allow-scripts");
    this.frame.hidden = true;
    this.frame.srcdoc = `<meta http-equiv="Content-Security-Policy" content="${POLICY}"><script>${RELAY}</script>`;
    const start = () => this.frame.contentWindow?.postMessage(scriptWith(code, lines), "*", [port2]);
    this.frame.addEventListener("load", start, { once: true });
    document.body.append(this.frame);
  }

  /** The worker ends with its frame. */
  terminate() {
    this.wait(false);
    this.port.close();
    this.frame.remove();
  }

  private wait(isInCode: boolean) {
    clearInterval(this.watch);
    let ticks = 0;
    const tick = () => {
      if (++ticks === MOST_TICKS)
        this.onFault("your code ran for over a second without returning, so it may have an endless loop");
    };
    if (isInCode) this.watch = setInterval(tick, TICK_MS);
  }
}
