// The page's handle on one worker.

import { releaseProxy, transfer, wrap } from "comlink";
import type { FileOrigin, Source } from "./source";
import { wasmModule } from "./wasm";
import type { Api, Arguments, FileContent, Method, Opened, Result } from "./worker";
import SolverWorker from "./worker?worker&inline";

/** Answers the calls that were waiting when a worker ended, where that needs no further word. */
export class Ended extends Error {}

export class Engine {
  /** Hears of a death that the page did not ask for. Without it, the waiting calls fail. */
  onDeath: ((cause: string) => void) | undefined;

  private readonly worker = new SolverWorker();
  private readonly remote = wrap<Api>(this.worker);
  private readonly waiting = new Set<(reason: Error) => void>();
  private ending: Error | undefined;

  constructor() {
    this.worker.addEventListener("error", (event) => this.die(event.message || "it could not start"));
    this.watchLock().catch(() => {
      // Locks need a secure context. Without them, errors and traps still tell of a death.
    });
  }

  async open({ origin, ...changes }: Source, onProgress?: (share: number) => void) {
    this.worker.addEventListener("message", ({ data }: MessageEvent<{ share?: number }>) => {
      if (data.share !== undefined) onProgress?.(data.share);
    });
    const module = await wasmModule("content" in origin);
    const catalogue = await this.answer(() => this.remote.boot(module));
    const content = "recipe" in origin ? origin : await this.contentOf(origin);
    return { catalogue, ...(await this.answer<Opened>(() => this.remote.open(content, changes))) };
  }

  /** Reads a file only to show how. A worker that does this opens no instance. */
  async preview(origin: FileOrigin) {
    const module = await wasmModule(true);
    await this.answer(() => this.remote.boot(module));
    const content = await this.contentOf(origin);
    return this.answer(() => this.remote.preview(content));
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

  private die(cause: string) {
    if (this.ending) return;
    this.end(this.onDeath ? new Ended() : new Error(`the worker stopped (${cause})`));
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
