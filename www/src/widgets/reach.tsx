// For distances and points: how far a site reaches, and where the sites are.

import { computed, useSignal } from "@preact/signals";
import { useRef } from "preact/hooks";
import { arePoints } from "../engine/places";
import type { FileOrigin } from "../engine/source";
import { panel, place } from "../state/navigation";
import { complain, hasUnread } from "../state/notices";
import { setRadius, takeSitesFrom } from "../state/opening";
import { trial } from "../state/preview";
import { Button, Field } from "./fields";

/** The file is read again once the slider has rested this long. */
const REST_MS = 120;

/** There the radius is a part of the question, unless a notice or a panel is asking for it. */
export const isRadiusOnAnswer = computed(
  () => place.value === "answer" && !hasUnread.value && !trial.value && panel.value !== "instance",
);

export function SitesFile({ origin }: { origin: FileOrigin }) {
  if (!arePoints(origin.options)) return null;
  if (origin.options.sites)
    return <Button onClick={() => takeSitesFrom(origin)}>Remove the file of sites</Button>;
  return (
    <label class="file-button" title="Every point is a site too, unless a second file gives the sites">
      Sites from a file…
      <input
        type="file"
        class="unseen"
        aria-label="Sites"
        onChange={({ currentTarget }) => takeSitesFrom(origin, currentTarget.files?.[0])}
      />
    </label>
  );
}

export function Reach({ origin }: { origin: FileOrigin }) {
  const [least, widest] = origin.radii ?? [0, 0];
  const dragged = useSignal<number | undefined>();
  const timer = useRef<ReturnType<typeof setTimeout> | undefined>(undefined);
  const radius = dragged.value ?? origin.options.radius;

  function type(text: string) {
    const typed = Number(text.trim() || Number.NaN);
    if (typed >= 0) return setRadius(origin, { radius: typed, dropUncovered: false });
    complain("action", `The radius must be a number such as 12 or 2.5, but is "${text}".`);
  }

  function slide(to: number) {
    const rounded = Math.max(least, Number(to.toPrecision(2)));
    dragged.value = rounded;
    clearTimeout(timer.current);
    timer.current = setTimeout(async () => {
      await setRadius(origin, { radius: rounded });
      if (dragged.peek() === rounded) dragged.value = undefined;
    }, REST_MS);
  }

  return (
    <div class="reach">
      <Field label="Radius" value={radius ?? ""} onChange={type} />
      <span class="hint">{origin.unit ?? "in the file's unit"}</span>
      <input
        type="range"
        aria-label="Slide the radius"
        min={least}
        max={widest}
        step="any"
        value={radius ?? least}
        onInput={({ currentTarget }) => slide(currentTarget.valueAsNumber)}
      />
    </div>
  );
}
