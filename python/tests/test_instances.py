import io
import math
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from conftest import FIXTURES
from scipy import sparse

import coverlab
from coverlab import Instance, ReadError, solve

ONES = [[1, 0, 1], [1, 1, 0], [0, 1, 1], [0, 0, 1]]


def rows_of(instance):
    return [sorted(row) for row in instance.coverage(range(instance.columns))]


def test_a_file_is_a_path_bytes_or_open(sample):
    path = FIXTURES / "inputs/orlib.txt"
    for file in [str(path), path.read_bytes(), io.StringIO(path.read_text()), io.BytesIO(path.read_bytes())]:
        assert rows_of(coverlab.read(file)) == rows_of(sample)
    assert (sample.rows, sample.columns, sample.format, sample.guessed) == (6, 8, "orlib", False)
    assert repr(sample).startswith("<Instance 6 × 8: Choose among 8 sets")
    with pytest.raises(FileNotFoundError):
        coverlab.read("no such file")


def test_the_read_options_are_keywords():
    graph = coverlab.read(
        b"4 3\n1 2\n1 3\n1 4\n", layout="vertices edges; edge: from to", graph="vertex_cover"
    )
    assert solve(graph).columns == [0]
    assert coverlab.read(b"2 3\n1,250 7 2\n2 1 2\n2 1 3\n", decimal_mark="comma").costs == [1.25, 7, 2]
    assert coverlab.read(FIXTURES / "example.xlsx", sheet=1, unit_costs=True).costs == [1] * 8
    towns = coverlab.read(FIXTURES / "towns.csv", radius=20, roles={"population": "ignore"})
    assert towns.weights is None
    with pytest.raises(ReadError, match='"sideways" is not a format'):
        coverlab.read(b"A: 1 2\n", format="sideways")


def test_a_question_lists_the_keywords_that_answer_it():
    file = b"2 3\n1,250 7 2\n2 1 2\n2 1 3\n"
    with pytest.raises(ReadError, match="decimal_mark='comma'") as raised:
        coverlab.read(file)
    assert [coverlab.read(file, **choice.options).costs[0] for choice in raised.value.choices] == [1250, 1.25]


def test_a_guess_warns_and_strict_refuses_it():
    file = b"a b c\nb d\nc d e\n"
    with pytest.warns(coverlab.GuessWarning, match="state it with .*layout=") as caught:
        instance = coverlab.read(file)
    assert caught[0].filename == __file__
    assert "guessed=True" in repr(solve(instance))
    assert not coverlab.read(file, layout=instance.layout, strict=True).guessed
    with pytest.raises(ReadError, match="strict refuses a guess"):
        coverlab.read(file, strict=True)


def test_sets_have_names_and_costs_by_name():
    instance = Instance.from_sets({"a": {1, 2}, "b": [2.0, 3], "c": range(3, 4)}, {"c": 1, "b": 3, "a": 1})
    assert (instance.rows, instance.costs, solve(instance).names) == (3, [1, 3, 1], ["a", "c"])
    with pytest.raises(ReadError, match="costs has nothing for 'b'"):
        Instance.from_sets({"a": [1], "b": [2]}, {"a": 1})
    with pytest.raises(ReadError, match="set 1, counted from 0, is 'abc'"):
        Instance.from_sets([[1], "abc"])
    with pytest.raises(ReadError, match="^column 1 has a negative cost$"):
        Instance.from_sets([[1], [2]], [1, -1])


def test_sets_of_strings_give_one_order_in_every_process_and_need_no_other_library():
    program = """import sys, coverlab
sys.modules.update(numpy=None, pandas=None, scipy=None)
coverlab.Instance.from_matrix([[1]]), coverlab.Instance.from_points([(0, 0), (1, 1)], 2)
print(coverlab.Instance.from_sets([set("abcdefgh")]).row_names)"""
    printed = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True)
    assert printed.stdout.strip() == str(list("abcdefgh"))


@pytest.mark.parametrize(
    "make",
    [
        list,
        np.array,
        np.asfortranarray,
        lambda ones: np.array(ones, bool),
        lambda ones: np.array(ones, float),
        sparse.csr_array,
        sparse.csc_matrix,
        lambda ones: sparse.coo_array((np.ravel(ones), np.indices((4, 3)).reshape(2, -1))),
        pd.DataFrame,
        lambda ones: pd.DataFrame(ones).astype({0: bool, 1: "Int64"}),
        lambda ones: pd.DataFrame(ones).astype(pd.SparseDtype(int, 0)),
    ],
)
def test_every_kind_of_matrix_gives_the_same_instance(make):
    instance = Instance.from_matrix(make(ONES), np.array([3, 1, 2]))
    assert rows_of(instance) == [[0, 2], [0, 1], [1, 2], [2]]
    assert (instance.costs, instance.column_names) == ([3, 1, 2], None)


@pytest.mark.parametrize("make", [list, np.array, sparse.csr_array, pd.DataFrame])
def test_a_cell_that_is_no_mark_is_named(make):
    with pytest.raises(ReadError, match="counted from 0, row 1 has 2 in column 0"):
        Instance.from_matrix(make([[1, 0], [2, 1]]))


