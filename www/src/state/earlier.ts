// In a lesson, a run stays on the charts when a setting changes, to be compared with the next.

import { computed, effect, signal } from "@preact/signals";
import { settingText } from "../operators";
import { type Shown, shown } from "./playback";
import { lesson } from "./staging";

const MOST_EARLIER = 4;

const runs = signal<readonly Shown[]>([]);

const differences = (a: Shown, b: Shown) => {
  const [first, second]: Record<string, unknown>[] = [a.values, b.values];
  const names = new Set(["algorithm", ...Object.keys({ ...a.settings, ...b.settings })]);
  return [...names].filter((name) => first?.[name] !== second?.[name]);
};

const valueIn = (run: Shown, name: string) => (run.values as Record<string, unknown>)[name];

/** What sets a run apart from all the others. A switch is named only once the reader has touched it. */
function labelOf(run: Shown, all: readonly Shown[]) {
  const names = [...new Set(all.flatMap((other) => differences(run, other)))];
  names.sort((a, b) => Number(b === "algorithm") - Number(a === "algorithm"));
  const told = names.filter(
    (name) => name === "algorithm" || name === "seed" || lesson.value?.controls?.includes(name),
  );
  const given = told.filter((name) => typeof valueIn(run, name) !== "boolean" || name in run.settings);
  if (given.length === 0 && told.length > 1) return "no switch on";
  const telling = [given, told, names].find((some) => some.length > 0) ?? [];
  return telling.map((name) => settingText(run.catalogue, name, valueIn(run, name))).join(", ");
}

export const earlier = computed(() => {
  const now = shown.value;
  const others = now ? runs.value.filter((run) => differences(run, now).length > 0) : [];
  return others.map((run) => ({
    label: labelOf(run, [...others, now ?? run]),
    history: run.snapshot.history,
  }));
});

export function startEarlier() {
  let last: Shown | undefined;
  effect(() => {
    const [before, now] = [last, shown.value];
    last = now;
    if (!before || !now || before.values === now.values) return;
    const others = runs.peek().filter((run) => differences(run, before).length > 0);
    if (before.source.origin !== now.source.origin || !lesson.peek()?.axes) runs.value = [];
    else if (before.snapshot.history.length > 1) runs.value = [...others, before].slice(-MOST_EARLIER);
  });
}
