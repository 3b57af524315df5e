"""Messages count and spell as Python does, and leave the user's own words alone."""

from typing import Any

import pandas as pd
import pytest

import coverlab
from coverlab import ColumnsError, GoalError, Instance, ReadError, SettingsError

DISTANCES = pd.DataFrame([[3, 18], [11, 50]], index=["the file", "row 3"], columns=["dropUncovered", "B"])


def test_a_place_out_of_reach_can_be_left_out_or_kept() -> None:
    with pytest.raises(ReadError) as raised:
        Instance.from_distances(DISTANCES, 5)
    assert str(raised.value) == (
        'no site covers place 1 ("row 3"), so 1 of 2 places cannot be covered; drop_uncovered=True leaves '
        "such places out, and a goal such as budget=5 or share=0.9 keeps them, if it is given when the "
        "instance is read or made"
    )
    assert Instance.from_distances(DISTANCES, 5, budget=5).rows == 2
    dropped = Instance.from_distances(DISTANCES, 5, drop_uncovered=True)
    assert dropped.warnings == ['left out 1 place that nothing covers: place 1 ("row 3")']


def test_an_instance_speaks_of_its_sites_by_their_own_names() -> None:
    instance = Instance.from_distances(DISTANCES, 20)
    assert "2 sites (dropUncovered, B) to cover 2 places (the file, row 3)" in instance.summary
    with pytest.raises(ColumnsError, match=r'only forbidden sites cover place 1 \("row 3"\)$'):
        instance.restricted(forbid=["dropUncovered"])
    with pytest.raises(ColumnsError, match=r"the sites are no cover: they miss place 1 "):
        coverlab.Run(instance).offer(["B"])
    with pytest.raises(GoalError, match="too few for place 1 "):
        instance.with_goal(times=2)


def test_presolve_counts_from_0() -> None:
    run = coverlab.Run(Instance.from_matrix([[1, 0], [1, 1]]), algorithm="exact")
    while not run.step().done:
        pass
    assert run.reasons()[0] == "only column 0 covers row 0"


def test_a_frame_has_positions_and_a_file_has_lines() -> None:
    points = pd.DataFrame({"x": [0, 1], "y": [0, 1], "cost": [1, "the file"]})
    with pytest.raises(ReadError, match=r'^at position 1, counted from 0: found "the file", but'):
        Instance.from_points(points, 5)
    with pytest.raises(ReadError, match=r"^the frame holds points"):
        Instance.from_points(points[:1])
    with pytest.raises(ReadError, match=r"^line 3: site 1 has a negative cost"):
        coverlab.read(b"name,x,y,cost\na,0,0,1\nb,1,1,-2\n", radius=5)


@pytest.mark.parametrize(
    ("options", "start"),
    [({"covers_if": "coversIf"}, 'covers_if is "coversIf", but'), ({"line_start": "?"}, "line_start: ")],
)
def test_an_option_goes_by_its_keyword(options: Any, start: str) -> None:
    with pytest.raises(ReadError, match=f"^{start}"):
        coverlab.read(b",A\np,1\n", **options)


def test_so_does_a_setting() -> None:
    with pytest.raises(SettingsError, match='penalty_rule must be one of flat, per_row, but is "per_site"'):
        coverlab.solve(Instance.from_sets([[1]]), penalty_rule="per_site")
    assert coverlab.SETTINGS["replacement"].endswith("steady_state.")
