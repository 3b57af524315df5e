// What an experiment's charts share: the empty state, and saving as SVG.

import type { ComponentChildren } from "preact";
import type { ExperimentReport } from "../../../wasm/coverlab";
import type { Key } from "../../draw/legend";
import type { Sheet } from "../../draw/surface";
import { saveSvg } from "../../draw/svg";
import { fileStem, instanceName } from "../../names";
import { findings, progress } from "../../state/experiment";
import type { Shown } from "../../state/playback";
import { number } from "../../text";
import { Figure, type HitTest } from "../../widgets/figure";

export interface Content {
  summary: string;
  legend: readonly Key[];
  draw(sheet: Sheet): HitTest | undefined;
  /** For the saved file, under its title. */
  note?: string | undefined;
}

interface Props {
  shown: Shown;
  name: string;
  title: string;
  /** How to read it. */
  subtitle: string;
  content(report: ExperimentReport): Content;
  tools?: ComponentChildren;
}

export const noting = (text: string): Content => ({
  summary: text,
  legend: [],
  draw: (sheet) =>
    void sheet.text(text, sheet.width / 2, sheet.height / 2, { align: "center", room: sheet.width }),
});

export function ExperimentFigure({ shown, name, title, subtitle, content, tools }: Props) {
  const report = findings.value?.report;
  const chart = report
    ? content(report)
    : noting(progress.value ? "The first seed is running…" : "Not run yet.");
  function save() {
    if (!report) return;
    const { rows, columns } = shown.description;
    const setting = [
      `${instanceName(shown)}, ${number(rows)} × ${number(columns)}`,
      report.shared,
      report.extent,
    ];
    const notes = [setting.filter(Boolean).join("; "), ...(chart.note ? [chart.note] : [])];
    saveSvg(`${fileStem(shown)}-${name}.svg`, { ...chart, title: `${title}: ${subtitle}`, notes });
  }
  return (
    <Figure
      name={name}
      title={title}
      subtitle={subtitle}
      summary={chart.summary}
      legend={chart.legend}
      draw={chart.draw}
      tools={
        <>
          {tools}
          <button
            type="button"
            class="quiet svg"
            aria-label={`Save as SVG: ${title}`}
            title="Save as SVG"
            disabled={!report}
            onClick={save}
          >
            SVG
          </button>
        </>
      }
    />
  );
}
