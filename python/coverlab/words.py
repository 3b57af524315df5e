"""The crate's names and messages, as Python has them."""

import re

from . import _core


def snake(name: str) -> str:
    return re.sub("[A-Z]", lambda capital: f"_{capital[0].lower()}", name)


def camel(name: str) -> str:
    return re.sub("_(.)", lambda part: part[1].upper(), name)


# A quoted text is the user's own, and stays as it is.
_QUOTED_OR_CAMEL = re.compile(r'"[^"]*"|\b[a-z]+(?:[A-Z][a-z]+)+\b')
_KEYWORDS = {name for name, _ in _core.settings()} | {"steadyState", "twoPoint", "perRow"}
_KEYWORDS |= {"coversIf", "dropUncovered"}
_NUMBERED = re.compile(r"\b(?:row|column|set)s? \d")


def worded(message: str) -> str:
    """The message with keywords in snake case. If it numbers a row or a column, it says how it counts."""
    message = _QUOTED_OR_CAMEL.sub(lambda word: snake(word[0]) if word[0] in _KEYWORDS else word[0], message)
    return f"{message} (rows and columns are counted from 1 here)" if _NUMBERED.search(message) else message


SETTINGS: dict[str, str] = {snake(name): worded(text) for name, text in _core.settings()}
"""What each keyword of `solve` and `Run` does."""
