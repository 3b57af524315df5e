"""Instances, from files and from a program's own data."""

from __future__ import annotations

import json
import warnings
from collections.abc import Iterable, Iterator, Mapping, Set
from functools import cached_property
from typing import TYPE_CHECKING, Any

from . import _core, given, matrices, tables
from .errors import GuessWarning, ReadError, translated
from .given import Aim, Axis, Columns, Figures, File, Roles, WeightedAim
from .keywords import ReadOptions
from .options import READ_HELP, bytes_of, request, spelt_out
from .recipe import Recipe
from .results import Choice, indices

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Instance:
    """A set covering problem: columns with costs, which cover rows. It never changes, and it pickles.

    Every way to make one takes a goal too, as `with_goal` does. Under a share or a budget, a row
    that nothing covers is then no error; `drop_uncovered` leaves such rows out instead.
    """

    def __init__(self, recipe: Recipe, labels: tuple[Any, Any] = (None, None)) -> None:
        if not isinstance(recipe, Recipe):
            raise TypeError("make an Instance with coverlab.read, or with one of Instance's from_ methods")
        self._recipe = recipe
        # The caller's own labels of the rows, and of the columns: a frame's index, or a list.
        self._labels = labels

    def __reduce__(self) -> tuple[Any, ...]:
        return Instance, (self._recipe, self._labels)

    def __deepcopy__(self, memo: object) -> Instance:
        return Instance(self._recipe, self._labels)

    @property
    def _reading(self) -> _core.Reading:
        return self._recipe.reading

    def _own_labels(self, side: int) -> Any:
        """Those of the rows, side 0, or of the columns. Without any, they are the names or the positions."""
        if self._labels[side] is not None:
            return self._labels[side]
        return (self.column_names if side else self.row_names) or range(self._facts["shape"][side])

    @classmethod
    def from_sets(
        cls,
        sets: Mapping[Any, Iterable[object]] | Iterable[Iterable[object]],
        costs: Figures | None = None,
        **goal: Unpack[WeightedAim],
    ) -> Instance:
        """A column for each set, in a list or in a dict by name, and a row for each element that occurs.

        Elements that print alike are one. The rows are in order of value if all are numbers, and
        otherwise in order of appearance.
        """
        if hasattr(sets, "columns"):
            raise ReadError("from_sets takes no frame; give a Series of lists, or use from_matrix for ones")
        labels = given.index_of(sets)
        names = None if labels is None else given.texts(labels)
        if hasattr(sets, "iloc") and (twice := given.repeated(names or ())) is not None:
            raise ReadError(f"two sets have the label {twice!r}")
        listed = list(sets.values() if isinstance(sets, Mapping) else sets)
        figures = given.in_order("costs", costs, Axis(names), ReadError)
        with translated():
            # Only these are sure to have no element twice. The crate counts the others as they come.
            _core.check_shape(0, len(listed), sum(len(at) for at in listed if isinstance(at, Set | range)))
            recipe, are_whole = Recipe.of_sets(_checked_sets(listed, names), names, figures)
        instance = cls(recipe)
        elements = instance.row_names or given.texts(range(1, instance.rows + 1))
        instance._labels = (list(map(int, elements)) if are_whole else elements, labels)
        return instance.with_goal(**goal) if goal else instance

    @classmethod
    def from_matrix(
        cls,
        matrix: Any,
        costs: Figures | None = None,
        *,
        row_names: Iterable[object] | None = None,
        column_names: Iterable[object] | None = None,
        drop_uncovered: bool = False,
        **goal: Unpack[WeightedAim],
    ) -> Instance:
        """From zeros and ones, in lists, a NumPy array, a SciPy sparse matrix or a pandas frame.

        A row is a thing to cover, and a column a set. A frame's labels are their names.
        """
        return _of_cells(matrix, None, costs, (row_names, column_names), drop_uncovered, goal)

    @classmethod
    def from_distances(
        cls,
        distances: Any,
        radius: float,
        costs: Figures | None = None,
        *,
        row_names: Iterable[object] | None = None,
        column_names: Iterable[object] | None = None,
        roles: Roles | None = None,
        drop_uncovered: bool = False,
        weights: Figures | str | None = None,
        **aim: Unpack[Aim],
    ) -> Instance:
        """A site covers the places that are at most `radius` away.

        `distances` is a matrix with a row for each place and a column for each site, in which NaN, and
        a cell that a sparse matrix lacks, mean that there is no way. Or it is a frame with a line for
        each trip, whose labels, or `roles`, say which column is which; `weights` may then name one.
        """
        radius = given.radius(radius)
        goal: dict[str, Any] = {**aim} if weights is None else {"weights": weights, **aim}
        if not (roles or _lists_trips(distances)):
            return _of_cells(distances, radius, costs, (row_names, column_names), drop_uncovered, goal)
        if any(figures is not None for figures in (costs, row_names, column_names)):
            raise ReadError("a frame of trips has its costs and names in its own columns; give them roles")
        stated, table = dict(roles or {}), tables.columns_of(distances)
        if isinstance(weights, str):
            stated[goal.pop("weights")] = "weight"
        options = {"format": "trips", "radius": radius, "roles": stated, "drop_uncovered": drop_uncovered}
        instance = Instance(_of_tables(table, None, options, goal))
        rows, sites = (tables.values_named(at, table) for at in (instance.row_names, instance.column_names))
        return _asked(Instance(instance._recipe, (rows, sites)), goal)

    @classmethod
    def from_points(
        cls,
        points: Any,
        radius: float | None = None,
        costs: Figures | str | None = None,
        *,
        sites: Any = None,
        lat_lon: bool = False,
        weights: Figures | str | None = None,
        roles: Roles | None = None,
        drop_uncovered: bool = False,
        **aim: Unpack[Aim],
    ) -> Instance:
        """A site covers the points that are at most `radius` away. Without `sites`, each point is one.

        Both are pairs of x and y, in a list, an array or a dict by name; with `lat_lon` they are latitude
        and longitude, and the radius is in km. Or they are frames, whose labels are read as a file's are:
        x, y, lat, lon, name, cost, population and the like. `costs` and `weights` may each name a column.
        """
        stated, table = dict(roles or {}), tables.of_points(points, lat_lon=lat_lon)
        of_sites = None if sites is None else tables.of_points(sites, lat_lon=lat_lon)
        tables.check_systems(points, sites)
        rows, columns = given.index_of(points), given.index_of(points if sites is None else sites)
        tables.state(table, rows, "weight", weights, stated)
        tables.state(of_sites or table, columns, "cost", costs, stated)
        options = {"format": "points", "radius": radius, "roles": stated, "drop_uncovered": drop_uncovered}
        return _asked(_labelled(_of_tables(table, of_sites, options, aim), rows, columns), aim)

    def with_goal(
        self,
        *,
        weights: Figures | None = None,
        times: int | Figures | None = None,
        share: float | None = None,
        budget: float | None = None,
    ) -> Instance:
        """The same instance with this goal in place of its own. Give at most one of the last three.

        `times` is how many different columns each row needs. `share` asks for the cheapest columns that
        cover that share of the weight, and `budget` for the most weight that this cost can cover.
        """
        goal = given.goal(Axis(self.row_names, self._labels[0]), weights, times, share, budget)
        with translated():
            return Instance(self._recipe.then("with_goal", goal), self._labels)

    def restricted(self, *, require: Columns = (), forbid: Columns = ()) -> Instance:
        """The same instance, in which these columns must, or must not, be chosen. Restrictions add up."""
        columns = self._numbered(require), self._numbered(forbid)
        with translated():
            return Instance(self._recipe.then("restricted", *columns), self._labels)

    def coverage(self, columns: Columns) -> list[list[int]]:
        """For each row, those of the columns that cover it; the nearest first, where there are distances."""
        with translated():
            return [indices(row) for row in self._reading.coverage(self._numbered(columns, warns=False))]

    def _numbered(self, columns: Columns, *, warns: bool = True) -> list[int | str]:
        return given.numbered(columns, self.columns, Axis(self.column_names, self._labels[1]), warns=warns)

    @cached_property
    def _facts(self) -> Any:
        return json.loads(self._reading.facts())

    @property
    def rows(self) -> int:
        """How many things there are to cover."""
        return int(self._facts["shape"][0])

    @property
    def columns(self) -> int:
        """How many sets there are."""
        return int(self._facts["shape"][1])

    @cached_property
    def row_names(self) -> list[str] | None:
        """Each row's name, where the source gave names."""
        return self._reading.row_names()

    @cached_property
    def column_names(self) -> list[str] | None:
        """Each column's name, where the source gave names."""
        return self._reading.column_names()

    @property
    def costs(self) -> list[float]:
        """Each column's cost."""
        return self._reading.costs()

    @property
    def weights(self) -> list[float] | None:
        """Each row's weight, where the source or the goal gave them."""
        return self._reading.weights()

    @property
    def total_weight(self) -> float:
        """That of all rows. Without weights, each counts for 1."""
        return float(self._facts["total"])

    @property
    def goal(self) -> dict[str, Any]:
        """Its `times`, `share` or `budget`. A plain cover has none."""
        return dict(self._facts["conditions"]["goal"] or {})

    @property
    def required(self) -> list[int]:
        """The columns that must be chosen."""
        return indices(self._facts["conditions"]["required"])

    @property
    def forbidden(self) -> list[int]:
        """The columns that must not be."""
        return indices(self._facts["conditions"]["forbidden"])

    @property
    def left_out(self) -> list[str]:
        """The names of the rows that `drop_uncovered` left out. One without a name has its number from 1."""
        return list(self._facts["conditions"]["left_out"])

    @property
    def format(self) -> str:
        """The format that the file was read as."""
        return str(self._facts["format"])

    @property
    def layout(self) -> str | None:
        """The layout that was used, where there is one, to correct and give back to `read`."""
        layout: str | None = self._facts["layout"]
        return layout

    @property
    def guessed(self) -> bool:
        """Whether the reading rests on a guess."""
        return bool(self._facts["guessed"])

    @property
    def warnings(self) -> list[str]:
        """What was odd about the file, and what was made of it."""
        return list(self._facts["warnings"])

    @property
    def alternatives(self) -> list[Choice]:
        """The other readings that fit the file."""
        return [Choice.of(choice) for choice in self._facts["alternatives"]]

    @property
    def summary(self) -> str:
        """What was understood, in one sentence."""
        return str(self._facts["summary"])

    def __repr__(self) -> str:
        return f"<Instance {self.rows} × {self.columns}: {self.summary}>"


