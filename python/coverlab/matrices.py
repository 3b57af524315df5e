"""The cells of a matrix, from lists, NumPy, SciPy or pandas. Only lists need a loop."""

import math
from array import array
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from . import _core
from .errors import ReadError

# The crate applies the radius itself, with its own room for rounding.
_SLACK = 1 + 1e-6
# A strip of so many cells stays in the cache while it is looked at several times.
_STRIP = 1 << 18
# Taking a strip from a frame costs as much as looking at that many, so those are longer.
_FRAME_STRIP = 1 << 21

Cells = tuple[tuple[int, int], tuple[bytes, bytes | bool], bytes | None]
"""A shape; the cells' rows and columns, or a bit for each place and whether those go by column; distances."""


def cells_of(matrix: Any, radius: float | None = None) -> Cells:
    """The ones; or, with a radius, the distances that may be within it."""
    if not hasattr(matrix, "shape"):
        return _of_lists(matrix, radius)
    if len(matrix.shape) != 2:
        raise ReadError(f"a matrix has rows and columns, but this has the shape {matrix.shape}")
    _core.check_shape(matrix.shape[0], matrix.shape[1], 0)
    if hasattr(matrix, "iloc"):
        kinds = set(matrix.dtypes)
        if radius is None and kinds and all(getattr(kind, "fill_value", None) == 0 for kind in kinds):
            return _of_sparse(matrix.sparse.to_coo(), radius)
        if any(kind.kind not in "biuf" for kind in kinds):
            label = next(label for label, kind in matrix.dtypes.items() if kind.kind not in "biuf")
            raise ReadError(f"{label!r} holds no numbers; if those are names, make it the frame's index")
        # A frame that wraps an array may lie in memory by rows, and is then quicker to read that way.
        if len(kinds) == 1 and (top := matrix.iloc[:2].to_numpy()).dtype in kinds and top.flags.c_contiguous:
            matrix = matrix.to_numpy()
    elif hasattr(matrix, "tocoo"):
        return _of_sparse(matrix, radius)
    else:
        import numpy as np

        matrix = matrix if np.ma.isMaskedArray(matrix) else np.asarray(matrix)
        if matrix.dtype.kind not in "biuf":
            return _of_lists(matrix.tolist(), radius)
    return _of_dense(matrix, radius)


def _of_sparse(matrix: Any, radius: float | None) -> Cells:
    import numpy as np

    # SciPy adds up the entries of one cell. A one that is listed twice is still a one.
    if not getattr(matrix, "has_canonical_format", False):
        matrix = matrix.tocoo()
        matrix = matrix.tocsr() if radius is not None or (matrix.data != 1).any() else matrix
    # A stored distance of 0 is a distance, and a stored 0 is no one.
    is_kept = _is_kept(matrix.data, radius)
    _core.check_shape(0, 0, count := int(np.count_nonzero(is_kept)))
    cells = matrix.tocoo(copy=False)
    rows, columns, values = (
        part if count == len(part) else part[is_kept] for part in (cells.row, cells.col, cells.data)
    )
    if (is_wrong := _is_wrong(values, radius)).any():
        first = is_wrong.argmax()
        raise _wrong(rows[first], columns[first], values[first].item(), radius)
    places = (rows.astype(np.int32, copy=False).tobytes(), columns.astype(np.int32, copy=False).tobytes())
    return matrix.shape, places, None if radius is None else _distances(values, radius)


def _of_dense(matrix: Any, radius: float | None) -> Cells:
    """Until the ones are counted, it takes only a bit for each cell."""
    import numpy as np

    by_column = bool(hasattr(matrix, "iloc") or matrix.flags.f_contiguous)
    bits, count = [], 0
    for first, strip in _strips(matrix, by_column, radius):
        is_kept = _is_kept(strip, radius)
        if (strip.dtype.kind != "b" or radius is not None) and (
            is_wrong := is_kept & _is_wrong(strip, radius)
        ).any():
            line, place = np.argwhere(is_wrong)[0]
            row, column = (place, first + line) if by_column else (first + line, place)
            raise _wrong(row, column, strip[line, place].item(), radius)
        count += int(np.count_nonzero(is_kept))
        bits.append(np.packbits(is_kept, axis=1, bitorder="little").tobytes())
    _core.check_shape(0, 0, count)
    distances = None
    if radius is not None:
        strips = _strips(matrix, by_column, radius)
        distances = b"".join(_distances(strip[_is_kept(strip, radius)], radius) for _, strip in strips)
    return matrix.shape, (b"".join(bits), by_column), distances


def _strips(matrix: Any, by_column: bool, radius: float | None) -> Iterator[tuple[int, Any]]:
    """A few rows or columns at a time, as the lines of an array, with the position of the first."""
    import numpy as np

    lines, width = matrix.shape[::-1] if by_column else matrix.shape
    is_frame = hasattr(matrix, "iloc")
    step = max((_FRAME_STRIP if is_frame else _STRIP) // max(width, 1), 1)
    for first in range(0, lines, step):
        if is_frame:
            part = matrix.iloc[:, first : first + step]
            strip = part.to_numpy().T
            yield first, part.to_numpy(float, na_value=math.nan).T if strip.dtype.kind == "O" else strip
        elif np.ma.isMaskedArray(strip := (matrix.T if by_column else matrix)[first : first + step]):
            yield first, np.where(np.ma.getmaskarray(strip), 0 if radius is None else math.inf, strip.data)
        else:
            yield first, strip


def _is_kept(values: Any, radius: float | None) -> Any:
    if radius is not None:
        return values <= radius * _SLACK
    return values if values.dtype.kind == "b" else values != 0


def _is_wrong(kept: Any, radius: float | None) -> Any:
    return kept != 1 if radius is None else kept < 0


def _distances(values: Any, radius: float) -> bytes:
    wide = values.astype("f8")
    # As in NumPy, a float32 of 0.1 is within a radius of 0.1.
    if values.dtype.kind == "f":
        wide[(values <= values.dtype.type(radius)) & (wide > radius)] = radius
    return bytes(wide.tobytes())


def _of_lists(matrix: Any, radius: float | None) -> Cells:
    if isinstance(matrix, str | Mapping) or not isinstance(matrix, Iterable):
        raise ReadError(f"expected a matrix, but found {matrix!r:.40}")
    rows, columns, distances, shape = array("I"), array("I"), array("d"), (0, 0)
    for row, cells in enumerate(matrix):
        line = list(cells) if isinstance(cells, Iterable) else [cells]
        if row > 0 and len(line) != shape[1]:
            raise ReadError(f"counted from 0, row {row} has {len(line)} cells, and row 0 has {shape[1]}")
        shape = (row + 1, len(line))
        _core.check_shape(*shape, len(rows))
        for column, value in enumerate(line):
            if radius is None and value not in (0, 1):
                raise _wrong(row, column, value, radius)
            if radius is not None and value is not None and (not hasattr(value, "real") or value < 0):
                raise _wrong(row, column, value, radius)
            if value is not None and (value if radius is None else value <= radius * _SLACK):
                rows.append(row)
                columns.append(column)
                if radius is not None:
                    distances.append(value)
    return shape, (rows.tobytes(), columns.tobytes()), None if radius is None else distances.tobytes()


def _wrong(row: int, column: int, value: object, radius: float | None) -> ReadError:
    expected = "0 or 1" if radius is None else "a distance of 0 or more"
    return ReadError(
        f"counted from 0, row {row} has {value!r:.40} in column {column}, but expected {expected}"
    )
