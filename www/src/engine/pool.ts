// A series of runs on one instance, shared among workers. Each takes the next that is waiting.

import type { Engine } from "./engine";
import { type Job, runJob } from "./job";
import type { Source } from "./source";

export interface Series<Result, Outcome> {
  /** Readies a worker, and tells how many runs there are. */
  prepare(engine: Engine): number | Promise<number>;
  /** Works on a run for a while. It is called again for as long as it gives null. */
  advance(engine: Engine, index: number): Promise<Result | null>;
  /** `lead` is the worker that gathers the results, and `done` counts them. */
  gather(result: Result, run: { index: number; done: number; lead: Engine }): unknown;
  conclude?(lead: Engine): Promise<Outcome>;
}

export class Pool<Result = unknown, Outcome = unknown> {
  /** After a cancel, it is the outcome of the runs that had ended. */
  readonly done: Promise<Outcome | undefined>;
  private readonly lead: Job<Outcome | undefined>;
  private readonly helpers: Job[];
  private next = 0;
  private ended = 0;
  private isCancelled = false;

  constructor(
    source: Source,
    code: string | null,
    workers: number,
    private readonly series: Series<Result, Outcome>,
  ) {
    let announce: (lead: Engine) => void;
    const prepared = new Promise<Engine>((resolve) => (announce = resolve));
    const lead = async ({ engine }: { engine: Engine }) => {
      const total = await series.prepare(engine);
      announce(engine);
      await Promise.all([this.work(engine, total, engine), helped]);
      return series.conclude?.(engine);
    };
    const help = async ({ engine }: { engine: Engine }) =>
      this.work(engine, await series.prepare(engine), await prepared);
    this.lead = runJob(source, lead, { code });
    this.helpers = Array.from({ length: workers - 1 }, () => runJob(source, help, { code }));
    const helped: Promise<unknown> = Promise.all(
      this.helpers.map(({ done }) => done.catch((error) => this.isCancelled || Promise.reject(error))),
    );
    this.done = Promise.all([this.lead.done, helped])
      .then(([outcome]) => outcome)
      .finally(() => this.end());
  }

  /** Tells whether anything is left to report. If not, the workers have ended. */
  cancel() {
    this.isCancelled = true;
    for (const job of this.helpers) job.end();
    if (this.ended === 0) this.end();
    return this.ended > 0;
  }

  end() {
    for (const job of [this.lead, ...this.helpers]) job.end();
  }

  private async work(engine: Engine, total: number, lead: Engine) {
    while (this.next < total) {
      const index = this.next++;
      let result: Result | null = null;
      while (!result) {
        if (this.isCancelled) return;
        result = await this.series.advance(engine, index);
      }
      // The lead answers in order, so there is no need to wait for it here.
      Promise.resolve(this.series.gather(result, { index, done: ++this.ended, lead })).catch(() => {
        // Only the lead's end can fail this, and `done` tells of that.
      });
    }
  }
}