@spelt_out(ReadOptions)
def read(
    file: File,
    *,
    strict: bool = False,
    weights: Figures | None = None,
    times: int | Figures | None = None,
    share: float | None = None,
    budget: float | None = None,
    **options: Unpack[ReadOptions],
) -> Instance:
    """Reads a path, an open file or a file's bytes, and finds the format from the content.

    A reading that is a guess gives a `GuessWarning`, or with `strict` a `ReadError`. The goal is as in
    `Instance.with_goal`. The other keywords are the command line's options:
    """
    goal = {"weights": weights, "times": times, "share": share, "budget": budget}
    with translated():
        recipe = Recipe().then("from_file", bytes_of(file), request(options, _while_reading(goal)))
    return _asked(Instance(recipe), goal, strict=strict)


read.__doc__ = (read.__doc__ or "") + READ_HELP

_ANY_BUDGET = 1e300
_LINES_TRIED = 50


def _while_reading(goal: Mapping[str, Any]) -> given.Goal | None:
    """Figures by name need the rows' names, so the reader learns only whether rows may stay uncovered."""
    is_partial = goal.get("share") is not None or goal.get("budget") is not None
    return (None, None, None, _ANY_BUDGET) if is_partial else None


def _asked(instance: Instance, goal: Mapping[str, Any], *, strict: bool = False) -> Instance:
    """Gives what has been read its goal, and tells of a guess."""
    if any(figure is not None for figure in goal.values()):
        instance = instance.with_goal(**goal)
    if instance.guessed:
        if strict:
            raise ReadError(f"strict refuses a guess. {_guess(instance)}", instance.alternatives)
        warnings.warn(_guess(instance), GuessWarning, stacklevel=3)
    return instance


