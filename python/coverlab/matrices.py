"""The cells of a matrix, from lists, NumPy, SciPy or pandas. Only lists need a loop."""

import math
from array import array
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from .errors import ReadError
from .given import labels, texts

# The crate applies the radius itself, with its own room for rounding.
_SLACK = 1 + 1e-6


class Cells(NamedTuple):
    shape: tuple[int, int]
    arrays: tuple[bytes, bytes, bytes | None]


def names_of(matrix: Any) -> tuple[list[str] | None, list[str] | None]:
    return (labels(matrix.index), labels(matrix.columns)) if hasattr(matrix, "iloc") else (None, None)


def index_of(matrix: Any) -> tuple[list[str] | None, list[str] | None]:
    return (texts(matrix.index), texts(matrix.columns)) if hasattr(matrix, "iloc") else (None, None)


def cells_of(matrix: Any, radius: float | None = None) -> Cells:
    """The ones; or, with a radius, the distances that may be within it."""
    if not hasattr(matrix, "shape"):
        return _of_lists(matrix, radius)
    import numpy as np

    if len(matrix.shape) != 2:
        raise ReadError(f"a matrix has rows and columns, but this has the shape {matrix.shape}")
    if hasattr(matrix, "iloc"):
        matrix = _of_frame(matrix, is_distances=radius is not None)
    if hasattr(matrix, "tocoo"):
        sparse = matrix.tocoo()
        # SciPy adds up the entries of one cell. A one that is listed twice is still a one.
        if not sparse.has_canonical_format and (radius is not None or (sparse.data != 1).any()):
            sparse = sparse.tocsr().tocoo()
        rows, columns, values = sparse.row, sparse.col, sparse.data
        # A stored distance of 0 is a distance, and a stored 0 is no one.
        if radius is None and not values.all():
            rows, columns, values = (part[values != 0] for part in (rows, columns, values))
    else:
        if np.ma.isMaskedArray(matrix):
            matrix = np.where(np.ma.getmaskarray(matrix), 0 if radius is None else math.inf, matrix.data)
        dense = np.asarray(matrix)
        if dense.dtype.kind not in "biuf":
            return _of_lists(dense.tolist(), radius)
        found = np.flatnonzero(dense != 0 if radius is None else dense <= radius * _SLACK)
        rows, columns = np.divmod(found, max(dense.shape[1], 1))
        values = dense[rows, columns]
    if (is_wrong := values != 1 if radius is None else values < 0).any():
        first = is_wrong.argmax()
        raise _wrong(rows[first], columns[first], values[first].item(), radius)
    distances = None
    if radius is not None:
        wide = values.astype(np.float64)
        # As in NumPy, a float32 of 0.1 is within a radius of 0.1.
        if values.dtype.kind == "f":
            wide[(values <= values.dtype.type(radius)) & (wide > radius)] = radius
        distances = wide.tobytes()
    return Cells(
        matrix.shape, (rows.astype(np.uint32).tobytes(), columns.astype(np.uint32).tobytes(), distances)
    )


def _of_frame(frame: Any, *, is_distances: bool) -> Any:
    if not is_distances and all(getattr(kind, "fill_value", None) == 0 for kind in frame.dtypes):
        return frame.sparse.to_coo()
    values = frame.to_numpy()
    if values.dtype.kind != "O":
        return values
    for label, kind in frame.dtypes.items():
        if kind.kind not in "biuf":
            raise ReadError(f"{label!r} holds no numbers; if those are names, make it the frame's index")
    return frame.to_numpy(dtype=float, na_value=math.nan)


def _of_lists(matrix: Any, radius: float | None) -> Cells:
    if isinstance(matrix, str | Mapping) or not isinstance(matrix, Iterable):
        raise ReadError(f"expected a matrix, but found {matrix!r:.40}")
    lines = [list(line) if isinstance(line, Iterable) else [line] for line in matrix]
    rows, columns, distances = array("I"), array("I"), array("d")
    for row, line in enumerate(lines):
        if len(line) != len(lines[0]):
            raise ReadError(f"counted from 0, row {row} has {len(line)} cells, and row 0 has {len(lines[0])}")
        for column, value in enumerate(line):
            if radius is None and value not in (0, 1):
                raise _wrong(row, column, value, radius)
            if radius is not None and value is not None and (not hasattr(value, "real") or value < 0):
                raise _wrong(row, column, value, radius)
            if value is not None and (value if radius is None else value <= radius * _SLACK):
                rows.append(row)
                columns.append(column)
                distances.append(value)
    shape = (len(lines), len(lines[0]) if lines else 0)
    return Cells(shape, (rows.tobytes(), columns.tobytes(), None if radius is None else distances.tobytes()))


def _wrong(row: int, column: int, value: object, radius: float | None) -> ReadError:
    expected = "0 or 1" if radius is None else "a distance of 0 or more"
    return ReadError(
        f"counted from 0, row {row} has {value!r:.40} in column {column}, but expected {expected}"
    )
