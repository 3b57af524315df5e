"""Checks of the figures and columns that a caller gives."""

import operator
from collections.abc import Iterable, Mapping, Sequence, Set
from typing import Any

from .errors import ColumnsError, CoverlabError, GoalError, ReadError

Figures = Iterable[float] | Mapping[Any, float]
"""One for each row or column: in order, or by name in a dict or a pandas Series."""
Columns = Iterable[int | str] | int | str
"""By index, counted from 0, or by name."""
Goal = tuple[list[float] | None, int | list[int] | None, float | None, float | None]


def labels(axis: Any) -> list[str] | None:
    """The names on an axis of a pandas object, unless they are only its positions."""
    is_plain = axis.dtype.kind in "iu" and axis.tolist() == list(range(len(axis)))
    return None if is_plain else [str(label) for label in axis]


def in_order(
    what: str, given: Any, names: Sequence[str] | None, error: type[CoverlabError]
) -> list[float] | None:
    """The figures in the order of the names."""
    if given is None:
        return None
    if isinstance(given, str | Set) or not isinstance(given, Iterable):
        raise error(f"{what} must be a list, or a dict by name, but is {given!r:.40}")
    given_any: Any = given
    is_series = hasattr(given, "iloc") and given_any.ndim == 1
    keys = labels(given_any.index) if is_series else None
    if isinstance(given, Mapping):
        keys, given = list(map(str, given)), given.values()
    values = list(given)
    if keys is not None and keys != names and (names is not None or not is_series):
        by_name = dict(zip(keys, values, strict=True))
        names = names or [str(index) for index in range(len(values))]
        if (missing := next((name for name in names if name not in by_name), None)) is not None:
            raise error(f"{what} has nothing for {missing!r}")
        values = [by_name[name] for name in names]
    return [_number(what, value, index, error) for index, value in enumerate(values)]


def _number(what: str, value: Any, index: int | None, error: type[CoverlabError]) -> float:
    try:
        if not isinstance(value, str):
            return float(value)
    except (TypeError, ValueError):
        pass
    place = what if index is None else f"{what}[{index}], counted from 0,"
    raise error(f"{place} must be a number, but is {value!r:.40}")


def goal(
    names: Sequence[str] | None,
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
        needed = [whole(figure) for figure in in_order("times", times, names, GoalError) or []]
    elif times is not None:
        needed = whole(_number("times", times, None, GoalError))
    return (
        in_order("weights", weights, names, GoalError),
        needed,
        None if share is None else _number("share", share, None, GoalError),
        None if budget is None else _number("budget", budget, None, GoalError),
    )


def numbered(given: Columns, count: int, has_names: bool) -> list[int | str]:
    """The columns as the crate takes them, counted from 1."""

    def one(column: Any) -> int | str:
        if isinstance(column, str):
            # The crate would take a numeral for a number, counted from 1.
            if not has_names:
                raise ColumnsError(f"no column is named {column!r}: they have no names, so give an index")
            return column
        if type(column).__name__.startswith("bool") or not hasattr(column, "__index__"):
            raise ColumnsError(f"a column is an index or a name, but {column!r:.40} is neither")
        if not 0 <= column < count:
            raise ColumnsError(f"there is no column {column}: counted from 0, they are 0 to {count - 1}")
        return operator.index(column) + 1

    return [one(column) for column in _each(given)]


def _each(given: Columns) -> Iterable[object]:
    return given if isinstance(given, Iterable) and not isinstance(given, str) else [given]


def radius(given: Any) -> float:
    reach = _number("the radius", given, None, ReadError)
    if not 0 <= reach < float("inf"):
        raise ReadError(f"the radius is {reach:g}, but must be 0 or more")
    return reach
