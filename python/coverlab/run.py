"""Solving: all at once, a step at a time, or for every budget."""

from __future__ import annotations

import json
import sys
import time
from collections.abc import Callable, Iterator, Mapping
from difflib import get_close_matches
from typing import TYPE_CHECKING, Any

from . import _core
from .errors import GoalError, OperatorError, SettingsError, translated
from .given import Columns, Figures
from .instance import Instance
from .keywords import Settings
from .operators import Cross, Mutate, adapted
from .options import spelt_out
from .results import Cover, Covers, Individual, Point, Result, Status, indices, named
from .words import SETTINGS, camel, snake

if TYPE_CHECKING:
    from typing_extensions import Unpack

_MOST_THREADS = 256


@spelt_out(Settings)
def solve(
    instance: Instance,
    *,
    time_limit: float | None = None,
    threads: int = 1,
    progress: bool | Callable[[Status], object] = False,
    start: Columns | None = None,
    require: Columns = (),
    forbid: Columns = (),
    weights: Figures | None = None,
    times: int | Figures | None = None,
    share: float | None = None,
    budget: float | None = None,
    mutate: Mutate | None = None,
    cross: Cross | None = None,
    **settings: Unpack[Settings],
) -> Result:
    """Searches until the algorithm ends, or for `time_limit` seconds at the most.

    `settings` are those of `coverlab.SETTINGS`, such as `algorithm` and `seed`. `patience=0` goes on
    until the limit or a proof, and `covers=10` also lists up to ten optimal covers. With more than one of
    `threads`, a run cannot be repeated. `progress` shows a line on standard error, or is a function that
    gets the status about 30 times a second. `start` is a cover to start from. The goal and the
    restrictions are as in `Instance.with_goal` and `Instance.restricted`, and the operators as in `Run`.

    Ctrl-C raises `KeyboardInterrupt`, whose `result` has the best cover so far.
    """
    _check_limit(time_limit)
    if not (isinstance(threads, int) and 1 <= threads <= _MOST_THREADS):
        raise SettingsError(f"threads must be a whole number from 1 to {_MOST_THREADS}, but is {threads!r}")
    aims: dict[str, Any] = {"times": times, "share": share, "budget": budget}
    aims = {name: figure for name, figure in aims.items() if figure is not None}
    _check_instance(instance)
    if aims or weights is not None:
        instance = instance.with_goal(weights=weights, **(aims or instance.goal))
    instance = instance.restricted(require=require, forbid=forbid)
    checked = _settings(instance, settings, mutate, cross)
    options = (time_limit, threads, None if start is None else instance._numbered(start))
    show = progress if callable(progress) else _show if progress else None
    with translated():
        tell = None if show is None else lambda fields: show(Status.of(fields))
        report, status, failure, raised = _core.solve(instance._reading, checked, options, tell)
    if failure and not raised:
        raised = _failure(failure, checked)
    result = Result.of(json.loads(report), instance)
    if show:
        show(Status.of(status))
    if show is _show:
        print(file=sys.stderr)
    if raised:
        vars(raised)["result"] = result
        raise raised
    return result


class Run:
    """One algorithm at work on one instance, a step at a time. Iterating steps it to its end.

    The same settings and seed give the same run as in the page and on the command line. Other threads may
    ask it anything meanwhile, and get their answer once the step in hand is done.

    `mutate(genes, problem, random)` and `cross(first, second, problem, random)` take the place of the
    textbook's two steps. Genes are lists of 0 and 1, `random()` is the run's generator, and each returns
    a child's genes. With either, the algorithm is `textbook` unless another is named.
    """

    @spelt_out(Settings)
    def __init__(
        self,
        instance: Instance,
        *,
        mutate: Mutate | None = None,
        cross: Cross | None = None,
        **settings: Unpack[Settings],
    ) -> None:
        self._instance = instance
        self._settings = _settings(instance, settings, mutate, cross)
        with translated():
            self._run = _core.Run(instance._reading, self._settings)

    def step(self) -> Status:
        """Does one generation, or a part of a long one. It raises `OperatorError` if an operator fails."""
        status, failure = self._run.step()
        if failure:
            raise _failure(failure, self._settings)
        return Status.of(status)

    def __iter__(self) -> Iterator[Status]:
        status = self.status
        while not status.done:
            yield (status := self.step())

    @property
    def status(self) -> Status:
        """Where the run stands."""
        return Status.of(self._run.status())

    @property
    def settings(self) -> dict[str, Any]:
        """Every setting in force, with the seed that was drawn."""
        return _values(self._settings)

    def best(self) -> Cover | None:
        """The best cover so far, if there is one."""
        fields = json.loads(self._run.best())
        return None if fields is None else Cover.of(fields, self._instance.column_names)

    def covers(self) -> Covers:
        """The optimal covers, up to the setting `covers`. There are none until the optimum is proven."""
        return Covers.of(json.loads(self._run.covers()))

    def offer(self, columns: Columns) -> None:
        """Gives the run a cover, at any time. Its result will be no dearer."""
        with translated():
            self._run.offer(self._instance._numbered(columns, warns=False))

    def population(self) -> list[Individual]:
        """Each individual, best first."""
        members = json.loads(self._run.population())
        return [Individual(one["cost"], one["isCover"], indices(one["columns"])) for one in members]

    def diversity(self) -> float | None:
        """The share of the columns on which two individuals differ, as a mean over all pairs."""
        return self._run.diversity()

    def evaluations(self) -> int | None:
        """How many individuals have been scored."""
        return self._run.evaluations()

    def reasons(self) -> list[str]:
        """What the restrictions and presolve did, in words."""
        return self._run.reasons()

    def plan(self) -> list[str]:
        """Which of a genetic run's methods work on this instance, and why."""
        return self._run.plan()

    def __repr__(self) -> str:
        return f"<Run of {self.settings['algorithm']}: {self.status}>"


