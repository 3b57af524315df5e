"""Data from pandas, NumPy and SciPy means what those libraries mean by it."""

import numpy as np
import pandas as pd
import pytest
from scipy import sparse

from coverlab import ColumnsError, GoalError, Instance, ReadError, solve

LABELS = {
    "positions": lambda count: list(range(count)),
    "integers": lambda count: [250 + 10 * at for at in range(count)],
    "strings": lambda count: [f"n{at}" for at in range(count)],
}


@pytest.mark.parametrize("kind", LABELS)
@pytest.mark.parametrize("seed", range(4))
def test_no_order_of_the_frame_or_of_its_series_changes_the_answer(kind, seed):
    random = np.random.default_rng(seed)
    places = pd.DataFrame(random.uniform(0, 9, (12, 2)), index=LABELS[kind](12), columns=["x", "y"])
    people, costs = (pd.Series(random.integers(1, most, 12), index=places.index) for most in (900, 4))
    apart = np.hypot(*(places[axis].to_numpy()[:, None] - places[axis].to_numpy() for axis in "xy"))
    expected = solve(Instance.from_distances(apart, 3, list(costs), weights=list(people), budget=3)).covered

    def shuffled(labelled):
        return labelled.sample(frac=1, random_state=random)

    distances = pd.DataFrame(apart, index=places.index, columns=places.index)
    for mix in (lambda frame: frame, shuffled):
        table, named = mix(mix(distances).T), mix(places.assign(name=[f"town {at}" for at in range(12)]))
        for make in (
            lambda table=table, **goal: Instance.from_distances(table, 3, shuffled(costs), **goal),
            lambda table=table, **goal: Instance.from_matrix(table <= 3, shuffled(costs), **goal),
            lambda mix=mix, **goal: Instance.from_points(mix(places), 3, shuffled(costs), **goal),
            lambda named=named, **goal: Instance.from_points(named, 3, shuffled(costs), **goal),
        ):
            assert solve(make(weights=people.sort_values(), budget=3)).covered == expected
            assert solve(make(), weights=shuffled(people), budget=3).covered == expected


def test_a_label_that_is_missing_or_comes_twice_is_an_error():
    instance = Instance.from_matrix(pd.DataFrame(np.eye(3)))
    with pytest.raises(GoalError, match="weights has nothing for '0'"):
        instance.with_goal(weights=pd.Series([1, 2, 3], index=[1, 2, 3]))
    with pytest.raises(GoalError, match="weights has '1' twice"):
        instance.with_goal(weights=pd.Series([1, 2, 3, 4], index=[1, 0, 2, 1]))


def test_a_series_still_finds_its_rows_once_some_are_left_out():
    instance = Instance.from_matrix(pd.DataFrame([[1, 0], [0, 0], [0, 1]]), drop_uncovered=True)
    assert instance.with_goal(weights=pd.Series([7, 8, 9])).weights == [7, 9]


def test_a_frame_of_points_keeps_its_names_and_its_degrees():
    frame = pd.DataFrame({"name": ["a", "// b", "# c"], "x": [0, 1, 40], "y": [60, 60, 60]})
    assert Instance.from_points(frame, 2).row_names == ["a", "// b", "# c"]
    assert Instance.from_points(frame, 56, lat_lon=True).coverage([0]) == [[0], [0], []]


def test_columns_may_be_a_mask_and_a_position_that_is_also_a_label_warns():
    instance = Instance.from_matrix(pd.DataFrame(np.ones((1, 5)), columns=[4, 3, 250, 1, 0]))
    for mask in ([0, 0, 0, 0, 1], np.arange(5) == 4, pd.Series(np.arange(5) == 0, index=[0, 1, 3, 4, 250])):
        assert instance.restricted(require=mask).required == [4]
    with pytest.warns(UserWarning, match="Give '1' for that one, or '3'") as caught:
        assert instance.restricted(forbid=[3]).forbidden == [3]
    assert caught[0].filename == __file__
    assert instance.restricted(forbid=["3", 2]).forbidden == [1, 2]


def test_the_index_of_named_points_is_a_label_too():
    frame = pd.DataFrame({"name": ["a", "b", "c"], "x": [0, 1, 2], "y": 0}, index=[2, 250, 0])
    instance = Instance.from_points(frame, 5)
    with pytest.warns(UserWarning, match="Give '0' for that one, or '2'"):
        assert instance.restricted(forbid=[2]).forbidden == [2]
    assert instance.restricted(forbid=["2", "b"]).forbidden == [0, 1]
    with pytest.raises(ColumnsError, match="for the one with this label, give '250'"):
        instance.restricted(forbid=[250])


def test_a_frame_is_neither_sets_nor_costs():
    with pytest.raises(ReadError, match="takes no frame"):
        Instance.from_sets(pd.DataFrame({"a": [5, 6]}))
    with pytest.raises(ReadError, match="two sets have the label 'a'"):
        Instance.from_sets(pd.Series([[1], [2]], index=["a", "a"]))
    with pytest.raises(ReadError, match="but is a frame"):
        Instance.from_matrix([[1, 1]], pd.DataFrame([[5, 6]]))


def test_masked_repeated_and_narrow_cells():
    masked = np.ma.array([[1, 1]], mask=[[True, False]])
    repeated = sparse.coo_array(([2, 2, 3], ([0, 0, 0], [0, 0, 1])))
    narrow = np.array([[0.2, 0.1]], dtype=np.float32)
    for instance in (
        Instance.from_matrix(masked),
        Instance.from_distances(masked, 3),
        Instance.from_distances(repeated, 3),
        Instance.from_distances(narrow, 0.1),
    ):
        assert instance.coverage([0, 1]) == [[1]]
    assert Instance.from_matrix([[1, 1]], narrow[0]).costs == [0.2, 0.1]
