// How far an algorithm without a population has come.

import type { Rival } from "../../wasm/coverlab";
import type { Surface } from "../draw/surface";
import type { Shown } from "../state/playback";
import { isBoundTold } from "../state/staging";
import { number, percent, plural } from "../text";
import { Figure } from "../widgets/figure";

interface Gauge {
  label: string;
  share: number;
  text: string;
}

const outOf = (label: string, part: number, all: number): Gauge => ({
  label,
  share: part / all,
  text: `${number(part)} of ${number(all)}`,
});

function gaugesOf({ description: { rows, columns, nouns }, snapshot }: Shown, rival: Rival): Gauge[] {
  const { selection, status } = snapshot;
  const [sets, things] = nouns.map(plural);
  if (rival.kind === "greedy") {
    return [
      outOf(`${things} covered`, rows - selection.uncovered, rows),
      outOf(`${sets} taken`, status.generation, columns),
    ];
  }
  const { value, bound } = snapshot;
  const closed = value && isBoundTold.value ? [outOf("bound, against the best cover", bound, value)] : [];
  if (rival.kind === "lagrangian")
    return [...closed, outOf(`${sets} not yet ruled out`, rival.columnsLeft, columns)];
  const { explored, depth, openRows, freeColumns } = rival.search;
  return [
    { label: "tree explored", share: explored, text: percent(explored) },
    ...closed,
    outOf(`${things} open at depth ${number(depth)}`, openRows, rows),
    outOf(`${sets} free at depth ${number(depth)}`, freeColumns, columns),
  ];
}

export function SearchView({ shown, rival }: { shown: Shown; rival: Rival }) {
  const gauges = gaugesOf(shown, rival);

  function draw(surface: Surface) {
    const { width, height, em } = surface;
    const pitch = Math.min(4.5 * em, height / gauges.length);
    gauges.forEach(({ label, share, text }, index) => {
      const y = (height - pitch * gauges.length) / 2 + (index + 0.5) * pitch;
      const track = { x: 0, y: y + 0.1 * em, width, height: 0.8 * em };
      surface.text(label, 0, y - 0.7 * em, { colour: "ink", room: width - surface.measure(text) - em });
      surface.text(text, width, y - 0.7 * em, { align: "right" });
      surface.fill(track, "rule");
      if (share > 0) surface.fill({ ...track, width: share * width }, "muted");
    });
    return undefined;
  }

  const summary = gauges.map(({ label, text }) => `${label}: ${text}`).join("; ");
  return <Figure name="search" title="Progress of the search" summary={summary} legend={[]} draw={draw} />;
}
