"""What a run gives. Columns count from 0."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from .words import snake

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
        # For these, False and 0 say something.
        telling = ("header", "labels", "radius")
        options = {
            snake(name): snake(value) if name == "graph" else value
            for name, value in fields["options"].items()
            if name != "goal" and (value or value is not None and name in telling)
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


@dataclass(frozen=True, repr=False)
class Result:
    """What `solve` found. Without a cover, `cost` and `columns` are None.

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


def _listed(items: Sequence[object]) -> str:
    more = [f"... {len(items)} in all"] if len(items) > _MOST_SHOWN else []
    return f"[{', '.join([*map(repr, items[:_MOST_SHOWN]), *more])}]"
