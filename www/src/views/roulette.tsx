// The chance of each individual to be a parent, under whichever selection is on. In slow motion the
// needle spins to v, or dots mark the entrants of a tournament.

import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import type { Slice } from "../../wasm/coverlab";
import type { Key } from "../draw/legend";
import { type Box, circle, contains, type Point, type Surface } from "../draw/surface";
import { chargeText, selectionName } from "../operators";
import { clickOnMember } from "../state/individuals";
import { costText, measure } from "../state/measure";
import type { Shown } from "../state/playback";
import { pointedRank } from "../state/pointer";
import { SPIN_MS, scene } from "../state/slow-motion";
import { alignedPercent, capitalised, number, percent, roughly, tick } from "../text";
import { Figure } from "../widgets/figure";
import { NO_POPULATION } from "./costs";
import { coverKey, nonCoverKey } from "./keys";

const SPIN_TURNS = 2;
const MOST_LINES = 12;
/** The wheel gives way, so that a population this small is listed whole. */
const WHOLE_UP_TO = 8;
/** Slices at least this wide at the rim, in pixels, get a line between them. */
const SEPARATE_FROM = 7;
const PALER = 0.22;

const ENTRANT: Key = { label: "entrant", colour: "ink", mark: "dot" };

/** The wheel starts at the top and runs clockwise. */
const angleOf = (share: number) => 2 * Math.PI * (share - 0.25);

class Wheel {
  constructor(
    readonly centre: Point,
    readonly radius: number,
    /** Whether there is room round it for the scale from 0 to 1. */
    readonly hasScale: boolean,
  ) {}

  at(share: number, reach = this.radius): Point {
    return [
      this.centre[0] + reach * Math.cos(angleOf(share)),
      this.centre[1] + reach * Math.sin(angleOf(share)),
    ];
  }

  /** From one share of the way round to another. */
  wedge(from: number, to: number) {
    const path = new Path2D();
    path.moveTo(...this.centre);
    path.arc(...this.centre, this.radius, angleOf(from), angleOf(to));
    path.closePath();
    return path;
  }

  slice({ cumulative, probability }: Slice) {
    return this.wedge(cumulative - probability, cumulative);
  }

  shareAt([x, y]: Point) {
    const [across, down] = [x - this.centre[0], y - this.centre[1]];
    if (Math.hypot(across, down) <= this.radius) return (Math.atan2(down, across) / (2 * Math.PI) + 1.25) % 1;
  }
}

/** Neighbouring non-covers make one wedge. */
function nonCovers(wheel: Wheel, slices: Slice[]) {
  const path = new Path2D();
  let from = 0;
  slices.forEach(({ member, cumulative }, rank) => {
    if (member.isCover) from = cumulative;
    else if (slices[rank + 1]?.member.isCover ?? true) path.addPath(wheel.wedge(from, cumulative));
  });
  return path;
}

function drawWheel(surface: Surface, wheel: Wheel, slices: Slice[], lit: Slice | undefined) {
  const { centre, radius } = wheel;
  const widthOf = ({ probability }: Slice) => 2 * Math.PI * radius * probability;
  surface.dot(centre, radius, "cover");
  const square = { x: centre[0] - radius, y: centre[1] - radius, width: 2 * radius, height: 2 * radius };
  if (slices.some(({ member }) => !member.isCover)) surface.hatch(nonCovers(wheel, slices), square);
  // Every other slice is paler, or a run of thin ones would pass for one wide one.
  slices.forEach((slice, rank) => {
    const isWide = widthOf(slice) >= SEPARATE_FROM;
    const [start, end] = [wheel.at(slice.cumulative - slice.probability), wheel.at(slice.cumulative)];
    if (rank % 2 === 1 && isWide) surface.fillPath(wheel.slice(slice), "paper", PALER);
    else if (rank % 2 === 1) surface.polygon([centre, start, end], "paper", PALER);
    if (isWide) surface.line([centre, end], "paper");
  });
  if (lit) surface.fillPath(wheel.slice(lit), "pointed");
  if (lit) surface.stroke(wheel.slice(lit), "ink");
  slices.forEach((slice, rank) => {
    if (widthOf(slice) < (rank < 9 ? 1.6 : 2.2) * surface.em || radius < 3 * surface.em) return;
    const place = wheel.at(slice.cumulative - slice.probability / 2, radius - surface.em);
    const isPlain = slice.member.isCover && slice !== lit;
    surface.text(`${rank + 1}`, ...place, {
      align: "center",
      colour: isPlain ? "paper" : "ink",
      halo: !isPlain,
    });
  });
  surface.fillPath(circle(centre, 0.3 * radius), "paper");
  for (const share of wheel.hasScale ? [0, 0.25, 0.5, 0.75] : []) {
    surface.line([wheel.at(share), wheel.at(share, radius + 4)], "muted");
    const reach = radius + (share % 0.5 === 0 ? 0.9 : 1.1) * surface.em;
    surface.text(["0", "¼", "½", "¾"][4 * share] ?? "", ...wheel.at(share, reach), { align: "center" });
  }
}

