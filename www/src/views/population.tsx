// The population as a picture, individuals by genes, and what each operator has given it.

import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import type { Key } from "../draw/legend";
import { drawRaster } from "../draw/raster";
import { type Box, contains, type Point, type Surface } from "../draw/surface";
import { columnName } from "../names";
import { clickOnIndividual } from "../state/ancestry";
import { em } from "../state/display";
import { costText } from "../state/measure";
import type { Shown } from "../state/playback";
import { pointedRank } from "../state/pointer";
import { makeRoom } from "../state/rasters";
import { count, number, percent } from "../text";
import { Figure } from "../widgets/figure";
import { NO_POPULATION } from "./costs";
import { operatorAside, operatorName, operatorWord, originText } from "./operator-names";

const LEGEND: Key[] = [
  { label: "1, as in the best", colour: "cover", mark: "box" },
  { label: "1, unlike the best", colour: "dim", mark: "box" },
];

export function PopulationView({ shown }: { shown: Shown }) {
  const { slices = [], genes, tally } = shown.snapshot.population ?? {};
  const size = useSignal({ width: 0, height: 0 });
  const [left, below] = [3.6 * em.value, (2.35 + 1.35 * (tally?.operators.length ?? 0)) * em.value];
  const box: Box = { x: left, y: 2, width: size.value.width - left - 2, height: size.value.height - below };
  const pixels: [number, number] = [Math.max(1, Math.floor(box.width)), Math.max(1, Math.floor(box.height))];
  const lit = pointedRank.value;
  const rows = (tally?.operators ?? []).map((operator, index) => ({
    operator,
    made: tally?.made[index] ?? 0,
    survived: tally?.survived[index] ?? 0,
  }));

  useEffect(() => makeRoom("genesPixels", pixels), pixels);

  function drawTally(surface: Surface) {
    const { em, width } = surface;
    const most = Math.max(1, ...rows.map(({ survived }) => survived));
    const counts = rows.map(({ made, survived }) => `${number(survived)} of ${number(made)}`);
    const shares = rows.map(({ made, survived }) => (made > 0 ? ` (${percent(survived / made)})` : ""));
    const widest = (texts: string[]) => Math.max(...texts.map((text) => surface.measure(text)));
    const fullNames = rows.map(({ operator }) => operatorName(operator));
    const fits = widest(fullNames) + widest(counts) + 2 * em < width;
    const names = fits ? fullNames : rows.map(({ operator }) => operatorWord(operator));
    const start = widest(names) + em / 2;
    const roomBeside = (texts: string[]) => width - start - 0.7 * em - widest(texts);
    // The longest wording that leaves the bars some room.
    const wordings = [
      counts.map((text, index) => `${text} survived${shares[index]}`),
      counts.map((text) => `${text} survived`),
    ];
    const texts = wordings.find((wording) => roomBeside(wording) > 2 * em) ?? counts;
    rows.forEach(({ survived }, index) => {
      const y = surface.height - (1.35 * (rows.length - index) - 0.65) * em;
      const length = (survived / most) * Math.max(0, roomBeside(texts));
      surface.text(names[index] ?? "", start - em / 2, y, { align: "right", colour: "ink" });
      surface.fill({ x: start, y: y - 0.35 * em, width: length, height: 0.7 * em }, "muted");
      surface.text(texts[index] ?? "", start + em / 2 + length, y);
    });
  }

  function draw(surface: Surface) {
    if (!genes) return void (slices.length === 0 && surface.note(NO_POPULATION));
    const { em } = surface;
    drawRaster(surface, genes.image, box, "paper");
    const height = box.height / slices.length;
    if (lit !== undefined)
      surface.fill({ ...box, y: box.y + lit * height, height: Math.max(2, height) }, "pointed", 0.6);
    surface.text("best", box.x - em / 3, box.y + em / 2, { align: "right" });
    surface.text("worst", box.x - em / 3, box.y + box.height - em / 2, { align: "right" });
    const isWhole = genes.genesShown === shown.description.columns;
    const label = `${count(genes.genesShown, "gene")}${isWhole ? "" : " in use"}, ${number(genes.contested)} of them varied`;
    surface.text(label, box.x + box.width / 2, box.y + box.height + 0.9 * em, {
      align: "center",
      room: box.width,
    });
    drawTally(surface);
    return (point: Point) => {
      const rank = Math.floor((point[1] - box.y) / height);
      const column = genes.columns[Math.floor(((point[0] - box.x) / box.width) * genes.columns.length)];
      const member = slices[rank]?.member;
      if (!contains(box, point) || !member || column === undefined) return;
      const lines = [
        `Individual ${rank + 1}, ${originText(member)}`,
        costText(member),
        columnName(shown.description, column),
      ];
      return { lines, target: { rank, column }, click: clickOnIndividual(member.id) };
    };
  }

  const variety = genes
    ? `${number(genes.distinct)} distinct, differing in ${count(genes.contested, "gene")}`
    : "";
  const survivors = rows
    .map(
      ({ operator, made, survived }) => `${operatorAside(operator)} ${number(survived)} of ${number(made)}`,
    )
    .join(", ");
  return (
    <Figure
      name="population"
      title="Population"
      subtitle={genes ? `${number(genes.distinct)} distinct` : ""}
      summary={`${count(slices.length, "individual")}: ${variety}. Offspring that survived: ${survivors}.`}
      legend={LEGEND}
      size={size}
      draw={draw}
    />
  );
}
