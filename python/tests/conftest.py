import os
from pathlib import Path

import pytest

import coverlab

ROOT = Path(__file__).parents[2]
FIXTURES = ROOT / "tests/fixtures"
COMMAND = ROOT / os.environ.get("CARGO_TARGET_DIR", "target") / "debug/coverlab"


@pytest.fixture
def instances():
    folder = ROOT / os.environ.get("COVERLAB_INSTANCES", "../shared/instances")
    if not folder.is_dir():
        assert "COVERLAB_NO_SKIPS" not in os.environ, f"no public instances in {folder}"
        pytest.skip(f"no public instances in {folder}")
    return folder


@pytest.fixture
def sample():
    """Its optimum is 5, by columns 2 and 7."""
    return coverlab.read(FIXTURES / "inputs/orlib.txt")


@pytest.fixture
def ring():
    sets = [[at, (at + 1) % 30, (at + 5) % 30] for at in range(30)]
    return coverlab.Instance.from_sets(sets, [1 + at % 7 for at in range(30)])