/** The rank on each line: from the best on, then the worst, with the lit one between. A gap is `undefined`. */
function ranksToList(count: number, lines: number, lit = 0) {
  const first = (length: number) => Array.from({ length }, (_, rank) => rank);
  if (count <= lines) return first(count);
  const worst = count - 1;
  if (lit < lines - 2 || lit === worst) return [...first(lines - 2), undefined, worst];
  const end = lit === worst - 1 ? [undefined, lit, worst] : [undefined, lit, undefined, worst];
  return [...first(lines - end.length), ...end];
}

/** Returns each line's box and rank. */
function drawTable(surface: Surface, box: Box, slices: Slice[], lit: number | undefined) {
  const { em } = surface;
  const ranks = ranksToList(
    slices.length,
    Math.min(MOST_LINES, Math.floor(box.height / (1.5 * em)) - 1),
    lit,
  );
  const top = box.y + (box.height - 1.5 * em * (ranks.length + 1)) / 2;
  const write = (cells: string[], y: number, colour: "ink" | "muted" | "fault") => {
    [(2.45 * em) / box.width, 1 - (4.6 * em) / box.width, 1].forEach((end, index) => {
      surface.text(cells[index] ?? "", box.x + end * box.width - 2, y + 0.75 * em, {
        align: "right",
        room: 0.44 * box.width,
        colour,
      });
    });
  };
  write(["rank", measure.peek().score === "cost" ? "cost" : "uncovered", "chance"], top, "muted");
  surface.rule(box.x, top + 1.45 * em, box.x + box.width, top + 1.45 * em, "rule");
  return ranks.map((rank, index) => {
    const line = { ...box, y: top + 1.5 * em * (index + 1), height: 1.5 * em };
    if (rank === undefined) {
      write(["⋮", "⋮", "⋮"], line.y, "muted");
      return { line, rank };
    }
    const { member, probability = 0 } = slices[rank] ?? {};
    if (rank === lit) surface.fill(line, "pointed", 0.35);
    const cost = `${tick(member?.cost ?? 0)}${!member || member.isCover ? "" : `+${chargeText(member)}`}`;
    const colour = member?.isDuplicate ? "muted" : member?.isCover ? "ink" : "fault";
    write([number(rank + 1), cost, alignedPercent(probability)], line.y, colour);
    return { line, rank };
  });
}

/** The table goes beside the wheel or below it, wherever the wheel stays larger; or nowhere, if both cramp it. */
function layOut({ width, height, em }: Surface, count: number): { wheel: Wheel; table?: Box } {
  function wheelIn(across: number, down: number) {
    const withScale = Math.min(across - em, down) / 2 - 1.5 * em;
    const hasScale = withScale >= 5.5 * em;
    const radius = hasScale ? withScale : Math.min(5.5 * em, Math.min(across, down) / 2 - 0.6 * em);
    return new Wheel([across / 2, down / 2], Math.max(em, radius), hasScale);
  }
  const lines = count <= WHOLE_UP_TO ? Math.max(count, 5) : 5;
  const [wide, high] = [Math.min(width, 12.5 * em), Math.max((1.5 * lines + 2) * em, height - width + em)];
  const beside = {
    wheel: wheelIn(width - wide, height),
    table: { x: width - wide, y: 0, width: wide, height },
  };
  const table = { x: (width - wide) / 2, y: height - high, width: wide, height: high };
  const below = { wheel: wheelIn(width, height - high), table };
  const better = below.wheel.radius > beside.wheel.radius ? below : beside;
  return better.wheel.radius >= 3 * em && height >= 7.5 * em ? better : { wheel: wheelIn(width, height) };
}

