// The final costs side by side: a dot for each run, over the arm's quartiles and median.

import type { ArmReport, ExperimentReport } from "../../../wasm/coverlab";
import { costAxis, drawAxes, extent, type Plot, whole } from "../../draw/axes";
import type { Key } from "../../draw/legend";
import { contains, type Point, type Sheet } from "../../draw/surface";
import { findings } from "../../state/experiment";
import { measure } from "../../state/measure";
import type { Shown } from "../../state/playback";
import { number } from "../../text";
import { BOUND } from "../keys";
import { drawReferences, referencesOf } from "../references";
import { BAND_OPACITY, costText, nameOf, rangeText, styleOf } from "./arms";
import { type Content, ExperimentFigure, noting } from "./frame";

const LEGEND: Key[] = [
  { label: "median", colour: "muted", mark: "line" },
  { label: "quartiles", colour: "rule", mark: "box" },
];

const LOWEST: Key = { label: "best run", colour: "muted", mark: "line", dash: [2, 3] };

/** A reference that is further below every run than this would flatten their differences. */
const FARTHEST_RATIO = 4;

const failures = ({ runs }: ArmReport) => runs.filter(({ cost }) => cost === null).length;

function described(arm: ArmReport) {
  const failed =
    failures(arm) > 0 ? `, ${costText(null)} in ${number(failures(arm))} of ${number(arm.runs.length)}` : "";
  return `median ${costText(arm.cost.median)}, quartiles ${rangeText(arm.cost)}${failed}`;
}

/** Runs at about the same height stand in a row, closer together where the column is too narrow. */
function swarm({ runs }: ArmReport, { y }: Plot, middle: number, width: number, gap: number) {
  const rows: { height: number; members: { seed: number | null; cost: number }[] }[] = [];
  const covers = runs.flatMap(({ seed, cost }) => (cost === null ? [] : [{ seed, cost }]));
  for (const run of covers.sort((a, b) => a.cost - b.cost)) {
    const row = rows.at(-1);
    if (row && row.height - y(run.cost) < 0.8 * gap) row.members.push(run);
    else rows.push({ height: y(run.cost), members: [run] });
  }
  return rows.flatMap(({ members }) =>
    members.map((run, index) => {
      const offset = (index - (members.length - 1) / 2) * Math.min(gap, width / members.length);
      // The first dot of a row that is too crowded to count holds its size.
      const crowd = index === 0 && members.length * gap > 1.1 * width ? members.length : 0;
      return { ...run, crowd, place: [middle + offset, y(run.cost)] as Point };
    }),
  );
}

function drawArm(sheet: Sheet, plot: Plot, arm: ArmReport, index: number, room: number) {
  const { box, x, y } = plot;
  const { em } = sheet;
  const { colour } = styleOf(index);
  const { lower, median, upper } = arm.cost;
  const [middle, width] = [x(index + 0.5), Math.min(0.8 * room, 10 * em)];
  const left = middle - width / 2;
  const top = upper === null ? box.y : y(upper);
  if (lower !== null) sheet.fill({ x: left, y: top, width, height: y(lower) - top }, colour, BAND_OPACITY);
  if (median !== null) sheet.rule(left, y(median), left + width, y(median), colour, { width: em / 6 });
  const dots = swarm(arm, plot, middle, 0.9 * width, 0.55 * em);
  for (const { place } of dots) sheet.dot(place, 0.23 * em, colour);
  for (const { crowd, place } of dots)
    if (crowd)
      sheet.text(`${crowd} runs`, middle, place[1] - 0.9 * em, { align: "center", colour, halo: true });

  const [foot, centred] = [box.y + box.height, { align: "center", room: room - em / 2 } as const];
  sheet.text(arm.letter, middle, foot + em, { ...centred, colour, bold: true });
  if (sheet.measure(arm.label) <= centred.room) sheet.text(arm.label, middle, foot + 2.2 * em, centred);
  if (failures(arm) > 0) {
    const text = [`${failures(arm)} with ${costText(null)}`, `${failures(arm)} failed`].find(
      (text) => sheet.measure(text) <= centred.room,
    );
    sheet.text(text ?? `${failures(arm)}`, middle, box.y - 0.8 * em, { ...centred, colour: "fault" });
  }
  return dots;
}

function chart({ arms }: ExperimentReport, shown: Shown, headline: string | undefined): Content {
  const range = extent(arms.flatMap(({ runs }) => runs.map(({ cost }) => cost)));
  if (!range) return noting(`The runs found ${costText(null)}.`);
  const known = referencesOf(shown).filter(
    ({ colour, cost }) => colour !== BOUND.colour && cost * FARTHEST_RATIO >= range[0],
  );
  // Where no answer is told, this is the line on which runs can be counted.
  const lowest = { ...LOWEST, cost: range[0], label: `${LOWEST.label} ${number(range[0])}` };
  const references = known.length > 0 ? known : [lowest];
  const up = costAxis(extent([...range, ...references.map(({ cost }) => cost)]) ?? range);
  const hasFailures = arms.some(failures);
  const names = arms.map((arm, index): Key => ({ label: nameOf(arm), mark: "dot", ...styleOf(index) }));
  return {
    summary: `${arms.map((arm) => `${nameOf(arm)}: ${described(arm)}`).join(". ")}.`,
    legend: [...names, ...LEGEND, ...references],
    note: headline,
    draw(sheet) {
      const above = hasFailures ? sheet.em : 0;
      const area = { ...whole(sheet), y: above, height: sheet.height - above };
      const across = { label: "", domain: [0, arms.length], isBare: true } as const;
      const plot = drawAxes(sheet, area, across, { ...up, label: `final ${measure.value.score}` });
      drawReferences(sheet, plot, references);
      const dots = arms.map((arm, index) => drawArm(sheet, plot, arm, index, plot.box.width / arms.length));
      return (point) => {
        const index = Math.floor(plot.x.invert(point[0]));
        const arm = arms[index];
        if (!arm || !contains(plot.box, point)) return;
        const run = dots[index]?.find(
          ({ place }) => Math.hypot(place[0] - point[0], place[1] - point[1]) < 0.3 * sheet.em,
        );
        const seed =
          run && run.seed !== null ? [`seed ${run.seed}: ${measure.peek().score} ${number(run.cost)}`] : [];
        return { lines: [nameOf(arm), described(arm), ...seed] };
      };
    },
  };
}

export function FinalsView({ shown }: { shown: Shown }) {
  return (
    <ExperimentFigure
      shown={shown}
      name="experiment-finals"
      title={measure.value.score === "cost" ? "Final costs" : `Final ${measure.value.score}`}
      subtitle="a dot for each run"
      content={(report) => chart(report, shown, findings.value?.conclusion?.headline)}
    />
  );
}
