"""Keywords that the crate declares: checking them, and showing them in a notebook."""

import inspect
import os
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, TypeVar

from . import _core, given
from .errors import ReadError
from .given import File
from .words import snake

Function = TypeVar("Function", bound=Callable[..., Any])
Request = tuple[list[tuple[str, Any]], given.Goal | None]

_OPTIONS = {snake(name): (name, kind) for name, kind, _ in _core.read_options()}
READ_HELP = "".join(f"\n    {snake(name)}: {text}" for name, _, text in _core.read_options())


def request(options: Mapping[str, Any], goal: given.Goal | None = None) -> Request:
    """The options as the crate takes them: files as bytes, and each of several values by itself."""
    if unknown := options.keys() - _OPTIONS.keys():
        raise TypeError(f"read() got an unexpected keyword argument {min(unknown)!r}")
    chosen = [(name, kind, options.get(keyword)) for keyword, (name, kind) in _OPTIONS.items()]
    return [(name, one) for name, kind, value in chosen for one in _values(name, kind, value)], goal


def _values(name: str, kind: str, value: Any) -> list[Any]:
    if value is None:
        return []
    if kind == "Roles":
        return [(str(label), str(role)) for label, role in dict(value).items()]
    if kind in ("File", "Files"):
        is_one = kind == "File" or isinstance(value, str | bytes | os.PathLike) or hasattr(value, "read")
        return [bytes_of(file) for file in ([value] if is_one else value)]
    if kind == "float":
        return [given.radius(value)]
    if not isinstance(value, str) and not hasattr(value, "__float__"):
        raise ReadError(f"{snake(name)} cannot be {value!r:.40}")
    return [value]


def bytes_of(file: File) -> bytes:
    if isinstance(file, str | os.PathLike):
        _core.check_bytes(os.path.getsize(file))
        return Path(file).read_bytes()
    content = file.read() if hasattr(file, "read") else file
    return content.encode() if isinstance(content, str) else bytes(memoryview(content))


def spelt_out(keywords: type) -> Callable[[Function], Function]:
    """Puts these keywords in place of the function's `**`, so that a notebook completes them."""

    def spell(function: Function) -> Function:
        signature = inspect.signature(function)
        *own, rest = signature.parameters.values()
        more = [
            rest.replace(name=name, kind=rest.KEYWORD_ONLY, default=None, annotation=kind)
            for name, kind in keywords.__annotations__.items()
        ]
        vars(function)["__signature__"] = signature.replace(parameters=[*own, *more])
        return function

    return spell
