// The plan as files for other programs.

import { download } from "../download";
import { fileStem } from "../names";
import { answer } from "../state/answer";
import { tradeoff } from "../state/curve";
import { attempt } from "../state/notices";
import type { Plan } from "../state/outcome";
import type { Current } from "../state/session";
import { plural } from "../text";
import { CopyButton } from "../widgets/copy-button";
import { Button } from "../widgets/fields";
import { Menu } from "../widgets/menu";
import { SaveCover } from "../widgets/save-cover";

export function Exports({ now, plan: { columns } }: { now: Current; plan: Plan }) {
  const { engine, description } = now;
  const save = (name: string, content: Promise<BlobPart>) =>
    attempt(async () => download(`${fileStem(now)}-${name}`, new Blob([await content])));
  // A guess proves nothing, and the file has no place to say so.
  const points = tradeoff.value?.curve?.points.map((point) => ({
    ...point,
    optimal: point.optimal && !description.guessed,
  }));
  const names = () =>
    Array.from(columns, (column) => description.columnNames?.[column - 1] || column).join("\n");
  return (
    <Menu label="Export">
      <SaveCover now={now} saved="answer" cover={() => answer.peek() ?? null} />
      <fieldset class="row">
        <legend>Save the plan's tables and map</legend>
        <Button onClick={() => save("assignments.csv", engine.call("writePlan", columns, false))}>
          Assignments
        </Button>
        {points && (
          <Button onClick={() => save("curve.csv", engine.call("writeCurve", points))}>Curve</Button>
        )}
        {description.isGeographic && (
          <Button onClick={() => save("map.geojson", engine.call("writePlan", columns, true))}>
            GeoJSON
          </Button>
        )}
      </fieldset>
      <CopyButton label={`Copy the ${plural(description.nouns[0])}`} of={columns} text={names} />
    </Menu>
  );
}
