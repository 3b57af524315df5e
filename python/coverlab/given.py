"""Checks of the figures and columns that a caller gives."""

import operator
import os
import warnings
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence, Set
from typing import IO, Any, NamedTuple, TypedDict

from .errors import ColumnsError, CoverlabError, GoalError, ReadError

Figures = Iterable[float] | Mapping[Any, float]
"""One for each row or column: in order, or by name in a dict or a pandas Series."""
Columns = Iterable[int | str] | int | str
"""By index, counted from 0, by name, or as a mask with a true or a 1 for each that is meant."""
File = str | os.PathLike[str] | bytes | IO[bytes] | IO[str]
Files = File | Iterable[File]
Roles = Mapping[str, str]
Goal = tuple[list[float] | None, int | list[int] | None, float | None, float | None]


class Aim(TypedDict, total=False):
    """What is asked, if that is not every row once: at most one of these."""

    times: int | Figures | None
    share: float | None
    budget: float | None


class WeightedAim(Aim, total=False):
    weights: Figures | None


def index_of(data: Any) -> Any:
    """The caller's own labels: the index of a frame or a Series, or the keys of a dict."""
    return data.index if hasattr(data, "iloc") else list(data) if isinstance(data, Mapping) else None


def picked(labels: Any, positions: list[int] | None) -> Any:
    if labels is None or positions is None:
        return labels
    return labels.take(positions) if hasattr(labels, "take") else [labels[at] for at in positions]


def labels(axis: Any) -> list[str] | None:
    """The names on an axis of a pandas object, unless they are only its positions."""
    is_plain = axis.dtype.kind in "iu" and axis.tolist() == list(range(len(axis)))
    return None if is_plain else [str(label) for label in axis]


class Axis(NamedTuple):
    """What the rows, or the columns, are known by: their names, and the caller's own labels."""

    names: Sequence[str] | None
    labels: Iterable[object] | None = None


def texts(index: Iterable[object]) -> list[str]:
    return [str(label) for label in index]


def plain(values: Any) -> list[Any]:
    """A float32 is the decimal that it prints as, so 0.1 stays 0.1."""
    if getattr(getattr(values, "dtype", None), "name", "") in ("float16", "float32"):
        narrow = values.to_numpy() if hasattr(values, "iloc") else values
        return list(narrow.astype(str).astype(float).tolist())
    return list(values.tolist() if hasattr(values, "tolist") else values)


def in_order(what: str, given: Any, axis: Axis, error: type[CoverlabError]) -> list[float] | None:
    """The figures in the order of the axis."""
    if given is None:
        return None
    if getattr(given, "ndim", 1) == 2 and hasattr(given, "iloc"):
        raise error(f"{what} must be a list or a Series, but is a frame; give one of its columns")
    if isinstance(given, str | Set) or not isinstance(given, Iterable):
        raise error(f"{what} must be a list, or a dict by name, but is {given!r:.40}")
    values = _aligned(what, given, axis, error)
    return [_number(what, value, index, error) for index, value in enumerate(values)]


def _aligned(what: str, given: Any, axis: Axis, error: type[CoverlabError]) -> list[Any]:
    """A dict goes by its keys and a Series by its index. Anything else is in order."""
    is_series = hasattr(given, "iloc")
    if not is_series and not isinstance(given, Mapping):
        return plain(given)
    keys, values = texts(given.index if is_series else given), plain(given if is_series else given.values())
    own = None if axis.labels is None else texts(axis.labels)
    ways = [own, axis.names] if is_series else [axis.names, own]
    known = [list(way) for way in ways if way is not None]
    positions, by_key = texts(range(len(keys))), dict(zip(keys, values, strict=True))
    wanted = next((way for way in known or [positions] if all(key in by_key for key in way)), None)
    if wanted is None:
        # There is nothing to match where one side has no labels, or only positions against names.
        has_numbers = any(label.isdecimal() for label in own or ())
        if is_series and (not known or keys == positions and not has_numbers):
            return values
        missing = next(key for key in (known or [positions])[0] if key not in by_key)
        raise error(f"{what} has nothing for {missing!r}")
    if wanted == keys:
        return values
    for side, where in ((keys, what), (wanted, "the instance")):
        if (twice := repeated(side)) is not None:
            raise error(f"{what} cannot be matched by label, since {where} has {twice!r} twice")
    return [by_key[key] for key in wanted]