def test_a_frames_labels_are_names_and_a_series_goes_by_them():
    frame = pd.DataFrame(ONES, index=list("pqrs"), columns=[10, 20, 30])
    weights = pd.Series({"s": 4, "r": 3, "q": 2, "p": 1})
    instance = Instance.from_matrix(frame, pd.Series({30: 2, 10: 3, 20: 1}), weights=weights)
    assert (instance.costs, instance.weights, instance.row_names) == ([3, 1, 2], [1, 2, 3, 4], list("pqrs"))
    assert solve(instance).names == ["20", "30"]
    with pytest.raises(ReadError, match="'index' holds no numbers"):
        Instance.from_matrix(frame.reset_index())


def test_a_row_that_nothing_covers_needs_a_word():
    ones = [[1, 0], [0, 0], [0, 1]]
    with pytest.raises(ReadError, match=r"no column covers row 1,.*drop_uncovered=True"):
        Instance.from_matrix(ones)
    dropped = Instance.from_matrix(ones, row_names="abc", weights=[1, 2, 3], drop_uncovered=True)
    assert (dropped.weights, solve(dropped).left_out) == ([1, 3], ["b"])
    result = solve(Instance.from_matrix(ones, weights=[1, 2, 3], budget=1))
    assert (result.columns, result.covered, result.total) == ([1], 3, 6)
    for wrong, gist in [
        ([[1, 0], [1]], "row 1 has 1 cells"),
        ([], "at least one row"),
        (np.ones(3), "shape"),
    ]:
        with pytest.raises(ReadError, match=gist):
            Instance.from_matrix(wrong)
    with pytest.raises(ReadError, match="3 columns, but 2 costs"):
        Instance.from_matrix(ONES, [1, 2])


@pytest.mark.parametrize("make", [list, np.array, pd.DataFrame])
def test_distances_reach_as_far_as_the_radius_and_the_nearest_comes_first(make):
    instance = Instance.from_distances(make([[0.1 + 0.2, 0, 9], [math.nan, math.inf, 0.3]]), 0.3)
    assert instance.coverage([0, 1, 2]) == [[1, 0], [2]]
    with pytest.raises(ReadError, match="row 0 has -1.* in column 1"):
        Instance.from_distances(make([[1, -1]]), 3)


def test_points_are_pairs_or_labelled_frames():
    line = [(0, 0), (1, 0), (2, 0), (9, 0)]
    for points in [line, np.array(line), pd.DataFrame(line), pd.DataFrame(line, columns=["x", "y"])]:
        assert solve(Instance.from_points(points, 1)).columns == [1, 3]
    sited = Instance.from_points(line, 5, {"far": 1, "near": 2}, sites={"near": (0, 0), "far": (5, 0)})
    assert (sited.costs, solve(sited).names) == ([2, 1], ["far"])
    assert Instance.from_points([(60, 0), (60, 1)], 56, lat_lon=True).coverage([0]) == [[0], [0]]

    towns = pd.read_csv(FIXTURES / "towns.csv")
    from_file = coverlab.read(FIXTURES / "towns.csv", radius=20)
    for frame in [towns, towns.set_index(towns.columns[0])]:
        instance = Instance.from_points(frame, 20)
        assert (rows_of(instance), instance.row_names) == (rows_of(from_file), from_file.row_names)
        assert solve(instance, budget=1).covered == 75000
    assert Instance.from_points(towns, 20, weights=range(10)).total_weight == 45
    assert Instance.from_points(towns.assign(cars=2), 20, weights="cars").total_weight == 20
    with pytest.raises(ReadError, match="at position 7, counted from 0"):
        Instance.from_points(towns.assign(lat=towns.lat.where(towns.index != 7)), 1)
    with pytest.raises(ReadError, match="point 1, counted from 0"):
        Instance.from_points([(0.5, 0), (math.nan, 1)], 1)


def test_san_franciscos_trips(instances):
    trips = pd.read_csv(next((instances / "places").glob("SF_network*")))
    matrix = trips.pivot(index="DestinationName", columns="name", values="distance")
    for distances in [trips, matrix]:
        result = solve(Instance.from_distances(distances, 5000))
        assert (result.cost, result.optimal, result.names[0][:6]) == (8, True, "Store_")
        assert len(Instance.from_distances(distances, 4000, drop_uncovered=True).left_out) == 5
    people = trips.groupby("DestinationName").demand.first()
    by_trips = solve(Instance.from_distances(trips, 4000, budget=4))
    assert by_trips.covered == solve(Instance.from_distances(matrix, 4000, weights=people, budget=4)).covered


def test_a_condition_and_a_joined_table_are_keywords_of_read():
    table, costs = b",A,B\np,0,1\nq,1,0\n", b"site,cost\nB,2\nA,3\n"
    for join in (costs, [costs]):
        instance = coverlab.read(table, covers_if="=0", join=join)
        assert (instance.costs, instance.coverage([0, 1])) == ([3, 2], [[0], [1]])
    with pytest.raises(coverlab.ReadError, match='"C" is no set'):
        coverlab.read(table, covers_if="=0", join=costs + b"C,1\n")
