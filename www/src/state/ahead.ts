// At one generation a frame, the worker keeps a few generations ahead, so that no frame waits for it.

import type { Look, Snapshot } from "../../wasm/coverlab";
import type { Engine } from "../engine/engine";

/** Pointing lights the views this many frames late. The worker can take back twice as many. */
const MOST_AHEAD = 4;
/** The worker answers after about this long, so a pause never waits for more. */
export const TURN_MS = 14;
/** How often a generation that takes long shows how far it has come. */
export const PARTIAL_LOOK_MS = 250;
/** While a run is busy, its bound gets one turn in this many. */
export const BOUND_TURNS = 4;

export interface Moment {
  snapshot: Snapshot;
  look: Look;
}

export class Ahead {
  private readonly made: Moment[] = [];
  private asked = 0;
  private turns = 0;
  private askedToLookAt = performance.now();
  private isSlow = false;
  private isOver = false;

  /** `latest` is the moment on the screen, and `wanted` says what to show, while the work is to go on. */
  constructor(
    private readonly engine: Engine,
    private latest: Snapshot,
    private readonly wanted: () => Look | undefined,
    private readonly onFault: (error: unknown) => void,
  ) {}

  /** The next moment to show, if one is made. */
  take() {
    const moment = this.made.shift();
    this.fill();
    return moment;
  }

  /** Leaves the worker at the moment on the screen, if it can go back there, and tells where it is. */
  takeBack({ steps }: Snapshot) {
    this.isOver = true;
    return this.engine.call("takeBack", steps);
  }

  private fill() {
    // Generations that outlast a turn leave nothing to get ahead with, and a pause would wait for each turn.
    const room = (this.isSlow ? 1 : MOST_AHEAD) - this.made.length - this.asked;
    const look = this.isOver || this.latest.status.done ? undefined : this.wanted();
    for (let turn = 0; look && turn < room; turn++) this.ask(look).catch(this.onFault);
  }

  private async ask(look: Look) {
    this.asked += 1;
    const wantsPartial = performance.now() - this.askedToLookAt > PARTIAL_LOOK_MS;
    if (wantsPartial) this.askedToLookAt = performance.now();
    const isBoundDue = !this.latest.isBoundFinal && ++this.turns % BOUND_TURNS === 0;
    const [, snapshot] = await Promise.all([
      isBoundDue && this.engine.call("raiseBound", TURN_MS / 2),
      this.engine.call("lookAhead", look, TURN_MS, wantsPartial),
    ]);
    this.asked -= 1;
    const isSlow = !snapshot || snapshot.status.generation === this.latest.status.generation;
    // One slow turn among quick ones is the machine's doing.
    this.isSlow = isSlow && this.made.length === 0;
    if (snapshot) this.made.push({ snapshot, look });
    this.latest = snapshot ?? this.latest;
    this.fill();
  }
}
