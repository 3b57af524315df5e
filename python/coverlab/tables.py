"""Points and trips as labelled text, so that the crate's readers say what each column is for."""

import csv
import io
import math
from collections.abc import Iterable, Mapping
from numbers import Real
from typing import Any

from .errors import ReadError
from .given import in_order, labels

Table = dict[str, list[Any]]


def table_of(points: Any, *, lat_lon: bool) -> Table:
    """A frame's own columns, or those of pairs of coordinates."""
    if hasattr(points, "iloc") and hasattr(points, "columns"):
        if labels(points.columns) is not None:
            return _of_frame(points)
        names, pairs = labels(points.index), points.to_numpy().tolist()
    elif isinstance(points, Mapping):
        names, pairs = list(map(str, points)), list(points.values())
    elif isinstance(points, Iterable) and not isinstance(points, str):
        names, pairs = None, points.tolist() if hasattr(points, "tolist") else list(points)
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


def _of_frame(frame: Any) -> Table:
    table = {
        str(label): column.tolist() for label, column in frame.items() if column.dtype.name != "geometry"
    }
    if hasattr(frame, "crs"):
        is_geographic = frame.crs is not None and frame.crs.is_geographic
        axes = ("lon", "lat") if is_geographic else ("x", "y")
        coordinates = ("x", "y", "lat", "lon", "long", "lng", "latitude", "longitude")
        table = {label: cells for label, cells in table.items() if label.lower() not in coordinates}
        table |= {axes[0]: frame.geometry.x.tolist(), axes[1]: frame.geometry.y.tolist()}
    names = labels(frame.index)
    return table if names is None or "name" in map(str.lower, table) else {"name": names, **table}


def state(table: Table, role: str, given: Any, roles: dict[str, str]) -> None:
    """Gives a role to the column of this label, or to a new one with these figures."""
    if isinstance(given, str):
        roles[given] = role
    elif given is not None:
        names = [str(name) for name in table["name"]] if "name" in table else None
        # A column of the points' own frame is in their order, whatever names them.
        is_own = hasattr(given, "iloc") and set(names or ()) != set(map(str, given.index))
        figures = in_order(f"{role}s", given.tolist() if is_own else given, names, ReadError) or []
        if len(figures) != (count := len(next(iter(table.values())))):
            raise ReadError(f"there are {count} points, but {len(figures)} {role}s")
        table[f"given {role}"], roles[f"given {role}"] = figures, role


def written(table: Table) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows([list(table), *zip(*table.values(), strict=True)])
    return text.getvalue().encode()
