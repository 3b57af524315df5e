"""The crate's names, as Python has them."""

import re

from . import _core


def snake(name: str) -> str:
    return re.sub("[A-Z]", lambda capital: f"_{capital[0].lower()}", name)


def camel(name: str) -> str:
    return re.sub("_(.)", lambda part: part[1].upper(), name)


SETTINGS: dict[str, str] = {snake(name): text for name, text in _core.settings()}
"""What each keyword of `solve` and `Run` does."""
