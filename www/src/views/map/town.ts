// Paints a generated town as a run sees it: every station, built or not, with its cost.

import type { Station, TownMap } from "../../../wasm/coverlab";
import { drawLabels } from "../../draw/labels";
import { drawCross } from "../../draw/legend";
import { type Box, circle, clamp, type Point, type Surface } from "../../draw/surface";
import { rowLabel } from "../../names";
import type { Shown } from "../../state/playback";
import type { Target } from "../../state/pointer";
import { number } from "../../text";
import type { Camera } from "./camera";

/** Districts are named where they stand about this far apart, in ems. */
export const NAMES_FROM = 6;
/** Among more stations than this, a district is joined only to those that are built. */
const CROWD = 200;

interface Scene {
  shown: Shown;
  map: TownMap;
  camera: Camera;
  target: Target;
  showsCosts: boolean;
}

function drawReaches(surface: Surface, { map, camera: { at, side }, target }: Scene, built: Set<number>) {
  map.stations.forEach(({ place, reach, districts }, column) => {
    const disc = (built.has(column) || column === target.column) && circle(at(place), reach * side);
    if (disc && built.has(column)) surface.fillPath(disc, "coverTint", clamp(3 / built.size, 0.12, 0.35));
    if (disc && built.has(column)) surface.stroke(disc, "coverTint");
    if (disc && column === target.column) surface.stroke(disc, "pointed", { width: 4 });
    const isAsked = target.row !== undefined && (built.has(column) || map.stations.length <= CROWD);
    const district = isAsked && districts.includes(target.row ?? -1) && map.districts[target.row ?? -1];
    if (district) surface.line([at(place), at(district)], "muted", { dash: [2, 2] });
  });
}

const stationSize = (map: TownMap, { side }: Camera, em: number) =>
  clamp(side / Math.sqrt(map.stations.length) / 7, 1.5, 0.8 * em);

/** Whether a station's square holds its cost. */
export const holdsCost = ({ cost }: Station, map: TownMap, camera: Camera, em: number) =>
  cost < 100 && stationSize(map, camera, em) >= 0.5 * em;

/** Tells how large its marks are. */
export function drawTown(surface: Surface, scene: Scene) {
  const { shown, map, camera, target } = scene;
  const [{ at, side }, { description }, { columns, marks }] = [camera, shown, shown.snapshot.selection];
  const frame: Box = {
    x: (surface.width - side) / 2,
    y: (surface.height - side) / 2,
    width: side,
    height: side,
  };
  const built = new Set(columns);
  const size = stationSize(map, camera, surface.em);
  const squareOf = ({ place }: Station) => {
    const [x, y] = at(place);
    return { x: x - size, y: y - size, width: 2 * size, height: 2 * size };
  };

  function drawStation(station: Station, column: number) {
    const [[x, y], square, isBuilt] = [at(station.place), squareOf(station), built.has(column)];
    surface.fill(square, isBuilt ? "cover" : "paper");
    if (!isBuilt) surface.outline(square, "dim");
    if (shown.source.forbidden.includes(column + 1))
      surface.rule(x - 1.3 * size, y + 1.3 * size, x + 1.3 * size, y - 1.3 * size, "ink", { width: 2 });
    if (scene.showsCosts && holdsCost(station, map, camera, surface.em))
      surface.text(number(station.cost), x, y + 0.5, {
        align: "center",
        colour: isBuilt ? "paper" : "muted",
      });
  }

  function drawDistrict(place: Point, row: number) {
    if (row === target.row) surface.dot(at(place), Math.max(6, 1.5 * size), "pointed");
    if (marks[row] === 0) drawCross(surface, ...at(place), 0.6 * size);
    else surface.dot(at(place), 0.45 * size, "ink");
  }

  surface.fill(frame, "page");
  surface.within(frame, () => {
    drawReaches(surface, scene, built);
    map.stations.forEach(drawStation);
    map.districts.forEach(drawDistrict);
    if (side / Math.sqrt(map.districts.length) / NAMES_FROM < surface.em) return;
    const names = map.districts.map((place, row) => ({ text: rowLabel(description, row), place: at(place) }));
    drawLabels(surface, frame, names, map.stations.map(squareOf));
  });
  surface.outline(frame, "rule");
  return size;
}
