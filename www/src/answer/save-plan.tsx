// The files that a planner takes away.

import { download } from "../download";
import { fileStem } from "../names";
import { tradeoff } from "../state/curve";
import { attempt } from "../state/notices";
import type { Current } from "../state/session";
import { Button } from "../widgets/fields";

export function SavePlan({ now, cover }: { now: Current; cover: Uint32Array }) {
  const { engine, description } = now;
  const save = (name: string, content: Promise<BlobPart>) =>
    attempt(async () => download(`${fileStem(now)}-${name}`, new Blob([await content])));
  // A guess proves nothing, and the file has no place to say so.
  const points = tradeoff.value?.curve?.points.map((point) => ({
    ...point,
    optimal: point.optimal && !description.guessed,
  }));
  return (
    <fieldset class="row">
      <legend>Save the plan</legend>
      <Button onClick={() => save("assignments.csv", engine.call("writePlan", cover, false))}>
        Assignments
      </Button>
      {points && <Button onClick={() => save("curve.csv", engine.call("writeCurve", points))}>Curve</Button>}
      {description.isGeographic && (
        <Button onClick={() => save("map.geojson", engine.call("writePlan", cover, true))}>GeoJSON</Button>
      )}
    </fieldset>
  );
}
