"""What Coverlab raises and warns of."""

import json
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from . import _core
from .results import Choice, Result


class CoverlabError(ValueError):
    """Something that Coverlab was given cannot be used. The message names the cause."""


class ReadError(CoverlabError):
    """A file or some data is no set covering problem. `choices` are the keywords that would read a file."""

    def __init__(self, message: str, choices: Sequence[Choice] = ()) -> None:
        super().__init__(message + "".join(f"\n  {choice}" for choice in choices))
        self.choices = list(choices)


class SettingsError(CoverlabError):
    """A setting is unknown or out of range."""


class GoalError(CoverlabError):
    """A goal is wrong, or cannot be met."""


class ColumnsError(CoverlabError):
    """Some columns cannot be required, forbidden or started from."""


class OperatorError(CoverlabError):
    """`mutate` or `cross` stopped the run. From `solve`, `result` has the best cover so far."""

    result: Result | None = None


class GuessWarning(UserWarning):
    """The reading is a guess, so an optimal cover may answer another question."""


@contextmanager
def translated(*, offers_choices: bool = True) -> Iterator[None]:
    """Raises the crate's refusals as these classes."""
    try:
        yield
    except _core.Refusal as refusal:
        kind, message, choices = refusal.args
        if kind == "read":
            offered = json.loads(choices) if offers_choices else []
            raise ReadError(message, [Choice.of(choice) for choice in offered]) from None
        classes = {"settings": SettingsError, "goal": GoalError, "columns": ColumnsError}
        raise classes[kind](message) from None
