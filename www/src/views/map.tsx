// The town, or the user's own places: stations are the columns and districts the rows, so it lights up with the matrix.

import { useSignal } from "@preact/signals";
import { useMemo } from "preact/hooks";
import type { Station, TownMap } from "../../wasm/coverlab";
import { drawLabels } from "../draw/labels";
import { drawCross, type Key } from "../draw/legend";
import { circle, clamp, type Point, type Surface } from "../draw/surface";
import { columnCount, columnLabel, coverageText, rowCount, rowLabel, rowName } from "../names";
import { clickOnColumn } from "../state/building-block";
import { emUpTo } from "../state/display";
import type { Shown } from "../state/playback";
import { pointAt, pointed } from "../state/pointer";
import { isPractising, togglePick } from "../state/practice";
import { number } from "../text";
import { Figure, type Hit } from "../widgets/figure";

const LEGEND: Key[] = [
  { label: "station built", colour: "cover", mark: "box" },
  { label: "not built", colour: "muted", mark: "outline" },
  { label: "district", colour: "ink", mark: "dot" },
  { label: "out of reach", colour: "fault", mark: "cross" },
];

/** A file's places need not be a town's. */
const OWN_LABELS = ["site chosen", "other site", "place", "out of reach"];
const OWN_LEGEND = LEGEND.map((key, index) => ({ ...key, label: OWN_LABELS[index] ?? key.label }));

/** Districts are named where they stand about this far apart, in ems. */
const NAMES_FROM = 6;

/** More stations than this are chosen by their numbers, and not by tabbing to them. */
const MOST_BUTTONS = 100;

export function MapView({ shown, map }: { shown: Shown; map: TownMap }) {
  const { description } = shown;
  const { columns, coverage, uncovered, cost } = shown.snapshot.selection;
  const { forbidden } = shown.source;
  const built = new Set(columns);
  const target = pointed.value;

  const districtPlaces = useMemo(() => new Set(map.isOwn ? map.districts.map(String) : []), [map]);
  const areCostsEqual = useMemo(() => new Set(map.stations.map(({ cost }) => cost)).size === 1, [map]);
  const isUnderDistrict = (place: Point) => districtPlaces.has(String(place));

  const room = useSignal({ width: 0, height: 0 });
  const { width, height } = room.value;
  const side = Math.min(width, height) - 2;
  const frame = { x: (width - side) / 2, y: (height - side) / 2, width: side, height: side };
  const at = ([x, y]: Point): Point => [frame.x + x * side, frame.y + y * side];
  const emForNames = side / Math.sqrt(map.districts.length) / NAMES_FROM;

  function draw(surface: Surface) {
    // A file may have a few sites among very many districts.
    const crowd = map.isOwn ? Math.max(map.stations.length, map.districts.length / 3) : map.stations.length;
    const size = clamp(side / Math.sqrt(crowd) / 7, 1.5, 0.8 * surface.em);
    surface.fill(frame, "page");
    const drawReach = ({ place, reach, districts }: Station, column: number) => {
      const disc = circle(at(place), reach * side);
      if (built.has(column)) surface.fillPath(disc, "coverTint", Math.min(0.35, 3 / built.size));
      if (built.has(column)) surface.stroke(disc, "coverTint");
      if (column === target.column) surface.stroke(disc, "pointed", { width: 4 });
      const district =
        target.row !== undefined && districts.includes(target.row) && map.districts[target.row];
      if (district) surface.line([at(place), at(district)], "muted", { dash: [2, 2] });
    };
    surface.within(frame, () => map.stations.forEach(drawReach));
    surface.outline(frame, "rule");
    const squareAt = ([x, y]: Point) => ({ x: x - size, y: y - size, width: 2 * size, height: 2 * size });
    if (emForNames >= surface.em) {
      const names = map.districts.map((place, row) => ({
        text: rowLabel(description, row),
        place: at(place),
      }));
      drawLabels(
        surface,
        frame,
        names,
        map.stations.map(({ place }) => squareAt(at(place))),
      );
    }
    map.stations.forEach(({ place, cost }, column) => {
      const [x, y] = at(place);
      const square = squareAt([x, y]);
      surface.fill(square, built.has(column) ? "cover" : "paper");
      if (!built.has(column)) surface.outline(square, "dim");
      if (forbidden.includes(column + 1))
        surface.line(
          [
            [x - 1.3 * size, y + 1.3 * size],
            [x + 1.3 * size, y - 1.3 * size],
          ],
          "ink",
          { width: 2 },
        );
      const colour = built.has(column) ? "paper" : "muted";
      if (size >= 0.5 * surface.em && cost < 100 && !areCostsEqual && !isUnderDistrict(place))
        surface.text(number(cost), x, y + 0.5, { align: "center", colour });
    });
    map.districts.forEach((place, row) => {
      if (row === target.row) surface.fillPath(circle(at(place), 1.5 * size), "pointed");
      if (coverage[row] === 0) drawCross(surface, ...at(place), 0.6 * size);
      else surface.fillPath(circle(at(place), 0.45 * size), "ink");
    });

    return ([x, y]: Point): Hit | undefined => {
      const distance = (place: Point) => Math.hypot(at(place)[0] - x, at(place)[1] - y);
      const distances = [...map.stations.map(({ place }) => place), ...map.districts].map(distance);
      const nearest = distances.indexOf(Math.min(...distances));
      if ((distances[nearest] ?? Infinity) > Math.max(14, 2 * size)) return;
      const [station, row] = [map.stations[nearest], nearest - map.stations.length];
      if (!station)
        return { lines: [rowName(description, row), coverageText(coverage[row] ?? 0)], target: { row } };
      return {
        lines: [
          columnLabel(description, nearest),
          `cost ${number(station.cost)}, reaches ${rowCount(description, station.districts.length)}`,
        ],
        target: { column: nearest },
        click: isPractising.peek() ? () => togglePick(nearest) : clickOnColumn(nearest),
      };
    };
  }

  // The keyboard's way to do what a click does. The picture shows the station, and this its focus.
  const buttons =
    isPractising.value &&
    map.stations.length <= MOST_BUTTONS &&
    map.stations.map(({ place, cost }, column) => (
      <button
        type="button"
        key={column}
        class="station"
        style={{ left: `${at(place)[0]}px`, top: `${at(place)[1]}px` }}
        aria-label={`${columnLabel(description, column)}, cost ${number(cost)}`}
        aria-pressed={built.has(column)}
        onClick={() => togglePick(column)}
        onFocus={() => pointAt({ column })}
        onBlur={() => pointAt({})}
      />
    ));
  const reach =
    uncovered === 0
      ? `Every ${description.nouns[1]} is within reach.`
      : `Out of reach: ${rowCount(description, uncovered)}.`;
  const [chosen, verb] = [columnCount(description, built.size), map.isOwn ? "chosen" : "built"];
  return (
    <Figure
      name="map"
      title={map.isOwn ? "Map" : "Town map"}
      subtitle={`${chosen} ${verb}`}
      summary={`${chosen} of ${number(map.stations.length)} ${verb}, at a cost of ${number(cost)}. ${reach}`}
      legend={map.isOwn ? OWN_LEGEND : LEGEND}
      size={room}
      em={emUpTo(emForNames)}
      draw={draw}
      overlay={buttons}
    />
  );
}
