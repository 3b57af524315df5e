"""Set covering, with bounds and proofs. Rows and columns count from 0.

>>> import coverlab
>>> sets = {"a": {1, 2}, "b": {2, 3}, "c": {3}}
>>> result = coverlab.solve(coverlab.Instance.from_sets(sets, {"a": 1, "b": 3, "c": 1}))
>>> result.cost, result.columns, result.names, result.optimal
(2.0, [0, 2], ['a', 'c'], True)
"""

from importlib.metadata import version

from .errors import (
    ColumnsError,
    CoverlabError,
    GoalError,
    GuessWarning,
    OperatorError,
    ReadError,
    SettingsError,
)
from .instance import Instance, read
from .operators import Problem
from .results import Choice, Cover, Covers, Individual, Point, Result, Status
from .run import Run, Tradeoff, solve, tradeoff
from .words import SETTINGS

__version__ = version("coverlab")

__all__ = [
    "SETTINGS",
    "Choice",
    "ColumnsError",
    "Cover",
    "CoverlabError",
    "Covers",
    "GoalError",
    "GuessWarning",
    "Individual",
    "Instance",
    "OperatorError",
    "Point",
    "Problem",
    "ReadError",
    "Result",
    "Run",
    "SettingsError",
    "Status",
    "Tradeoff",
    "read",
    "solve",
    "tradeoff",
]
