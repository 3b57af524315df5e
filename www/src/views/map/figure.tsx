// The frame of any map: its camera, and what lies under the pointer.

import { useSignal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useMemo, useRef } from "preact/hooks";
import type { Description, TownMap } from "../../../wasm/coverlab";
import type { Key } from "../../draw/legend";
import type { Point, Surface } from "../../draw/surface";
import type { Source } from "../../engine/source";
import { columnCount, columnLabel, rowCount, rowName } from "../../names";
import { capitalised, number } from "../../text";
import { Figure, type Hit } from "../../widgets/figure";
import { listenForGestures } from "../../widgets/gestures";
import { type Camera, cameraOn, spanOf } from "./camera";

interface Props {
  source: Source;
  description: Description;
  map: TownMap;
  subtitle: string;
  summary: string;
  legend: readonly Key[];
  /** Tells how large its marks are. */
  paint(surface: Surface, camera: Camera): number;
  /** What the tooltip says under a row's name. */
  tell(row: number): string;
  clickOn?(column: number): (() => void) | undefined;
  /** Each of these follows the camera. */
  aside?(camera: Camera): { text: string; isTrue: boolean } | undefined;
  em?(camera: Camera): number;
  overlay?(camera: Camera): ComponentChildren;
  tools?(camera: Camera): ComponentChildren;
}

/** A map in words. `lacking` counts the rows that are not covered as they need. */
export function mapSummary(description: Description, chosen: number, cost: number, lacking: number) {
  const { map, columns, candidates, aim, nouns } = description;
  const lack = aim === "times" ? "reached too seldom" : "out of reach";
  const reach =
    lacking === 0
      ? `Every ${nouns[1]} is within reach.`
      : `${capitalised(lack)}: ${rowCount(description, lacking)}.`;
  const price = candidates.haveCosts ? `, at a cost of ${number(cost)}` : "";
  return `${columnCount(description, chosen)} of ${number(columns)} ${map?.isOwn ? "chosen" : "built"}${price}. ${reach}`;
}

export function MapFigure({ source: { origin }, description, map, paint, tell, clickOn, ...props }: Props) {
  const room = useSignal({ width: 0, height: 0 });
  const span = useMemo(() => spanOf(map), [map]);
  const camera = cameraOn("content" in origin ? origin.content : origin, span, room.value);
  const live = useRef(camera);
  live.current = camera;

  function draw(surface: Surface) {
    const size = paint(surface, camera);
    return ([x, y]: Point): Hit | undefined => {
      const distance = (place: Point) => Math.hypot(camera.at(place)[0] - x, camera.at(place)[1] - y);
      const distances = [...map.stations.map(({ place }) => place), ...map.districts].map(distance);
      const nearest = distances.indexOf(Math.min(...distances));
      if ((distances[nearest] ?? Infinity) > Math.max(14, 2 * size)) return;
      const [station, row] = [map.stations[nearest], nearest - map.stations.length];
      if (!station) return { lines: [rowName(description, row), tell(row)], target: { row } };
      const price = description.candidates.haveCosts ? `cost ${number(station.price)}, ` : "";
      // A site may stand on a place, which must not be hidden by it.
      const under = distances.indexOf(distances[nearest] ?? 0, map.stations.length) - map.stations.length;
      return {
        lines: [
          columnLabel(description, nearest),
          ...(under >= 0 ? [tell(under)] : []),
          `${under >= 0 ? `as a ${description.nouns[0]}: ` : ""}${price}reaches ${rowCount(description, station.districts.length)}`,
        ],
        target: { column: nearest },
        click: clickOn?.(nearest),
      };
    };
  }

  return (
    <Figure
      key={map.isOwn}
      name="map"
      title={map.isOwn ? "Map" : "Town map"}
      subtitle={props.subtitle}
      aside={props.aside?.(camera)}
      summary={props.summary}
      legend={props.legend}
      size={room}
      {...(props.em && { em: props.em(camera) })}
      draw={draw}
      overlay={props.overlay?.(camera)}
      tools={props.tools?.(camera)}
      listen={(canvas) =>
        map.isOwn &&
        listenForGestures(canvas, {
          zoom: (...how) => live.current.zoom(...how),
          pan: (...how) => live.current.pan(...how),
        })
      }
    />
  );
}
