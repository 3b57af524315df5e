"""Instances, from files and from a program's own data."""

import json
import os
import re
import warnings
from collections.abc import Iterable, Mapping, Set
from functools import cached_property
from pathlib import Path
from typing import IO, Any

from . import _core, given, matrices, tables
from .errors import GuessWarning, ReadError, translated
from .given import Axis, Columns, Figures
from .results import Choice, indices
from .words import camel, worded

File = str | os.PathLike[str] | bytes | IO[bytes] | IO[str]


class Instance:
    """A set covering problem: columns with costs, which cover rows. It never changes.

    Every way to make one takes a goal too, as `with_goal` does. Under a share or a budget, a row
    that nothing covers is then no error; `drop_uncovered` leaves such rows out instead.
    """

    def __init__(self, reading: _core.Reading) -> None:
        if not isinstance(reading, _core.Reading):
            raise TypeError("make an Instance with coverlab.read, or with one of Instance's from_ methods")
        self._reading = reading
        # The index of the frame that the rows came from, and the columns.
        self._labels: tuple[list[str] | None, list[str] | None] = (None, None)

    def _like(self, reading: _core.Reading) -> "Instance":
        other = Instance(reading)
        other._labels = self._labels
        return other

    def _labelled(self, rows: list[str] | None, columns: list[str] | None) -> "Instance":
        """Rows that were left out are known by their names, or else by their numbers from 1."""
        if rows is not None and len(rows) != self.rows:
            gone = set(self.left_out)
            by_name = [label for label in rows if label not in gone]
            by_number = [label for number, label in enumerate(rows, 1) if str(number) not in gone]
            numbers = [str(number) for number in range(1, len(rows) + 1) if str(number) not in gone]
            is_numbered = self.row_names in (None, numbers)
            rows = by_name if by_name == self.row_names else by_number if is_numbered else None
        self._labels = (rows, columns if columns is not None and len(columns) == self.columns else None)
        return self

    @classmethod
    def from_sets(
        cls,
        sets: Mapping[Any, Iterable[object]] | Iterable[Iterable[object]],
        costs: Figures | None = None,
        **goal: Any,
    ) -> "Instance":
        """A column for each set, in a list or in a dict by name, and a row for each element that occurs.

        Elements that print alike are one. The rows are in order of value if all are numbers, and
        otherwise in order of appearance.
        """
        if hasattr(sets, "columns"):
            raise ReadError("from_sets takes no frame; give a Series of lists, or use from_matrix for ones")
        if hasattr(sets, "to_dict") and hasattr(sets, "index"):
            if (twice := given.repeated(given.texts(sets.index))) is not None:
                raise ReadError(f"two sets have the label {twice!r}")
            sets = sets.to_dict()
        names = list(map(str, sets)) if isinstance(sets, Mapping) else None
        listed = list(sets.values() if isinstance(sets, Mapping) else sets)
        for index, elements in enumerate(listed):
            if isinstance(elements, str | bytes) or not isinstance(elements, Iterable):
                which = repr(names[index]) if names else f"{index}, counted from 0,"
                raise ReadError(f"set {which} is {elements!r:.40}, but must be a list or a set of elements")
            # A set of strings has another order in each process, and the same seed must give the same run.
            listed[index] = sorted(elements, key=str) if isinstance(elements, Set) else elements
        figures = given.in_order("costs", costs, Axis(names), ReadError)
        with translated():
            reading = _core.Reading.from_sets(listed, names, figures)
        return cls(reading).with_goal(**goal) if goal else cls(reading)

    @classmethod
    def from_matrix(
        cls,
        matrix: Any,
        costs: Figures | None = None,
        *,
        row_names: Iterable[object] | None = None,
        column_names: Iterable[object] | None = None,
        drop_uncovered: bool = False,
        **goal: Any,
    ) -> "Instance":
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
        roles: Mapping[str, str] | None = None,
        drop_uncovered: bool = False,
        **goal: Any,
    ) -> "Instance":
        """A site covers the places that are at most `radius` away.

        `distances` is a matrix with a row for each place and a column for each site, in which NaN, and
        a cell that a sparse matrix lacks, mean that there is no way. Or it is a frame with a line for
        each trip, whose labels, or `roles`, say which column is which.
        """
        radius = given.radius(radius)
        if not (roles or _lists_trips(distances)):
            return _of_cells(distances, radius, costs, (row_names, column_names), drop_uncovered, goal)
        if any(figures is not None for figures in (costs, row_names, column_names)):
            raise ReadError("a frame of trips has its costs and names in its own columns; give them roles")
        stated = dict(roles or {})
        if isinstance(goal.get("weights"), str):
            stated[goal.pop("weights")] = "weight"
        text = distances.to_csv(index=False).encode()
        options = {"radius": radius, "roles": stated, "drop_uncovered": drop_uncovered}
        return _of_table("trips", text, None, options | goal)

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
        roles: Mapping[str, str] | None = None,
        drop_uncovered: bool = False,
        **goal: Any,
    ) -> "Instance":
        """A site covers the points that are at most `radius` away. Without `sites`, each point is one.

        Both are pairs of x and y, in a list, an array or a dict by name; with `lat_lon` they are latitude
        and longitude, and the radius is in km. Or they are frames, whose labels are read as a file's are:
        x, y, lat, lon, name, cost, population and the like. `costs` and `weights` may each name a column.
        """
        stated, table = dict(roles or {}), tables.table_of(points, lat_lon=lat_lon)
        of_sites = table if sites is None else tables.table_of(sites, lat_lon=lat_lon)
        tables.check_systems(points, sites)
        rows, columns = tables.index_of(points), tables.index_of(points if sites is None else sites)
        tables.state(table, rows, "weight", weights, stated)
        tables.state(of_sites, columns, "cost", costs, stated)
        reach = None if radius is None else given.radius(radius)
        options = {"radius": reach, "roles": stated, "drop_uncovered": drop_uncovered}
        site_text = None if sites is None else tables.written(of_sites)
        times = goal.pop("times", None)
        instance = _of_table("points", tables.written(table), site_text, options | goal)
        instance = instance._labelled(rows, columns)
        return instance if times is None else instance.with_goal(times=times, **goal)

    def with_goal(
        self,
        *,
        weights: Figures | None = None,
        times: int | Figures | None = None,
        share: float | None = None,
        budget: float | None = None,
    ) -> "Instance":
        """The same instance with this goal in place of its own. Give at most one of the last three.

        `times` is how many different columns each row needs. `share` asks for the cheapest columns that
        cover that share of the weight, and `budget` for the most weight that this cost can cover.
        """
        goal = given.goal(Axis(self.row_names, self._labels[0]), weights, times, share, budget)
        with translated():
            return self._like(self._reading.with_goal(goal))

    def restricted(self, *, require: Columns = (), forbid: Columns = ()) -> "Instance":
        """The same instance, in which these columns must, or must not, be chosen. Restrictions add up."""
        with translated():
            return self._like(self._reading.restricted(self._numbered(require), self._numbered(forbid)))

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
        return [worded(warning) for warning in self._facts["warnings"]]

    @property
    def alternatives(self) -> list[Choice]:
        """The other readings that fit the file."""
        return [Choice.of(choice) for choice in self._facts["alternatives"]]

    @property
    def summary(self) -> str:
        """What was understood, in one sentence."""
        return worded(self._facts["summary"])

    def __repr__(self) -> str:
        return f"<Instance {self.rows} × {self.columns}: {self.summary}>"


