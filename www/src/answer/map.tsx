// The plan on its map.

import type { TownMap } from "../../wasm/coverlab";
import { columnTag } from "../names";
import { compared, isSamePlan } from "../state/kept-plans";
import type { Plan } from "../state/outcome";
import { pointed } from "../state/pointer";
import { number } from "../text";
import { MapFigure, mapSummary } from "../views/map/figure";
import { drawPlaces, keysOf, type Scene } from "../views/map/places";
import { IconButton } from "../widgets/icon";
import { differences, letterOf } from "./comparison";

/** The map's scene and words, with the differences from the other plans where it is among those compared. */
export function mapOf(plan: Plan, map: TownMap, others: readonly Plan[]) {
  const { source, description, columns, outcome } = plan;
  const index = others.length > 1 ? others.findIndex((other) => isSamePlan(other, plan)) : -1;
  const scene: Scene = {
    source,
    description,
    map,
    chosen: new Set(Array.from(columns, (column) => column - 1)),
    // A row that the file needs no column for lacks nothing.
    isCovered: (row) => description.aim === "times" || (outcome.isCovered[row] ?? true),
    nearest: outcome.nearest,
    ...(index >= 0 && { differing: differences(others) }),
  };
  return {
    scene,
    subtitle:
      index >= 0 ? `plan ${letterOf(index)}; the letters say which plans have a ${description.nouns[0]}` : "",
    summary: mapSummary(
      description,
      columns.length,
      outcome.cost,
      description.aim === "times" ? 0 : outcome.leftOut,
    ),
  };
}

export function PlanMap({ plan, map }: { plan: Plan; map: TownMap }) {
  const [{ source, description, outcome }, target] = [plan, pointed.value];
  const { scene, subtitle, summary } = mapOf(plan, map, compared.value);

  function tell(row: number) {
    const [weight, nearest] = [map.weights?.[row], outcome.nearest?.[row]];
    const service = nearest ? `served by ${columnTag(description, nearest - 1)}` : "reached";
    const size = weight === undefined ? "" : `${number(weight)} ${description.weightNoun}, `;
    return size + (outcome.isCovered[row] ? service : "left out");
  }

  return (
    <MapFigure
      {...{ source, description, map, subtitle, summary, tell }}
      legend={keysOf(scene)}
      paint={(surface, camera) => drawPlaces(surface, { ...scene, target }, camera)}
      tools={(camera) =>
        map.isOwn && (
          <>
            <IconButton icon="plus" label="Zoom in on the map" onClick={() => camera.zoom(2)} />
            <IconButton
              icon="minus"
              label="Zoom out of the map"
              disabled={!camera.isZoomed}
              onClick={() => camera.zoom(0.5)}
            />
          </>
        )
      }
    />
  );
}
