"""Writes python/coverlab/keywords.py from the tables of the installed package. A test keeps it current."""

from pathlib import Path

from coverlab import _core
from coverlab.words import snake

PATH = Path(__file__).parents[1] / "python/coverlab/keywords.py"
HEAD = '''"""The keywords, for type checkers. scripts/python-keywords.py writes this from the crate."""

from typing import TypedDict

from .given import File, Files, Roles
'''


def source() -> str:
    tables = {"ReadOptions": _core.read_options(), "Settings": _core.setting_types()}
    return HEAD + "".join(
        f"\n\nclass {title}(TypedDict, total=False):\n"
        + "".join(f"    {snake(name)}: {kind} | None\n" for name, kind, *_ in table)
        for title, table in tables.items()
    )


if __name__ == "__main__":
    PATH.write_text(source())
