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

/** Each by how its settings differ from those of the run on show. */
export const earlier = computed(() => {
  const now = shown.value;
  return runs.value.flatMap((run) => {
    const values: Record<string, unknown> = run.values;
    const names = now ? differences(run, now) : [];
    const told = names.filter(
      (name) => name === "algorithm" || name === "seed" || lesson.value?.controls?.includes(name),
    );
    const label = (told.length > 0 ? told : names).map((name) =>
      settingText(run.catalogue, name, values[name]),
    );
    return names.length > 0 ? [{ label: label.join(", "), history: run.snapshot.history }] : [];
  });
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
