// The town, or the user's own places: stations are the columns and districts the rows, so it lights up with the matrix.

import { useMemo } from "preact/hooks";
import type { TownMap } from "../../../wasm/coverlab";
import type { Key } from "../../draw/legend";
import { columnCount, columnLabel, coverageText } from "../../names";
import { clickOnColumn } from "../../state/building-block";
import { em, emUpTo } from "../../state/display";
import type { Shown } from "../../state/playback";
import { pointAt, pointed } from "../../state/pointer";
import { isPractising, togglePick } from "../../state/practice";
import { number } from "../../text";
import type { Camera } from "./camera";
import { MapFigure, mapSummary } from "./figure";
import { drawPlaces, keysOf } from "./places";
import { drawTown, holdsCost, NAMES_FROM } from "./town";

const townKeys = (lack: string): Key[] => [
  { label: "station built", colour: "cover", mark: "box" },
  { label: "not built", colour: "muted", mark: "outline" },
  { label: "district", colour: "ink", mark: "dot" },
  { label: lack, colour: "fault", mark: "cross" },
];

/** More stations than this are chosen by their numbers, and not by tabbing to them. */
const MOST_BUTTONS = 100;

export function MapView({ shown, map }: { shown: Shown; map: TownMap }) {
  const { source, description } = shown;
  const { columns, coverage, marks, uncovered, cost } = shown.snapshot.selection;
  const [chosen, target, isPicking] = [new Set(columns), pointed.value, isPractising.value];
  const showsCosts = useMemo(
    () => !map.isOwn && new Set(map.stations.map(({ cost }) => cost)).size > 1,
    [map],
  );
  const scene = { source, description, map, chosen, target, isCovered: (row: number) => marks[row] !== 0 };
  const lack = description.aim === "times" ? "reached too seldom" : "out of reach";
  const spent =
    source.goal?.kind === "budget"
      ? `, costing ${number(cost)} of a budget of ${number(source.goal.figure)}`
      : "";
  const emOf = ({ side }: Camera) =>
    map.isOwn ? em.value : emUpTo(side / Math.sqrt(map.districts.length) / NAMES_FROM);
  const drawsCosts = (camera: Camera) =>
    map.stations.some((station) => holdsCost(station, map, camera, emOf(camera)));

  // The keyboard's way to do what a click does. The picture shows the station, and this its focus.
  const buttons = ({ at }: Camera) =>
    isPicking &&
    map.stations.length <= MOST_BUTTONS &&
    map.stations.map(({ place, cost }, column) => (
      <button
        type="button"
        key={column}
        class="station"
        style={{ left: `${at(place)[0]}px`, top: `${at(place)[1]}px` }}
        aria-label={`${columnLabel(description, column)}, cost ${number(cost)}`}
        aria-pressed={chosen.has(column)}
        onClick={() => togglePick(column)}
        onFocus={() => pointAt({ column })}
        onBlur={() => pointAt({})}
      />
    ));

  return (
    <MapFigure
      {...{ source, description, map }}
      subtitle={`${columnCount(description, chosen.size)} ${map.isOwn ? "chosen" : "built"}${spent}`}
      aside={(camera) =>
        showsCosts ? { text: "; numbers are costs", isTrue: drawsCosts(camera) } : undefined
      }
      summary={mapSummary(description, chosen.size, cost, uncovered)}
      legend={map.isOwn ? keysOf(scene) : townKeys(lack)}
      em={emOf}
      paint={(surface, camera) =>
        map.isOwn
          ? drawPlaces(surface, scene, camera)
          : drawTown(surface, { shown, map, camera, target, showsCosts })
      }
      tell={(row) => coverageText(coverage[row] ?? 0)}
      clickOn={(column) => (isPicking ? () => togglePick(column) : clickOnColumn(column))}
      overlay={buttons}
    />
  );
}
