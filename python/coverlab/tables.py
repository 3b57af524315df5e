"""Points and trips as labelled text, so that the crate's readers say what each column is for."""

import csv
import io
import math
from collections.abc import Iterable, Mapping
from numbers import Real
from typing import Any

from .errors import ReadError
from .given import Axis, in_order, labels, plain, texts

Table = dict[str, list[Any]]


def table_of(points: Any, *, lat_lon: bool) -> Table:
    """A frame's own columns, or those of pairs of coordinates."""
    if hasattr(points, "iloc") and hasattr(points, "columns"):
        if labels(points.columns) is not None:
            return _of_frame(points, lat_lon=lat_lon)
        names, pairs = labels(points.index), plain(points.to_numpy())
    elif isinstance(points, Mapping):
        names, pairs = list(map(str, points)), list(points.values())
    elif isinstance(points, Iterable) and not isinstance(points, str):
        names, pairs = None, plain(points)
    else:
        raise ReadError(f"expected points, but found {points!r:.40}")
    for index, pair in enumerate(pairs):
        if (
            isinstance(pair, str)
            or not hasattr(pair, "__len__")
            or [_is_finite(at) for at in pair] != [True] * 2
        ):
            raise ReadError(f"point {index}, counted from 0, is {pair!r:.40}, but needs two coordinates")
    axes = ("lat", "lon") if lat_lon else ("x", "y")
    table = {axis: [pair[side] for pair in pairs] for side, axis in enumerate(axes)}
    return table if names is None else {"name": names, **table}


def _is_finite(value: Any) -> bool:
    return isinstance(value, Real) and math.isfinite(value)


def _of_frame(frame: Any, *, lat_lon: bool) -> Table:
    table = {str(label): plain(column) for label, column in frame.items() if column.dtype.name != "geometry"}
    if hasattr(frame, "crs"):
        if (shape := next((at for at in frame.geometry.geom_type if at != "Point"), "Point")) != "Point":
            raise ReadError(f"the frame has a geometry of type {shape}; give points, such as its centroids")
        is_geographic = lat_lon if frame.crs is None else frame.crs.is_geographic
        axes = ("lon", "lat") if is_geographic else ("x", "y")
        coordinates = ("x", "y", "lat", "lon", "long", "lng", "latitude", "longitude")
        table = {label: cells for label, cells in table.items() if label.lower() not in coordinates}
        table |= {axes[0]: frame.geometry.x.tolist(), axes[1]: frame.geometry.y.tolist()}
    elif lat_lon and not any(label.lower().startswith("lat") for label in table):
        degrees = {"x": "lon", "y": "lat"}
        table = {degrees.get(label.lower(), label): cells for label, cells in table.items()}
    names = labels(frame.index)
    return table if names is None or "name" in map(str.lower, table) else {"name": names, **table}


def check_systems(points: Any, sites: Any) -> None:
    ours, theirs = (getattr(frame, "crs", None) for frame in (points, sites))
    if ours is not None and theirs is not None and ours != theirs:
        raise ReadError(f"the points are in {ours} and the sites in {theirs}; convert one with to_crs")


def index_of(points: Any) -> list[str] | None:
    return texts(points.index) if hasattr(points, "iloc") else None


def state(table: Table, index: list[str] | None, role: str, given: Any, roles: dict[str, str]) -> None:
    """Gives a role to the column of this label, or to a new one with these figures."""
    if isinstance(given, str):
        roles[given] = role
    elif given is not None:
        names = next((texts(cells) for label, cells in table.items() if label.lower() == "name"), None)
        figures = in_order(f"{role}s", given, Axis(names, index), ReadError) or []
        if len(figures) != (count := len(next(iter(table.values())))):
            raise ReadError(f"there are {count} points, but {len(figures)} {role}s")
        table[f"given {role}"], roles[f"given {role}"] = figures, role


def written(table: Table) -> bytes:
    text = io.StringIO()
    # A line that began with a name such as "// b" would be a comment, so a column of numbers goes first.
    first = next((label for label, cells in table.items() if all(map(_is_finite, cells))), None)
    table = table if first is None else {first: table[first]} | table
    csv.writer(text).writerows([list(table), *zip(*table.values(), strict=True)])
    return text.getvalue().encode()
