// The town, or the user's own places: stations are the columns and districts the rows, so it lights up with the matrix.

import { useSignal } from "@preact/signals";
import { useEffect, useMemo, useRef } from "preact/hooks";
import type { TownMap } from "../../../wasm/coverlab";
import type { Key } from "../../draw/legend";
import type { Point, Surface } from "../../draw/surface";
import { columnCount, columnLabel, coverageText, rowCount, rowName } from "../../names";
import { clickOnColumn } from "../../state/building-block";
import { emUpTo } from "../../state/display";
import { place } from "../../state/navigation";
import { attempt } from "../../state/notices";
import type { Shown } from "../../state/playback";
import { pointAt, pointed } from "../../state/pointer";
import { isPractising, togglePick } from "../../state/practice";
import { capitalised, number } from "../../text";
import { Figure, type Hit } from "../../widgets/figure";
import { listenForGestures } from "../../widgets/gestures";
import { IconButton } from "../../widgets/icon";
import { cameraOn, spanOf } from "./camera";
import { drawMap, NAMES_FROM } from "./draw";

const LEGEND: Key[] = [
  { label: "station built", colour: "cover", mark: "box" },
  { label: "not built", colour: "muted", mark: "outline" },
  { label: "district", colour: "ink", mark: "dot" },
  { label: "out of reach", colour: "fault", mark: "cross" },
];

/** A file's places need not be a town's. */
const OWN_LABELS = ["site chosen", "other site", "place", "out of reach"];
const OWN_LEGEND = LEGEND.map((key, index) => ({ ...key, label: OWN_LABELS[index] ?? key.label }));

/** More stations than this are chosen by their numbers, and not by tabbing to them. */
const MOST_BUTTONS = 100;

/** Only a map without discs needs them. */
function useServers({ engine, look }: Shown, map: TownMap) {
  const found = useSignal<{ of: unknown; servers: Int32Array } | undefined>();
  const cover = place.value === "answer" && map.stations[0]?.reach === 0 ? look.own : null;
  useEffect(() => {
    if (!cover) return;
    void attempt(async () => {
      found.value = {
        of: cover,
        servers: await engine.call(
          "servers",
          Uint32Array.from(cover, (at) => at + 1),
        ),
      };
    });
  }, [cover, engine]);
  return cover && found.value?.of === cover ? found.value.servers : undefined;
}

export function MapView({ shown, map }: { shown: Shown; map: TownMap }) {
  const { description } = shown;
  const { columns, coverage, uncovered, cost } = shown.snapshot.selection;
  const { origin } = shown.source;
  const built = new Set(columns);
  const target = pointed.value;

  const districtPlaces = useMemo(() => new Set(map.isOwn ? map.districts.map(String) : []), [map]);
  const areCostsEqual = useMemo(() => new Set(map.stations.map(({ cost }) => cost)).size === 1, [map]);
  const isUnderDistrict = (place: Point) => districtPlaces.has(String(place));

  const room = useSignal({ width: 0, height: 0 });
  const { width, height } = room.value;
  const span = useMemo(() => spanOf(map), [map]);
  const camera = cameraOn("content" in origin ? origin.content : origin, span, room.value);
  const { at, side } = camera;
  const live = useRef(camera);
  live.current = camera;
  const frame = map.isOwn
    ? { x: 0, y: 0, width, height }
    : { x: (width - side) / 2, y: (height - side) / 2, width: side, height: side };
  const emForNames = side / Math.sqrt(map.districts.length) / NAMES_FROM;
  const [isPlanned, servers] = [map.isOwn && place.value === "answer", useServers(shown, map)];

  function draw(surface: Surface) {
    const size = drawMap(surface, {
      shown,
      map,
      camera,
      frame,
      target,
      servers,
      showsCosts: !areCostsEqual,
      isUnderDistrict,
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
  const lack = description.aim === "times" ? "reached too seldom" : "out of reach";
  const reach =
    uncovered === 0
      ? `Every ${description.nouns[1]} is within reach.`
      : `${capitalised(lack)}: ${rowCount(description, uncovered)}.`;
  const labels: Record<string, string> = {
    "out of reach": lack,
    ...(map.weights && { place: `place, by its ${description.weightNoun}` }),
  };
  const [chosen, verb] = [columnCount(description, built.size), map.isOwn ? "chosen" : "built"];
  return (
    <Figure
      key={map.isOwn}
      name="map"
      title={map.isOwn ? "Map" : "Town map"}
      subtitle={`${chosen} ${verb}${areCostsEqual || map.isOwn ? "" : "; numbers are costs"}`}
      summary={`${chosen} of ${number(map.stations.length)} ${verb}, at a cost of ${number(cost)}. ${reach}`}
      legend={(map.isOwn ? OWN_LEGEND : LEGEND).map((key) => ({
        ...key,
        label: labels[key.label] ?? key.label,
      }))}
      size={room}
      em={emUpTo(emForNames)}
      draw={draw}
      overlay={buttons}
      listen={(canvas) =>
        map.isOwn &&
        listenForGestures(canvas, {
          zoom: (...how) => live.current.zoom(...how),
          pan: (...how) => live.current.pan(...how),
        })
      }
      tools={
        isPlanned && (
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
