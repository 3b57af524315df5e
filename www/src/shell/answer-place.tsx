// The Answer place is fetched once the first generation is on the screen, so that the page starts without it.

import { computed, effect, signal } from "@preact/signals";
import type { ComponentType } from "preact";
import { place } from "../state/navigation";
import { generation, isRunning, shown } from "../state/playback";

const loaded = signal<ComponentType | undefined>();

/** A browser does not ask again for a script that has failed. */
const Missing = () => <p role="alert">This part of the page did not load. Reload the page to try again.</p>;

export function startAnswerPlace() {
  const isDue = computed(
    () => place.value === "answer" || generation.value > 0 || (shown.value && !isRunning.value),
  );
  let isAsked = false;
  effect(() => {
    if (!isDue.value || isAsked) return;
    isAsked = true;
    // A saved plan must open even if the network has gone by then.
    Promise.all([import("../answer"), import("../state/reopening")]).then(
      ([{ start, AnswerPlace }]) => {
        start();
        loaded.value = AnswerPlace;
      },
      () => (loaded.value = Missing),
    );
  });
}

export function LateAnswerPlace() {
  const Place = loaded.value;
  return Place ? <Place /> : null;
}