class Tradeoff:
    """The most weight for each cost, from nothing to a full cover. It improves with each step."""

    def __init__(self, instance: Instance, *, seed: int | None = None) -> None:
        self._instance = instance
        settings = _settings(instance, {"seed": seed})
        with translated():
            self._curve = _core.Tradeoff(instance._reading, settings)

    def step(self) -> bool:
        """Works for a few hundredths of a second, and tells whether every point is proven."""
        return self._curve.step()

    @property
    def whole(self) -> bool:
        """Whether the curve has reached all that can be covered."""
        return self._curve.is_whole()

    def points(self) -> list[Point]:
        """At most 200, by rising cost."""
        names = self._instance.column_names
        return [
            Point(
                at["cost"], at["covered"], indices(at["columns"]), named(at["columns"], names), at["optimal"]
            )
            for at in json.loads(self._curve.points())
        ]


def tradeoff(instance: Instance, *, time_limit: float = 10, seed: int | None = None) -> list[Point]:
    """The points of a `Tradeoff`, once all are proven, or once the time is up and the curve is whole."""
    _check_limit(time_limit)
    deadline, curve = time.perf_counter() + time_limit, Tradeoff(instance, seed=seed)
    while not curve.step() and not (curve.whole and time.perf_counter() >= deadline):
        pass
    return curve.points()


def _check_instance(instance: object) -> None:
    if not isinstance(instance, Instance):
        raise TypeError(f"expected an Instance, such as coverlab.read gives, but found {instance!r:.40}")


def _check_limit(seconds: object) -> None:
    if seconds is not None and not (isinstance(seconds, int | float) and seconds >= 0):
        raise SettingsError(f"time_limit must be a number of seconds, but is {seconds!r}")


def _settings(
    instance: Instance, given: Mapping[str, object], mutate: Mutate | None = None, cross: Cross | None = None
) -> _core.Settings:
    _check_instance(instance)
    for name in given.keys() - SETTINGS.keys():
        if name in ("weights", "times", "share", "budget"):
            raise GoalError(f"{name} belongs to the instance: give it to with_goal")
        close = get_close_matches(snake(name), [*SETTINGS, "time_limit", "threads", "budget"], n=1)
        hint = f"did you mean {close[0]}?" if close else f"the settings are {', '.join(SETTINGS)}"
        raise SettingsError(f"unknown setting {name!r}; {hint}")
    pairs = [(camel(name), str(value)) for name, value in given.items() if value is not None]
    with translated():
        return _core.Settings(pairs, adapted("mutate", mutate, instance), adapted("cross", cross, instance))


def _values(settings: _core.Settings) -> dict[str, Any]:
    def value_of(value: Any) -> Any:
        if isinstance(value, float) and value.is_integer():
            return int(value)
        return snake(value) if isinstance(value, str) else value

    return {snake(name): value_of(value) for name, value in json.loads(settings.pairs())}


def _failure(message: str, settings: _core.Settings) -> BaseException:
    cause = settings.take_raised()
    # Ctrl-C may land inside the operator.
    if cause is not None and not isinstance(cause, Exception):
        return cause
    error = OperatorError(message)
    error.__cause__ = cause
    return error


def _show(status: Status) -> None:
    is_budget = status.upper_bound is not None
    best, bound = (
        (status.covered, status.upper_bound) if is_budget else (status.best_cost, status.lower_bound)
    )
    line = f"generation {status.generation}, best {best}, bound {bound}"
    print(f"\r{line:<70}", end="", file=sys.stderr, flush=True)
