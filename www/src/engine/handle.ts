// The page's handle on one worker. Only `engine.ts` holds one.

import { type Remote, releaseProxy, transfer, wrap } from "comlink";
import { Sandbox } from "./sandbox";
import type { FileOrigin, Source } from "./source";
import { wasmAtHand, wholeBytes, wholeWasm } from "./wasm";
import type { Api, Arguments, FileContent, Method, Opened, Result } from "./worker";
import SolverWorker from "./worker?worker&inline";

/** Answers the calls that were waiting when a worker ended, where that needs no further word. */
export class Ended extends Error {}

export class Handle {
  /** Hears of a death that the page did not ask for. Without it, the waiting calls fail. */
  onDeath: ((cause: string) => void) | undefined;

  private readonly worker: Worker | Sandbox;
  private readonly port: Worker | MessagePort;
  private readonly remote: Remote<Api>;
  private readonly waiting = new Set<(reason: Error) => void>();
  private ending: Error | undefined;

  /** With a reader's code, the worker is in a sandbox. */
  constructor(code: string | null = null) {
    this.worker = code === null ? new SolverWorker() : new Sandbox(code, (cause) => this.die(cause, cause));
    this.port = this.worker instanceof Sandbox ? this.worker.port : this.worker;
    this.remote = wrap<Api>(this.port);
    if (this.worker instanceof Sandbox) return;
    this.worker.addEventListener("error", (event) => this.die(event.message || "it could not start"));
    this.worker.addEventListener("message", ({ data }) => data.needsWhole && this.complete());
    this.watchLock().catch(() => {
      // Locks need a secure context. Without them, errors and traps still tell of a death.
    });
  }

  get faultLine() {
    return this.worker instanceof Sandbox ? this.worker.faultLine : undefined;
  }

  async open({ origin, ...changes }: Source, onProgress?: (share: number) => void) {
    this.port.addEventListener("message", (event) => {
      const { data } = event as MessageEvent<{ share?: number }>;
      if (data.share !== undefined) onProgress?.(data.share);
    });
    const catalogue = await this.boot();
    const content = "recipe" in origin ? origin : await this.contentOf(origin);
    const opened = await this.answer<Opened>(() => this.remote.open(content, changes));
    if (this.worker instanceof Sandbox && "description" in opened)
      await this.answer(() => this.remote.takeCode());
    return { catalogue, ...opened };
  }

  /** Reads a file only to show how. A worker that does this opens no instance. */
  async preview(origin: FileOrigin) {
    await this.boot();
    const content = await this.contentOf(origin);
    return this.answer(() => this.remote.preview(content));
  }

  private boot() {
    return this.answer(async () => {
      // A compiled module cannot pass to another origin.
      if (this.worker instanceof Sandbox) return this.remote.boot(await wholeBytes(), true);
      const { module, isWhole } = await wasmAtHand();
      const catalogue = this.remote.boot(module, isWhole);
      if (!isWhole) this.complete();
      return catalogue;
    });
  }

  /** Sends the whole wasm once it has come. The worker asks again when it cannot go on without. */
  private complete() {
    wholeWasm()
      .then(
        ({ module }) => module,
        ({ message }: Error) => message,
      )
      .then((whole) => this.answer(() => this.remote.complete(whole)))
      .catch(() => {
        // Only the worker's end can fail this, and its waiting calls tell of that.
      });
  }

  /** The page reads the bytes, since WebKit lets no worker read a Blob when the page is on a disk. */
  private async contentOf(origin: FileOrigin): Promise<FileContent> {
    await this.answer(() => this.remote.checkFileSize(origin.content.size));
    const buffer = await origin.content.arrayBuffer().catch(() => {
      throw new Error("it is a folder, or a file that has moved or changed since it was chosen");
    });
    const { options, isGuess, scope } = origin;
    return transfer({ bytes: new Uint8Array(buffer), options, isGuess, scope }, [buffer]);
  }

  /** Calls a method of the worker's `Session`. */
  call<Name extends Method>(method: Name, ...args: Arguments<Name>) {
    return this.answer(() => this.remote.call(method, args)) as Promise<Result<Name>>;
  }

  /** Stops the worker at once, whatever it is doing, and frees its memory. */
  end(reason: Error = new Ended()) {
    if (this.ending) return;
    this.ending = reason;
    // Comlink would otherwise hold the worker, and through its listeners all of this, for ever.
    this.remote[releaseProxy]();
    this.worker.terminate();
    for (const reject of this.waiting) reject(reason);
    this.waiting.clear();
  }

  private die(cause: string, message = `the worker stopped (${cause})`) {
    if (this.ending) return;
    this.end(this.onDeath ? new Ended() : new Error(message));
    this.onDeath?.(cause);
  }

  private async watchLock() {
    const name = `coverlab-${Math.random()}`;
    await this.remote.holdLock(name);
    await navigator.locks.request(name, () => this.die("the browser ended it"));
  }

  private answer<Value>(call: () => Promise<Value>) {
    return new Promise<Value>((resolve, reject) => {
      if (this.ending) return reject(this.ending);
      this.waiting.add(reject);
      const refuse = (error: Error) => {
        // After a trap, which is how wasm runs out of memory, its state cannot be trusted.
        if (error.name === "RuntimeError") this.die("a fault in the solver, or too little memory");
        reject(error);
      };
      void call()
        .then(resolve, refuse)
        .finally(() => this.waiting.delete(reject));
    });
  }
}