def _guess(instance: Instance) -> str:
    facts = instance._facts
    sentences = [f"This reading is a guess, in which {facts['first_set']}."]
    sentences += [f"{warning[0].upper()}{warning[1:]}." for warning in instance.warnings]
    if facts["statement"]:
        sentences.append(f"If that is right, state it with {Choice.of(facts['statement']).keywords()}.")
    return " ".join(sentences)


def _checked_sets(sets: list[Any], names: list[str] | None) -> Iterator[Iterable[object]]:
    for index, elements in enumerate(sets):
        if isinstance(elements, str | bytes) or not isinstance(elements, Iterable):
            which = repr(names[index]) if names else f"{index}, counted from 0,"
            raise ReadError(f"set {which} is {elements!r:.40}, but must be a list or a set of elements")
        listed: Any = elements
        if getattr(getattr(elements, "dtype", None), "kind", "") in ("i", "u"):
            listed = listed.tolist()
        # The crate knows that these two have no order of their own.
        yield frozenset(listed) if isinstance(listed, Set) and not isinstance(listed, set) else listed


def _lists_trips(distances: Any) -> bool:
    if not hasattr(distances, "iloc") or len(distances.shape) != 2 or distances.shape[1] > _LINES_TRIED:
        return False
    try:
        with translated():
            first_lines = tables.frame_of(tables.columns_of(distances.head(_LINES_TRIED)))
            _core.Reading.from_frames(first_lines, None, request({}))
    except ReadError as question:
        return any(choice.options.get("format") == "trips" for choice in question.choices[:1])
    return False


