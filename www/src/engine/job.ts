// The one way to have a worker do something: it opens an instance, does a job on it, and ends.

import type { Catalogue, Description, Progress } from "../../wasm/coverlab";
import { Engine } from "./engine";
import type { Source } from "./source";
import type { Refusal } from "./worker";

const TURN_MS = 100;

/** The file gave no instance with these options. */
export class Refused extends Error {
  constructor(readonly refusal: Refusal) {
    super(refusal.message);
  }
}

export interface Opened {
  engine: Engine;
  catalogue: Catalogue;
  description: Description;
}

export interface Job<Value = unknown> {
  done: Promise<Value>;
  /** Stops the worker at once. If it was still at work, `done` fails with `Ended`. */
  end(): void;
}

interface Terms {
  /** The reader's own operator. */
  code?: string | null;
  /** Hears how much of a file has been read. */
  onProgress?(share: number): void;
  /** The worker outlasts work that succeeds, since more will be asked of it. */
  stays?: boolean;
}

export function runJob<Value>(
  source: Source,
  work: (opened: Opened) => Value | Promise<Value>,
  { code = null, onProgress, stays = false }: Terms = {},
): Job<Value> {
  const engine = new Engine(code);
  async function run() {
    try {
      const opened = await engine.open(source, onProgress);
      if ("refusal" in opened) throw new Refused(opened.refusal);
      const value = await work({ ...opened, engine });
      if (!stays) engine.end();
      return value;
    } catch (error) {
      engine.end();
      throw error;
    }
  }
  return { done: run(), end: () => engine.end() };
}

/** Steps a worker's run until it is done or has no time left. `msLeft` hears of each turn, the last too. */
export async function stepRun(engine: Engine, msLeft: (progress: Progress) => number | Promise<number>) {
  for (let turn = 0; ; ) {
    const progress = await engine.call("advance", Infinity, turn);
    turn = Math.min(TURN_MS, await msLeft(progress));
    if (progress.status.done || turn <= 0) return progress.status;
  }
}

export type Previewer = Pick<Engine, "preview" | "end">;

/** A worker that reads files only to show how, and opens no instance. */
export const startPreviewer = (): Previewer => new Engine();
