"""The caller's own `mutate` and `cross`."""

from collections.abc import Callable, Iterable, Mapping, Set
from dataclasses import dataclass
from typing import Any

from .errors import SettingsError
from .instance import Instance

Random = Callable[[], float]


@dataclass(frozen=True, repr=False)
class Problem:
    """An instance as an operator sees it. There is one gene for each column."""

    rows: int
    costs: tuple[float, ...]
    sets: tuple[tuple[int, ...], ...]
    """For each column, the rows that it covers."""
    covered_by: tuple[tuple[int, ...], ...]
    """For each row, the columns that cover it."""

    @classmethod
    def of(cls, instance: Instance) -> "Problem":
        covered_by = tuple(tuple(sorted(row)) for row in instance.coverage(range(instance.columns)))
        sets = tuple(map(tuple, instance._reading.sets()))
        return cls(instance.rows, tuple(instance.costs), sets, covered_by)


Mutate = Callable[[list[int], Problem, Random], Iterable[int]]
Cross = Callable[[list[int], list[int], Problem, Random], Iterable[int]]


def adapted(
    name: str, function: Callable[..., Any] | None, instance: Instance
) -> Callable[[tuple[bytes, ...], Random], bytes] | None:
    """The function as the crate calls it, with genes as bytes."""
    if function is None:
        return None
    if not callable(function):
        raise SettingsError(f"{name} must be a function, but is {function!r}")
    problem = Problem.of(instance)
    return lambda parents, random: _as_bytes(function(*map(list, parents), problem, random))


def _as_bytes(child: Any) -> bytes:
    if isinstance(child, str | Mapping | Set) or not isinstance(child, Iterable):
        raise TypeError(f"it returned {child!r:.40}, but must return a list of genes")
    genes = child.tolist() if hasattr(child, "tolist") else list(child)
    if genes.count(0) + genes.count(1) < len(genes):
        index = next(index for index, gene in enumerate(genes) if gene not in (0, 1))
        raise ValueError(f"its child has {genes[index]!r:.40} at index {index}, but a gene must be 0 or 1")
    try:
        return bytes(genes)
    except TypeError:
        return bytes(map(bool, genes))
