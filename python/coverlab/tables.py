"""Points and trips as labelled cells, so that the crate's one table says what each column is for."""

import math
from array import array
from collections.abc import Iterable, Mapping
from numbers import Real
from typing import Any

from .errors import ReadError
from .given import Axis, in_order, labels, plain, texts

Table = list[tuple[str, Any]]
"""Each column's label, and its cells in a list, an array or a Series."""
Frame = list[tuple[str, tuple[bytes, bool | list[str]]]]

_COORDINATES = ("x", "y", "lat", "lon", "long", "lng", "latitude", "longitude")


def columns_of(frame: Any) -> Table:
    return [(str(label), column) for label, column in frame.items() if column.dtype.name != "geometry"]


def of_points(points: Any, *, lat_lon: bool) -> Table:
    """A frame's own columns, or those of pairs of coordinates."""
    if hasattr(points, "iloc") and hasattr(points, "columns"):
        if labels(points.columns) is not None:
            return _of_frame(points, lat_lon=lat_lon)
        names, pairs = labels(points.index), points.to_numpy()
    elif hasattr(points, "iloc"):
        names, pairs = labels(points.index), points.tolist()
    elif isinstance(points, Mapping):
        names, pairs = texts(points), list(points.values())
    elif isinstance(points, Iterable) and not isinstance(points, str):
        names, pairs = None, points
    else:
        raise ReadError(f"expected points, but found {points!r:.40}")
    table = list(zip(("lat", "lon") if lat_lon else ("x", "y"), _coordinates(pairs), strict=True))
    return table if names is None else [("name", names), *table]


def _coordinates(pairs: Any) -> list[Any]:
    if getattr(pairs, "shape", ())[1:] == (2,) and pairs.dtype.kind in "iuf" and not hasattr(pairs, "mask"):
        import numpy as np

        if np.isfinite(pairs).all():
            return list(np.asarray(pairs).T)
    pairs = plain(pairs)
    for index, pair in enumerate(pairs):
        is_sized = hasattr(pair, "__len__") and not isinstance(pair, str)
        if not is_sized or [isinstance(at, Real) and math.isfinite(at) for at in pair] != [True] * 2:
            raise ReadError(f"point {index}, counted from 0, is {pair!r:.40}, but needs two coordinates")
    return [[pair[side] for pair in pairs] for side in (0, 1)]


def _of_frame(frame: Any, *, lat_lon: bool) -> Table:
    table = columns_of(frame)
    if hasattr(frame, "crs"):
        if (shape := next((at for at in frame.geometry.geom_type if at != "Point"), "Point")) != "Point":
            raise ReadError(f"the frame has a geometry of type {shape}; give points, such as its centroids")
        is_geographic = lat_lon if frame.crs is None else frame.crs.is_geographic
        axes = ("lon", "lat") if is_geographic else ("x", "y")
        table = [(label, cells) for label, cells in table if label.lower() not in _COORDINATES]
        table += [(axes[0], frame.geometry.x), (axes[1], frame.geometry.y)]
    elif lat_lon and not any(label.lower().startswith("lat") for label, _ in table):
        table = [({"x": "lon", "y": "lat"}.get(label.lower(), label), cells) for label, cells in table]
    names = None if _names_in(table) is not None else labels(frame.index)
    return table if names is None else [("name", names), *table]


def _names_in(table: Table) -> Any:
    return next((cells for label, cells in table if label.lower() == "name"), None)


def check_systems(points: Any, sites: Any) -> None:
    ours, theirs = (getattr(frame, "crs", None) for frame in (points, sites))
    if ours is not None and theirs is not None and ours != theirs:
        raise ReadError(f"the points are in {ours} and the sites in {theirs}; convert one with to_crs")


def state(table: Table, index: Any, role: str, given: Any, roles: dict[str, str]) -> None:
    """Gives a role to the column of this label, or to a new one with these figures."""
    if isinstance(given, str):
        roles[given] = role
    elif given is not None:
        names = None if (cells := _names_in(table)) is None else texts(cells)
        figures = in_order(f"{role}s", given, Axis(names, index), ReadError) or []
        if len(figures) != (count := len(table[0][1])):
            raise ReadError(f"there are {count} points, but {len(figures)} {role}s")
        table.append((f"given {role}", figures))
        roles[f"given {role}"] = role


def frame_of(table: Table) -> Frame:
    return [(label, _packed(cells)) for label, cells in table]


def _packed(cells: Any) -> tuple[bytes, bool | list[str]]:
    """Numbers of 64 bits, and whether they are integers; or each cell's index among some texts."""
    if isinstance(cells, list):
        if all(type(cell) is float for cell in cells):
            return array("d", cells).tobytes(), False
        return array("q", range(len(cells))).tobytes(), texts(cells)
    import numpy as np

    kind, size = cells.dtype.kind, getattr(cells.dtype, "itemsize", 8)
    if kind == "f":
        values = cells.to_numpy(f"f{size}", na_value=math.nan) if hasattr(cells, "iloc") else cells
        # A float32 is the decimal that it prints as.
        return (values.astype(str) if size < 8 else values).astype(np.float64, copy=False).tobytes(), False
    if isinstance(cells.dtype, np.dtype) and kind in "iu" and np.can_cast(cells.dtype, np.int64):
        return np.asarray(cells, np.int64).tobytes(), True
    if not hasattr(cells, "factorize"):
        return _packed(cells.tolist())
    try:
        codes, values = cells.factorize()
    except TypeError:  # A cell is a list or a dict.
        return _packed(cells.tolist())
    return codes.astype(np.int64, copy=False).tobytes(), texts(values)


def values_named(names: list[str] | None, table: Table) -> list[Any] | None:
    """Names that were numbers in the frame, as those numbers: from the shortest column that has them all."""
    if not names or not all(name.lstrip("-").replace(".", "", 1).isdecimal() for name in names):
        return None
    has_fractions = "." in names[0]
    columns = [cells.drop_duplicates() for _, cells in table if has_fractions or cells.dtype.kind != "f"]
    for cells in sorted(columns, key=len):
        by_name = {str(value): value for value in cells.tolist()}
        if all(name in by_name for name in names):
            return [by_name[name] for name in names]
    return None