def _of_tables(
    table: tables.Table, sites: tables.Table | None, options: Mapping[str, Any], goal: Mapping[str, Any]
) -> Recipe:
    frames = tables.frame_of(table), None if sites is None else tables.frame_of(sites)
    with translated(offers_choices=False):
        return Recipe().then("from_frames", *frames, request(options, _while_reading(goal)))


def _of_cells(
    matrix: Any,
    radius: float | None,
    costs: Figures | None,
    given_names: tuple[Iterable[object] | None, Iterable[object] | None],
    drop_uncovered: bool,
    goal: Mapping[str, Any],
) -> Instance:
    with translated():
        cells = matrices.cells_of(matrix, radius)
    indexes = (matrix.index, matrix.columns) if hasattr(matrix, "iloc") else (None, None)
    rows, columns = map(_axis, indexes, given_names)
    weights, *aim = given.goal(rows, **goal)
    figures = (weights, given.in_order("costs", costs, columns, ReadError))
    asked: Any = (None, *aim) if goal else None
    options = request({"radius": radius, "drop_uncovered": drop_uncovered}, asked)
    with translated(offers_choices=False):
        recipe = Recipe().then("from_cells", cells, (rows.names, columns.names), figures, options)
    return _labelled(recipe, rows.labels, columns.labels)


def _axis(index: Any, names: Iterable[object] | None) -> Axis:
    if names is None:
        return Axis(None if index is None else given.labels(index), index)
    listed = list(names)
    return Axis(given.texts(listed), listed if index is None else index)


def _labelled(recipe: Recipe, rows: Any, columns: Any) -> Instance:
    """With those of the caller's labels that the instance has kept."""
    kept_rows, kept_columns = recipe.reading.positions()
    # Without labels, a row goes by its position in the caller's data, even once others are left out.
    rows = kept_rows if rows is None else given.picked(rows, kept_rows)
    return Instance(recipe, (rows, given.picked(columns, kept_columns)))
