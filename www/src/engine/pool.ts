// The workers that make an experiment's runs. Each takes the next that is waiting.

import type { Findings } from "../../wasm/coverlab";
import { Engine } from "./engine";
import type { Source } from "./source";

const TURN_MS = 200;
const REDRAW_MS = 500;

interface Listener {
  onRun(done: number): void;
  /** Hears of the seeds so far, without a verdict. */
  onFindings(findings: Findings): void;
}

export class Pool {
  /** It also gathers the results. */
  private readonly lead: Engine;
  private readonly helpers: Engine[];
  private next = 0;
  private done = 0;
  private drawnAt = performance.now();
  private isCancelled = false;

  constructor(
    private readonly source: Source,
    code: string | null,
    private readonly pairs: [string, string][],
    workers: number,
    private readonly listener: Listener,
  ) {
    this.lead = new Engine(code);
    this.helpers = Array.from({ length: workers - 1 }, () => new Engine(code));
  }

  /** After a cancel, gives the seeds that every arm had run, or null. */
  async run() {
    try {
      const unlessCancelled = (error: unknown) => this.isCancelled || Promise.reject(error);
      const planned = this.prepare(this.lead);
      const helping = this.helpers.map(async (engine) => {
        const [trials] = await Promise.all([this.prepare(engine), planned]);
        await this.work(engine, trials);
      });
      await Promise.all([
        planned.then((trials) => this.work(this.lead, trials)),
        ...helping.map((help) => help.catch(unlessCancelled)),
      ]);
      return await this.lead.call("findings", true);
    } finally {
      this.end();
    }
  }

  /** Tells whether anything is left to report. If not, the workers have ended. */
  cancel() {
    this.isCancelled = true;
    for (const engine of this.helpers) engine.end();
    if (this.done === 0) this.end();
    return this.done > 0;
  }

  end() {
    for (const engine of [this.lead, ...this.helpers]) engine.end();
  }

  private async prepare(engine: Engine) {
    const opened = await engine.open(this.source);
    if ("refusal" in opened) throw new Error(opened.refusal.message);
    return (await engine.call("planExperiment", this.pairs)).trials;
  }

  private async work(engine: Engine, trials: number) {
    while (this.next < trials) {
      const index = this.next++;
      let trace: object | null = null;
      while (!trace) {
        if (this.isCancelled) return;
        trace = await engine.call("advanceTrial", index, TURN_MS);
      }
      // The lead answers in order, so there is no need to wait for it here.
      this.gather(index, trace).catch(() => {
        // Only the lead's end can fail this, and `run` tells of that.
      });
    }
  }

  private async gather(index: number, trace: object) {
    await this.lead.call("addTrace", index, trace);
    this.listener.onRun(++this.done);
    if (performance.now() - this.drawnAt < REDRAW_MS) return;
    this.drawnAt = performance.now();
    const findings = await this.lead.call("findings", false);
    if (findings) this.listener.onFindings(findings);
  }
}