/** The parent that slow motion is selecting, if it is; and where the needle points on its way to v. */
function useSelection() {
  const { offspring, phase, isSpinning = false } = scene.value ?? {};
  const parent = phase === "x" || phase === "y" ? offspring?.[phase] : undefined;
  const progress = useSignal(0);
  useEffect(() => {
    progress.value = 0;
    if (!isSpinning) return;
    const began = performance.now();
    const turn = () => {
      progress.value = Math.min(1, (performance.now() - began) / SPIN_MS);
      frame = requestAnimationFrame(turn);
    };
    let frame = requestAnimationFrame(turn);
    return () => cancelAnimationFrame(frame);
  }, [parent, isSpinning]);
  if (!parent) return;
  const share = (SPIN_TURNS + parent.v) * (isSpinning ? 1 - (1 - progress.value) ** 3 : 1);
  return { ...parent, share, isSpinning };
}

function drawNeedle(surface: Surface, wheel: Wheel, share: number) {
  const points = [wheel.centre, wheel.at(share, wheel.radius + 6)];
  surface.line(points, "paper", { width: 5 });
  surface.line(points, "ink", { width: 2.5 });
  surface.fillPath(circle(wheel.centre, 5), "ink");
}

function drawEntrant(surface: Surface, wheel: Wheel, { cumulative, probability }: Slice) {
  const place = wheel.at(cumulative - probability / 2);
  surface.fillPath(circle(place, 0.5 * surface.em), "paper");
  surface.fillPath(circle(place, 0.35 * surface.em), "ink");
}

export function RouletteView({ shown }: { shown: Shown }) {
  const { values } = shown;
  const slices = scene.value?.offspring?.slices ?? shown.snapshot.population?.slices ?? [];
  const parent = useSelection();
  const needle = parent?.entrants.length === 0 ? parent : undefined;
  const entrants = parent?.entrants.flatMap((rank) => slices[rank] ?? []) ?? [];
  const lit = pointedRank.value ?? (parent?.isSpinning ? undefined : parent?.rank);
  const isRoulette = values.selection === "roulette";

  function draw(surface: Surface) {
    if (slices.length === 0) return void surface.note(NO_POPULATION);
    const { wheel, table } = layOut(surface, slices.length);
    drawWheel(surface, wheel, slices, lit === undefined ? undefined : slices[lit]);
    if (needle) drawNeedle(surface, wheel, needle.share);
    for (const entrant of entrants) drawEntrant(surface, wheel, entrant);
    const lines = table ? drawTable(surface, table, slices, lit) : [];
    return (point: Point) => {
      const share = wheel.shareAt(point);
      const onWheel = share === undefined ? -1 : slices.findIndex(({ cumulative }) => share < cumulative);
      const rank = lines.find(({ line }) => contains(line, point))?.rank ?? onWheel;
      const slice = slices[rank];
      if (!slice) return;
      const facts = [
        costText(slice.member),
        ...(isRoulette ? [`Δ = ${roughly(slice.delta)}`] : []),
        `probability ${percent(slice.probability)}`,
        ...(slice.member.isDuplicate ? ["a copy, so it ranks last"] : []),
      ];
      return {
        lines: [`Individual ${rank + 1}`, ...facts],
        target: { rank },
        click: clickOnMember(slice.member.id),
      };
    };
  }

  const [best, worst] = [slices[0], slices.at(-1)];
  const hint = values.noDuplicates ? "copies rank last" : "chances to be a parent";
  const chances =
    best &&
    worst &&
    `The best has a chance of ${percent(best.probability)} to be a parent, and the worst of ${percent(worst.probability)}.`;
  return (
    <Figure
      name="roulette"
      title={capitalised(selectionName(values))}
      subtitle={needle && !needle.isSpinning ? `v = ${needle.v.toFixed(4)}` : hint}
      summary={chances ? `The wheel has ${number(slices.length)} slices. ${chances}` : NO_POPULATION}
      legend={[coverKey(), nonCoverKey(), ...(entrants.length > 0 ? [ENTRANT] : [])]}
      draw={draw}
    />
  );
}
