// A module keeps its signals to itself, and exports them through this. Others change them by its actions.

import type { ReadonlySignal, Signal } from "@preact/signals";

type ReadOnly<State> = {
  readonly [Name in keyof State]: State[Name] extends Signal<infer Value> ? ReadonlySignal<Value> : never;
};

export const readOnly = <State extends Record<string, Signal<unknown>>>(state: State) =>
  state as unknown as ReadOnly<State>;