def repeated(keys: Iterable[str]) -> str | None:
    return next((key for key, count in Counter(keys).items() if count > 1), None)


def _number(what: str, value: Any, index: int | None, error: type[CoverlabError]) -> float:
    try:
        if not isinstance(value, str):
            return float(str(value) if type(value).__name__ in ("float16", "float32") else value)
    except (TypeError, ValueError):
        pass
    place = what if index is None else f"{what}[{index}], counted from 0,"
    raise error(f"{place} must be a number, but is {value!r:.40}")


def goal(
    rows: Axis,
    weights: Figures | None = None,
    times: int | Figures | None = None,
    share: float | None = None,
    budget: float | None = None,
) -> Goal:
    def whole(figure: float) -> int:
        if not (0 <= figure < 2**32 and figure.is_integer()):
            raise GoalError(f"times must be a whole number that is not negative, but is {figure:g}")
        return int(figure)

    needed: int | list[int] | None = None
    if isinstance(times, Iterable):
        needed = [whole(figure) for figure in in_order("times", times, rows, GoalError) or []]
    elif times is not None:
        needed = whole(_number("times", times, None, GoalError))
    return (
        in_order("weights", weights, rows, GoalError),
        needed,
        None if share is None else _number("share", share, None, GoalError),
        None if budget is None else _number("budget", budget, None, GoalError),
    )


def numbered(given: Columns, count: int, axis: Axis, *, warns: bool) -> list[int | str]:
    """The columns as the crate takes them, counted from 1."""
    names, listed = axis.names, plain(given) if _is_several(given) else [given]
    # Three or more positions would not all be 0 or 1.
    is_mask = len(listed) == count and all(
        _is_bool(mark) or count > 2 and isinstance(mark, int | float) and mark in (0, 1) for mark in listed
    )
    if is_mask:
        marks = _aligned("the mask", given, axis, ColumnsError) if hasattr(given, "iloc") else listed
        return [number for number, mark in enumerate(marks, 1) if mark]
    own = texts(axis.labels) if axis.labels is not None and listed else []
    ways = [(way, set(way)) for way in (names or [], own)]

    def one(column: Any) -> int | str:
        if isinstance(column, str):
            if column not in ways[0][1] and own.count(column) == 1:
                return own.index(column) + 1
            # The crate would take a numeral for a number, counted from 1.
            if names is None:
                raise ColumnsError(f"no column is named {column!r}: they have no names, so give an index")
            return column
        if _is_bool(column) or not hasattr(column, "__index__"):
            raise ColumnsError(f"a column is an index or a name, but {column!r:.40} is neither")
        having = next((way for way, known in ways if str(column) in known), None)
        if not 0 <= column < count:
            advice = f"; for the one with this label, give '{column}'" if having else ""
            raise ColumnsError(
                f"there is no column {column}: counted from 0, they are 0 to {count - 1}{advice}"
            )
        if warns and having and having[column] != str(column):
            warnings.warn(
                f"{column} is taken as a position, which is the column {having[column]!r}. "
                f"Give {having[column]!r} for that one, or '{column}' for the one with this label.",
                stacklevel=5,
            )
        return operator.index(column) + 1

    return list(map(one, listed))


def _is_several(given: object) -> bool:
    return isinstance(given, Iterable) and not isinstance(given, str)


def _is_bool(value: object) -> bool:
    return type(value).__name__.startswith("bool")


def radius(given: Any) -> float:
    reach = _number("the radius", given, None, ReadError)
    if not 0 <= reach < float("inf"):
        raise ReadError(f"the radius is {reach:g}, but must be 0 or more")
    return reach