def read(
    file: File,
    *,
    format: str | None = None,
    layout: str | None = None,
    graph: str | None = None,
    roles: Mapping[str, str] | None = None,
    radius: float | None = None,
    sites: File | None = None,
    covers_if: str | None = None,
    join: File | Iterable[File] = (),
    points: File | Iterable[File] = (),
    transpose: bool = False,
    unit_costs: bool = False,
    drop_uncovered: bool = False,
    decimal_mark: str | None = None,
    sheet: int | None = None,
    line_start: str | None = None,
    header: bool | None = None,
    labels: bool | None = None,
    strict: bool = False,
    weights: Figures | None = None,
    times: int | Figures | None = None,
    share: float | None = None,
    budget: float | None = None,
) -> Instance:
    """Reads a path, an open file or a file's bytes, and finds the format from the content.

    The keywords are the command line's options. A reading that is a guess gives a `GuessWarning`, or
    with `strict` a `ReadError`. `sheet` counts from 1, as a workbook does.
    """
    files = (
        _bytes_of(file),
        None if sites is None else _bytes_of(sites),
        [_bytes_of(one) for one in (*_each_file(join), *_each_file(points))],
    )
    options = {
        "format": format and _FORMATS.get(format.lower(), format.lower()),
        "radius": None if radius is None else given.radius(radius),
        "transpose": transpose,
        "unitCosts": unit_costs,
        "dropUncovered": drop_uncovered,
        "decimalMark": decimal_mark,
        "sheet": sheet,
        "lineStart": line_start and line_start.replace("_", "-"),
        "header": header,
        "labels": labels,
    }
    stated = {
        "layout": layout,
        "graph": graph and camel(graph.replace("-", "_")),
        "roles": dict(roles or {}),
        "coversIf": covers_if,
    }
    # Weights and times by name need the rows' names, so only a share or a budget goes to the reader.
    partial = None if share is None and budget is None else (None, None, None, _ANY_BUDGET)
    with translated():
        instance = Instance(_core.Reading.from_file(files, json.dumps(options), json.dumps(stated), partial))
    if partial or weights is not None or times is not None:
        instance = instance.with_goal(weights=weights, times=times, share=share, budget=budget)
    if instance.guessed:
        if strict:
            raise ReadError(f"strict refuses a guess. {_guess(instance)}", instance.alternatives)
        warnings.warn(_guess(instance), GuessWarning, stacklevel=2)
    return instance


