"""How a reading was made. A pickle holds that, and so depends on nothing inside the crate."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

from . import _core

Step = tuple[str, tuple[Any, ...]]


class Recipe:
    """Calls to `_core.Reading`, each on what the last gave. Once unpickled, they wait until needed."""

    def __init__(self, steps: tuple[Step, ...] = (), reading: _core.Reading | None = None) -> None:
        self._steps = steps
        if reading is not None:
            self.reading = reading

    @cached_property
    def reading(self) -> _core.Reading:
        made: Any = _core.Reading
        for name, arguments in self._steps:
            made = getattr(made, name)(*arguments)
            made = made[0] if name == "from_sets" else made
        reading: _core.Reading = made
        return reading

    def then(self, name: str, *arguments: Any) -> "Recipe":
        """With one more call, which is made now. Its arguments must never change."""
        reading = getattr(self.reading if self._steps else _core.Reading, name)(*arguments)
        return Recipe((*self._steps, (name, arguments)), reading)

    @classmethod
    def of_sets(
        cls, sets: Iterable[Iterable[object]], names: list[str] | None, costs: list[float] | None
    ) -> tuple["Recipe", bool]:
        """Also tells whether every element is an integer."""
        reading, are_whole = _core.Reading.from_sets(sets, names, costs)
        return cls((("from_sets", (_SetsOf(reading), names, costs)),), reading), are_whole

    def __reduce__(self) -> tuple[Any, ...]:
        return Recipe, (self._steps,)


class _SetsOf:
    """Pickles as a reading's sets. The caller's own may change, and a copy would take memory."""

    def __init__(self, reading: _core.Reading) -> None:
        self._reading = reading

    def __reduce__(self) -> tuple[Any, ...]:
        names = self._reading.row_names()
        sets = [[names[row] if names else row + 1 for row in rows] for rows in self._reading.sets()]
        return list, (sets,)
