// An instance and the run on it, as the page sees them. This is the only door to a worker that runs a reader's code.
//
// Such code can forge whatever its worker says. So there is always a trusted worker too, which describes the instance,
// writes the files, and makes every run that does not use the code. Of a run that does, the page takes the best
// cover's columns and the pictures of the search. That cover's cost, the bound and any proof are the trusted worker's.

import type { Look, Progress, Snapshot, Status } from "../../wasm/coverlab";
import { Handle } from "./handle";
import type { FileOrigin, Settings, Source } from "./source";
import type { Arguments, Method, Result } from "./worker";

export { Ended } from "./handle";

/** These show or steer the search, and nothing in Answer rests on them. */
const OF_THE_SEARCH: readonly Method[] = [
  "rehearse",
  "offspring",
  "traceAncestry",
  "followBlock",
  "receive",
  "curve",
  "writeHistory",
  "reasoning",
  "failure",
];
const OF_THE_EXPERIMENT: readonly Method[] = ["advanceTrial", "addTrace", "findings"];

const UNCHECKED_PROOF = "it claims a proof, which does not count from a worker that has run your code";

/** How far the run has come is its own to say. */
function statusOf({ generation, done, stopReason }: Status, checked: Status): Status {
  const isUnproven = stopReason === "optimal" && !checked.optimal;
  return { ...checked, generation, done, stopReason: isUnproven ? "failed" : stopReason };
}

function snapshotOf(claimed: Snapshot, checked: Snapshot, { focus }: Look): Snapshot {
  const { steps, failure, isPresolving, applicable, history, population, selection, matrix } = claimed;
  return {
    ...checked,
    ...{ steps, isPresolving, applicable, history, population },
    // The answer, and the reader's own picks, are no picture of the search.
    ...(focus.kind !== "own" && { selection, matrix }),
    status: statusOf(claimed.status, checked.status),
    failure: claimed.status.stopReason === "optimal" && !checked.status.optimal ? UNCHECKED_PROOF : failure,
  };
}

export class Engine {
  private readonly trusted = new Handle();
  /** It starts when something first uses the code. */
  private sandboxed: { handle: Handle; isOpen: Promise<unknown> } | undefined;
  private source: Source | undefined;
  private deathListener: Handle["onDeath"];
  private hasEnded = false;
  /** The sandboxed worker, while it has the run or the experiment. */
  private runner: Handle | undefined;
  private experimenter: Handle | undefined;

  /** A run with `operator: "own"` uses this code. */
  constructor(private readonly code: string | null = null) {}

  /** Hears of a death that the page did not ask for. Without it, the waiting calls fail. */
  set onDeath(listener: (cause: string) => void) {
    this.deathListener = (cause) => {
      this.end();
      listener(cause);
    };
    this.trusted.onDeath = this.deathListener;
    if (this.sandboxed) this.sandboxed.handle.onDeath = this.deathListener;
  }

  open(source: Source, onProgress?: (share: number) => void) {
    this.source = source;
    return this.trusted.open(source, onProgress);
  }

  /** The line on which the reader's code failed, if it did. */
  get faultLine() {
    return this.sandboxed?.handle.faultLine;
  }

  /** Reads a file only to show how. An engine that does this opens no instance. */
  preview(origin: FileOrigin) {
    return this.trusted.preview(origin);
  }

  /** Calls a method of a worker's `Session`. */
  call<Name extends Method>(method: Name, ...args: Arguments<Name>) {
    return (this.route(method, args) ?? this.trusted.call(method, ...args)) as Promise<Result<Name>>;
  }

  /** Stops the workers at once, whatever they are doing, and frees their memory. */
  end() {
    this.hasEnded = true;
    this.trusted.end();
    this.sandboxed?.handle.end();
  }

  /** Nothing, where the trusted worker answers alone. */
  private route<Name extends Method>(method: Name, args: Arguments<Name>): Promise<unknown> | undefined {
    const { code, source, runner, experimenter } = this;
    if (code === null || !source || this.hasEnded) return;
    const ask = (handle: Handle): Promise<unknown> => handle.call(method, ...args);
    const sandbox = () => this.sandbox(code, source);
    if (method === "start" || method === "startIsland") {
      const settings = args[0] as Settings;
      return this.start(settings, ask, settings.operator === "own" ? sandbox() : undefined);
    }
    if (method === "planExperiment")
      return this.plan(ask, /\bown\b/.test(String(args)) ? sandbox() : undefined);
    if (OF_THE_EXPERIMENT.includes(method)) return experimenter && ask(experimenter);
    if (!runner) return;
    if (OF_THE_SEARCH.includes(method)) return ask(runner);
    switch (method) {
      case "best":
      case "answer":
        return this.check(runner, () => ask(this.trusted));
      case "look":
      case "lookAhead":
        return this.snapshot(runner, ask(runner) as Promise<Snapshot | null>, args[0] as Look);
      case "advance":
      case "advanceIsland":
        return this.progress(runner, ask(runner) as Promise<Progress>);
      case "takeBack":
        return this.status(runner, ask(runner) as Promise<Status>);
    }
  }

  private async sandbox(code: string, source: Source) {
    if (!this.sandboxed) {
      const handle = new Handle(code);
      handle.onDeath = this.deathListener;
      this.sandboxed = { handle, isOpen: handle.open(source) };
    }
    await this.sandboxed.isOpen;
    return this.sandboxed.handle;
  }

  private async start(settings: Settings, ask: (handle: Handle) => Promise<unknown>, own?: Promise<Handle>) {
    const runner = own && (await own);
    let values = await ask(runner ?? this.trusted);
    if (runner) {
      // The trusted worker's run never steps. It is there to adopt the other's covers.
      const seed = settings.seed ?? (values as Settings).seed ?? 1;
      values = await this.trusted.call("start", { ...settings, seed, operator: "builtIn" }, false);
    }
    this.runner = runner;
    return values;
  }

  private async plan(ask: (handle: Handle) => Promise<unknown>, own?: Promise<Handle>) {
    this.experimenter = own && (await own);
    return ask(this.experimenter ?? this.trusted);
  }

  /** Asks the trusted worker, once that has checked the best cover which the runner has by now. */
  private async check<Value>(runner: Handle, ask: () => Promise<Value>) {
    const best = await runner.call("best");
    const adopted = this.trusted.call("adopt", best && Uint32Array.from(best.columns));
    return (await Promise.all([adopted, ask()]))[1];
  }

  private async snapshot(runner: Handle, claim: Promise<Snapshot | null>, look: Look) {
    const wanted = {
      ...look,
      genes: null,
      gallery: null,
      matrix: look.focus.kind === "own" ? look.matrix : null,
    };
    const checking = this.check(runner, () => this.trusted.call("look", wanted));
    const [claimed, checked] = await Promise.all([claim, checking]);
    return claimed && snapshotOf(claimed, checked, look);
  }

  private async status(runner: Handle, claim: Promise<Status>) {
    return statusOf(...(await Promise.all([claim, this.check(runner, () => this.trusted.call("status"))])));
  }

  private async progress(runner: Handle, claim: Promise<Progress>): Promise<Progress> {
    const status = await this.status(
      runner,
      claim.then(({ status }) => status),
    );
    return { ...(await claim), status };
  }
}
