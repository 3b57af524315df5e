"""What a run gives. Columns count from 0."""

import json
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from . import frames
from .words import snake

if TYPE_CHECKING:
    from .instance import Instance

Fields = Mapping[str, Any]
_MOST_SHOWN = 8


def indices(numbers: Sequence[int]) -> list[int]:
    return [number - 1 for number in numbers]


def named(numbers: Sequence[int], names: Sequence[str] | None) -> list[str] | None:
    return None if names is None else [names[number - 1] for number in numbers]


def _figure(value: float) -> str:
    return f"{value:.15g}"


@dataclass(frozen=True)
class Choice:
    """One way to read a file: `read(file, **choice.options)`."""

    label: str
    options: dict[str, Any]

    @classmethod
    def of(cls, fields: Fields) -> "Choice":
        options = {
            snake(name): snake(value) if name == "graph" else value
            for name, value in fields["options"].items()
        }
        return cls(fields["label"], options)

    def keywords(self) -> str:
        """The options as they are typed."""
        return ", ".join(f"{name}={value!r}" for name, value in self.options.items())

    def __str__(self) -> str:
        return f"{self.keywords()}: {self.label}"


@dataclass(frozen=True)
class Cover:
    """Columns that meet the goal. `covered` is the weight that they cover, where the instance has a goal."""

    cost: float
    columns: list[int]
    names: list[str] | None
    covered: float | None

    @classmethod
    def of(cls, fields: Fields, names: Sequence[str] | None) -> "Cover":
        numbers = fields["columns"]
        return cls(fields["cost"], indices(numbers), named(numbers, names), fields.get("covered"))


@dataclass(frozen=True)
class Covers:
    """The optimal covers found so far. `complete` says that there is proven to be no other."""

    covers: list[list[int]]
    complete: bool

    @classmethod
    def of(cls, fields: Fields) -> "Covers":
        return cls([indices(cover) for cover in fields["covers"]], fields["complete"])


@dataclass(frozen=True)
class Individual:
    """One of a population. Its cost holds no penalty."""

    cost: float
    is_cover: bool
    columns: list[int]


@dataclass(frozen=True)
class Point:
    """A point of the trade-off curve. `optimal` says that nothing covers more for this cost."""

    cost: float
    covered: float
    columns: list[int]
    names: list[str] | None
    optimal: bool


@dataclass(frozen=True)
class Status:
    """Where a run stands. A figure that it does not have is None."""

    generation: int
    best_cost: float | None
    lower_bound: float | None
    gap: float | None
    optimal: bool
    done: bool
    stop_reason: str | None
    covered: float | None = None
    upper_bound: float | None = None
    tolerance: float | None = None

    @classmethod
    def of(cls, fields: Fields | str) -> "Status":
        given = json.loads(fields) if isinstance(fields, str) else fields
        return cls(**{snake(name): value for name, value in given.items()})


class _Solved:
    """The instance is no field of a result, so that `asdict` and `vars` give plain data."""

    __slots__ = ("_instance",)
    _instance: "Instance"


@dataclass(frozen=True, repr=False)
class Result(_Solved):
    """What `solve` found, as the command's JSON has it. Without a cover, `cost` and `columns` are None.

    No cover costs less than `lower_bound`; under a budget, no choice covers more than `upper_bound`.
    `optimal` is true only with a proof, which holds to within `tolerance` where there is one, and only
    for the reading that was made if that was `guessed`. `covers` needs the setting of that name.
    """

    cost: float | None
    columns: list[int] | None
    names: list[str] | None
    covered: float | None
    total: float
    lower_bound: float | None
    upper_bound: float | None
    gap: float | None
    optimal: bool
    tolerance: float | None
    guessed: bool
    left_out: list[str]
    covers: list[list[int]] | None
    covers_complete: bool | None
    seconds: float
    generations: int
    stop_reason: str
    algorithm: str
    seed: int
    version: int = 1
    summary: str = ""
    goal: dict[str, Any] | None = None
    radius: float | None = None
    required: list[int] = field(default_factory=list)
    forbidden: list[int] = field(default_factory=list)
    alternatives: list[Choice] = field(default_factory=list)
    instance: dict[str, Any] = field(default_factory=dict)

    @classmethod
    def of(cls, report: Fields, instance: "Instance") -> "Result":
        fields = {**report, "guessed": report["instance"]["guessed"], "alternatives": instance.alternatives}
        for name in ("columns", "required", "forbidden"):
            fields[name] = fields[name] and indices(fields[name])
        fields["covers"] = fields["covers"] and list(map(indices, fields["covers"]))
        return _solved(fields, instance)

    def __reduce__(self) -> tuple[Any, ...]:
        return _solved, (vars(self), getattr(self, "_instance", None))

    @property
    def labels(self) -> list[Any] | None:
        """The chosen columns by the caller's labels, for `frame.loc`; or else their names, or positions."""
        if self.columns is None:
            return None
        labels = self._instance._own_labels(1)
        if not hasattr(labels, "take"):
            return [labels[column] for column in self.columns]
        if labels.duplicated(keep=False)[self.columns].any():
            warnings.warn("a chosen column shares its label with another, so `loc` finds both", stacklevel=2)
        return list(labels.take(self.columns).tolist())

    def to_frame(self) -> Any:
        """A pandas frame of the chosen columns: the cost of each, the weight that it covers, and alone."""
        return frames.of_columns(self._instance, self.columns or [])

    def assignments(self) -> Any:
        """A pandas frame of the rows, with the chosen columns that cover each, the nearest first."""
        return frames.of_rows(self._instance, self.columns or [])

    def __repr__(self) -> str:
        if self.cost is None or self.columns is None:
            return f"Result(no cover found, stop_reason={self.stop_reason!r})"
        parts = [f"cost={_figure(self.cost)}"]
        if self.covered is not None and (self.covered < self.total or self.upper_bound is not None):
            parts.append(f"covered={_figure(self.covered)} of {_figure(self.total)}")
        parts.append(f"optimal={self.optimal}")
        bounds = {"lower_bound": self.lower_bound, "upper_bound": self.upper_bound}
        parts += [f"{name}={_figure(at)}" for name, at in bounds.items() if at is not None]
        if self.tolerance is not None:
            parts.append(f"tolerance={self.tolerance:.1e}")
        if self.guessed:
            parts.append("guessed=True")
        if self.left_out:
            parts.append(f"left_out={_listed(self.left_out)}")
        parts.append(f"names={_listed(self.names)}" if self.names else f"columns={_listed(self.columns)}")
        return f"Result({', '.join(parts)})"


def _solved(fields: Fields, instance: "Instance | None") -> Result:
    result = Result(**fields)
    object.__setattr__(result, "_instance", instance)
    return result


def _listed(items: Sequence[object]) -> str:
    more = [f"... {len(items)} in all"] if len(items) > _MOST_SHOWN else []
    return f"[{', '.join([*map(repr, items[:_MOST_SHOWN]), *more])}]"