_FORMATS = {"csv": "table", "tsv": "table", "xlsx": "table", "ods": "table", "json": "braces"}
_ANY_BUDGET = 1e300
_LINES_TRIED = 50


def _guess(instance: Instance) -> str:
    facts = instance._facts
    sentences = [worded(f"This reading is a guess, in which {facts['first_set']}") + "."]
    sentences += [f"{warning[0].upper()}{warning[1:]}." for warning in instance.warnings]
    if facts["statement"]:
        sentences.append(f"If that is right, state it with {Choice.of(facts['statement']).keywords()}.")
    return " ".join(sentences)


def _each_file(files: Any) -> Iterable[File]:
    is_one = isinstance(files, str | bytes | os.PathLike) or hasattr(files, "read")
    return [files] if is_one else list(files)


def _bytes_of(file: File) -> bytes:
    if isinstance(file, str | os.PathLike):
        return Path(file).read_bytes()
    content = file.read() if hasattr(file, "read") else memoryview(file).tobytes()
    return content.encode() if isinstance(content, str) else content


def _lists_trips(distances: Any) -> bool:
    if not hasattr(distances, "to_csv") or len(distances.shape) != 2 or distances.shape[1] > _LINES_TRIED:
        return False
    text = distances.head(_LINES_TRIED).to_csv(index=False).encode()
    try:
        _core.Reading.from_file((text, None, []), "{}", "{}", None)
    except _core.Refusal as question:
        return any(choice["options"]["format"] == "trips" for choice in json.loads(question.args[2])[:1])
    return False


def _of_table(format: str, text: bytes, sites: bytes | None, options: dict[str, Any]) -> Instance:
    try:
        return read(text, format=format, sites=sites, decimal_mark="point", **options)
    except ReadError as error:
        message = str(error).split("\n")[0].removeprefix("line 1: ")
        message = re.sub(r"^line (\d+)", lambda at: f"at position {int(at[1]) - 2}, counted from 0", message)
        raise ReadError(message.replace("the file", "the table")) from None


def _of_cells(
    matrix: Any,
    radius: float | None,
    costs: Figures | None,
    given_names: tuple[Iterable[object] | None, Iterable[object] | None],
    drop_uncovered: bool,
    goal: dict[str, Any],
) -> Instance:
    cells = matrices.cells_of(matrix, radius)
    row_names, column_names = (
        own if named is None else list(map(str, named))
        for named, own in zip(given_names, matrices.names_of(matrix), strict=True)
    )
    rows, columns = matrices.index_of(matrix)
    weights, *aim = given.goal(Axis(row_names, rows), **goal)
    figures = (weights, given.in_order("costs", costs, Axis(column_names, columns), ReadError))
    options = json.dumps({"radius": radius, "dropUncovered": drop_uncovered})
    asked: Any = (None, *aim) if goal else None
    with translated(offers_choices=False):
        reading = _core.Reading.from_cells(cells, (row_names, column_names), figures, options, asked)
    return Instance(reading)._labelled(rows, columns)
