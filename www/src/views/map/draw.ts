// Paints a map, and tells how large its marks are.

import type { Station, TownMap } from "../../../wasm/coverlab";
import { drawLabels } from "../../draw/labels";
import { drawCross } from "../../draw/legend";
import { type Box, circle, clamp, contains, type Point, type Surface } from "../../draw/surface";
import { columnLabel, rowLabel } from "../../names";
import type { Shown } from "../../state/playback";
import type { Target } from "../../state/pointer";
import { number } from "../../text";
import type { Camera } from "./camera";

/** Districts are named where they stand about this far apart, in ems. */
export const NAMES_FROM = 6;
/** More chosen sites than this in view are named only by pointing. */
const MOST_NAMED = 40;
/** Among more sites than this, one that is not chosen would only hide the place that it stands on. */
const CROWD = 200;

export interface Scene {
  shown: Shown;
  map: TownMap;
  camera: Camera;
  frame: Box;
  target: Target;
  /** For each place, its nearest chosen site. */
  servers: Int32Array | undefined;
  showsCosts: boolean;
  isUnderDistrict(place: Point): boolean;
}

/** Gives the room that it takes. */
function drawScale(surface: Surface, { map, camera, frame, shown }: Scene): Box[] {
  if (map.side === null) return [];
  const most = ((frame.width / 4) * map.side) / camera.side;
  const power = 10 ** Math.floor(Math.log10(most));
  const length = Number((power * ([5, 2].find((digit) => digit * power <= most) ?? 1)).toPrecision(1));
  const [left, y] = [frame.x + surface.em, frame.y + frame.height - surface.em];
  const right = left + (length / map.side) * camera.side;
  surface.line(
    [
      [left, y - 4],
      [left, y],
      [right, y],
      [right, y - 4],
    ],
    "ink",
    { width: 1.5 },
  );
  surface.text(`${number(length)}${shown.description.isGeographic ? " km" : ""}`, right + 6, y - 2, {
    colour: "ink",
    halo: true,
  });
  return [{ x: left, y: y - surface.em, width: right - left + 5 * surface.em, height: 1.5 * surface.em }];
}

function drawReaches(
  surface: Surface,
  { map, camera: { at, side }, target, servers }: Scene,
  built: Set<number>,
) {
  map.stations.forEach(({ place, reach, districts }, column) => {
    const disc = (built.has(column) || column === target.column) && circle(at(place), reach * side);
    if (disc && built.has(column)) surface.fillPath(disc, "coverTint", clamp(3 / built.size, 0.12, 0.35));
    if (disc && built.has(column)) surface.stroke(disc, "coverTint");
    if (disc && column === target.column) surface.stroke(disc, "pointed", { width: 4 });
    const isAsked = target.row !== undefined && (built.has(column) || map.stations.length <= CROWD);
    const district = isAsked && districts.includes(target.row ?? -1) && map.districts[target.row ?? -1];
    if (district) surface.line([at(place), at(district)], "muted", { dash: [2, 2] });
  });
  // Distances by road make no disc, so a line says who serves whom.
  map.districts.forEach((place, row) => {
    const site = map.stations[servers?.[row] ?? -1];
    if (site?.reach === 0)
      surface.line([at(place), at(site.place)], servers?.[row] === target.column ? "pointed" : "coverTint");
  });
}

export function drawMap(surface: Surface, scene: Scene) {
  const { shown, map, camera, frame, target, isUnderDistrict } = scene;
  const [{ at, side }, { description }, { columns, marks }] = [camera, shown, shown.snapshot.selection];
  const built = new Set(columns);
  // A file may have a few sites among very many districts.
  const crowd = map.isOwn ? Math.max(map.stations.length, map.districts.length / 3) : map.stations.length;
  const size = clamp(side / Math.sqrt(crowd) / 7, 1.5, 0.8 * surface.em);
  const squareOf = (place: Point, column: number) => {
    const [[x, y], half] = [at(place), built.has(column) && map.isOwn ? Math.max(size, 4) : size];
    return { x: x - half, y: y - half, width: 2 * half, height: 2 * half };
  };

  function drawStation({ place, cost }: Station, column: number) {
    const [[x, y], square, isBuilt] = [at(place), squareOf(place, column), built.has(column)];
    const isForbidden = shown.source.forbidden.includes(column + 1);
    if (!isBuilt && !isForbidden && map.stations.length > CROWD && isUnderDistrict(place)) return;
    surface.fill(square, isBuilt ? "cover" : "paper");
    if (!isBuilt) surface.outline(square, "dim");
    if (isForbidden)
      surface.line(
        [
          [x - 1.3 * size, y + 1.3 * size],
          [x + 1.3 * size, y - 1.3 * size],
        ],
        "ink",
        { width: 2 },
      );
    if (size >= 0.5 * surface.em && cost < 100 && scene.showsCosts && !isUnderDistrict(place))
      surface.text(number(cost), x, y + 0.5, { align: "center", colour: isBuilt ? "paper" : "muted" });
  }

  function drawDistrict(place: Point, row: number) {
    // A place's area follows its weight.
    const scale = map.weights ? 0.35 + 1.9 * Math.sqrt(map.weights[row] ?? 0) : 1;
    if (row === target.row) surface.dot(at(place), Math.max(6, 1.5 * size), "pointed");
    if (marks[row] === 0) drawCross(surface, ...at(place), 0.6 * size * scale);
    else surface.fillPath(circle(at(place), 0.45 * size * scale), "ink", map.weights ? 0.6 : 1);
  }

  function drawNames() {
    const namesPlaces = side / Math.sqrt(map.districts.length) / NAMES_FROM >= surface.em;
    const places = namesPlaces
      ? map.districts.map((place, row) => ({ text: rowLabel(description, row), place: at(place) }))
      : [];
    const sites = map.stations.flatMap(({ place }, column) =>
      map.isOwn && built.has(column) && contains(frame, at(place))
        ? [{ text: columnLabel(description, column), place: at(place), isStrong: true }]
        : [],
    );
    const named = sites.length <= MOST_NAMED ? sites : [];
    const others = places.filter(
      ({ text, place }) =>
        contains(frame, place) &&
        !named.some((site) => site.text === text && String(site.place) === String(place)),
    );
    const squares = map.stations.flatMap(({ place }, column) =>
      (namesPlaces || built.has(column)) && contains(frame, at(place)) ? [squareOf(place, column)] : [],
    );
    drawLabels(surface, frame, [...named, ...others], [...squares, ...drawScale(surface, scene)]);
  }

  surface.fill(frame, "page");
  surface.within(frame, () => {
    drawReaches(surface, scene, built);
    const isOnTop = (column: number) => map.isOwn && built.has(column);
    for (const [column, station] of map.stations.entries())
      if (!isOnTop(column)) drawStation(station, column);
    map.districts.forEach(drawDistrict);
    for (const [column, station] of map.stations.entries()) if (isOnTop(column)) drawStation(station, column);
    drawNames();
  });
  surface.outline(frame, "rule");
  return size;
}
