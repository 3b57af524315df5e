"""What a notebook expects: labels, frames, pickles, threads, types and limits."""

import copy
import dataclasses
import inspect
import json
import pickle
import runpy
import subprocess
import sys
import threading
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from conftest import COMMAND, FIXTURES, ROOT
from scipy import sparse

import coverlab
from coverlab import Instance, ReadError, Run, solve

TOWNS = pd.DataFrame(
    {"name": ["a", "b", "c", "d"], "x": [0.0, 1, 2, 9], "y": 0.0, "population": [10, 20, 30, 5]},
    index=[40, 30, 20, 10],
)
TRIPS = pd.DataFrame({"site": [7, 7, 250, 250], "place": [1, 2, 2, 3], "distance": [0.5, 4, 1.5, 9]})


def test_labels_are_the_callers_own():
    assert TOWNS.loc[solve(Instance.from_points(TOWNS, 1)).labels].name.tolist() == ["b", "d"]
    pairs = pd.MultiIndex.from_tuples([("n", 1), ("n", 2)])
    for instance, labels in [
        (Instance.from_matrix(pd.DataFrame([[0, 1]], columns=pairs)), [("n", 2)]),
        (Instance.from_matrix([[0, 1]], column_names=[5, 6]), [6]),
        (Instance.from_matrix([[0, 1]]), [1]),
        (Instance.from_sets({(0, 0): [1], (0, 1): [1, 2]}), [(0, 1)]),
        (Instance.from_sets(pd.Series([[1], [1, 2]], index=[9, 8])), [8]),
        (Instance.from_distances(TRIPS, 2, drop_uncovered=True), [7, 250]),
        (coverlab.read(b"A: 1\nB: 1 2\n", layout="column: name items"), ["B"]),
    ]:
        assert solve(instance).labels == labels
    result = solve(Instance.from_points(TOWNS.set_axis([0, 0, 1, 2]), 1))
    with pytest.warns(UserWarning, match="shares its label"):
        assert result.labels == [0, 2]


def test_sites_and_places_in_one_frame_keep_their_own_labels():
    frame = TOWNS.assign(kind=["customer", "site", "customer", "customer"])
    result = solve(Instance.from_points(frame, 1, drop_uncovered=True))
    assert (result.labels, result.assignments().index.tolist()) == ([30], [40, 20])


def test_a_result_as_frames():
    result = solve(Instance.from_points(TOWNS, 1), budget=2, require=["b", "20"])
    assert result.to_frame().to_dict("index") == {
        30: {"column": 1, "name": "b", "cost": 1, "covers": 60, "covers_alone": 10},
        20: {"column": 2, "name": "c", "cost": 1, "covers": 50, "covers_alone": 0},
    }
    rows = result.assignments()
    assert (rows.index.tolist(), rows.served_by.tolist()) == ([40, 30, 20, 10], [30, 30, 20, None])
    assert rows.covered_by.tolist() == [[30], [30, 20], [20, 30], []]
    assert rows.distance.fillna(-1).tolist() == [1, 0, 0, -1]
    assert rows.weight[rows.times_covered > 0].sum() == result.covered


def test_the_weights_of_elements_go_by_the_elements():
    people = pd.Series([5, 1, 100], index=[3, 2, 1])
    result = solve(Instance.from_sets([[1], [2, 3]], weights=people, budget=1))
    assert (result.covered, result.assignments().index.tolist()) == (100, [1, 2, 3])


def test_a_result_has_the_fields_of_the_commands_json():
    file = FIXTURES / "towns.csv"
    flags = ["--radius", "20", "--budget", "2", "--forbid", "1", "--seed", "1", "--json"]
    printed = json.loads(subprocess.run([COMMAND, "solve", file, *flags], capture_output=True).stdout)
    result = solve(coverlab.read(file, radius=20), budget=2, forbid=0, seed=1)
    fields = json.loads(json.dumps(dataclasses.asdict(result)))
    assert fields.keys() == printed.keys() | {"guessed"}
    assert (fields["columns"], fields["forbidden"]) == ([at - 1 for at in printed["columns"]], [0])
    for name in printed.keys() - {"columns", "forbidden", "seconds", "summary", "instance"}:
        assert fields[name] == printed[name]
    assert fields["instance"].keys() == printed["instance"].keys()


def each_kind():
    sets = {"a": {"x", "y"}, "b": ["z", "y"], "c": ["z"]}
    yield Instance.from_sets(sets, {"a": 1, "b": 3, "c": 1})
    sets["c"].clear()
    yield Instance.from_sets([[2, 1], [3]]).with_goal(budget=1)
    yield Instance.from_matrix(sparse.csr_array(np.eye(3))).restricted(require=0)
    yield Instance.from_matrix(pd.DataFrame([[1, 0], [0, 0]], index=[7, 8]), drop_uncovered=True)
    yield Instance.from_points(TOWNS, 1, share=0.5)
    yield Instance.from_distances(TRIPS, 2, budget=1)
    yield coverlab.read(FIXTURES / "towns.csv", radius=20).restricted(forbid="Belgate")


def test_instances_and_results_pickle_and_copy():
    for instance in each_kind():
        result = solve(instance, seed=1)
        for again in (lambda at: pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(at)))), copy.deepcopy):
            other = solve(again(copy.copy(instance)), seed=1)
            assert vars(other) | {"seconds": 0} == vars(result) | {"seconds": 0}
            assert again(result) == result
            for same in (other, again(result)):
                pd.testing.assert_frame_equal(same.assignments(), result.assignments())


def test_a_process_pool_solves_instances():
    instances = list(each_kind())
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        results = list(pool.map(solve, instances))
    assert [(at.cost, at.covered) for at in results] == [
        (at.cost, at.covered) for at in map(solve, instances)
    ]


def test_another_thread_waits_for_the_step_in_hand(ring):
    is_stepping, asked = threading.Event(), []

    def mutate(genes, problem, random):
        if not is_stepping.is_set():
            is_stepping.set()
            with pytest.raises(RuntimeError, match="inside its own step"):
                run.best()
            # The other thread asks meanwhile, and cannot have its answer yet.
            asker.join(0.05)
            asked.append("stepped")
        return genes

    run = Run(ring, mutate=mutate, seed=1)
    asker = threading.Thread(target=lambda: is_stepping.wait() and asked.append(run.best()))
    asker.start()
    while not is_stepping.is_set():
        run.step()
    asker.join()
    assert (asked[0], type(asked[1])) == ("stepped", coverlab.Cover)


def test_the_keywords_are_the_crates_and_a_type_checker_knows_them(tmp_path):
    script = runpy.run_path(ROOT / "scripts/python-keywords.py")
    assert script["PATH"].read_text() == script["source"](), "run scripts/python-keywords.py"
    assert "covers_if" in inspect.signature(coverlab.read).parameters
    (tmp_path / "notebook.py").write_text("""import coverlab
instance = coverlab.read("a", covers_if="=0", budget=2)
coverlab.solve(instance, budget=2, local_search=False, mutation_rate="auto")
coverlab.solve(instance, budgte=2)
coverlab.Instance.from_matrix([[1]], budgte=2)
coverlab.Instance.from_points([], budgte=2)
coverlab.Run(instance, sead=2)
coverlab.read("a", raduis=2)
""")
    check = [sys.executable, "-m", "mypy", "--config-file", "pyproject.toml", tmp_path / "notebook.py"]
    printed = subprocess.run(check, cwd=ROOT, capture_output=True, text=True).stdout
    assert [line.split(":")[1] for line in printed.splitlines() if ": error:" in line] == list("45678")


def test_limits_are_checked_before_memory_is_taken():
    program = """import resource, numpy as np, coverlab
resource.setrlimit(resource.RLIMIT_DATA, (700_000_000,) * 2)
for make, data in [
    (coverlab.Instance.from_sets, [range(8000)] * 20000),
    (coverlab.Instance.from_matrix, np.broadcast_to(True, (12000, 12000))),
    (lambda data: coverlab.Instance.from_distances(data, 1), np.broadcast_to(0.5, (12000, 12000))),
]:
    try:
        make(data)
    except coverlab.ReadError as error:
        print(error)"""
    printed = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True)
    assert printed.stdout.count("ones is past the size limit") == 3


@pytest.mark.parametrize("shape", [(700, 401), (3, 300_001), (300_001, 9)])
def test_a_matrix_of_several_strips_has_its_ones_in_place(shape):
    ones = np.random.default_rng(1).random(shape) < 0.01
    expected = [column.nonzero()[0].tolist() for column in ones.T] if shape[1] < 999 else None
    for make in (np.ascontiguousarray, np.asfortranarray, pd.DataFrame):
        sets = Instance.from_matrix(make(ones), budget=1)._reading.sets()
        assert sum(map(len, sets)) == ones.sum()
        assert expected is None or sets == expected


def shapes(kind, crs):
    """What Coverlab uses of a GeoDataFrame."""

    class Shapes(pd.DataFrame):
        geometry = SimpleNamespace(geom_type=[kind], x=pd.Series([1.5]), y=pd.Series([2.5]))

    Shapes.crs = SimpleNamespace(name=crs, is_geographic=crs == "WGS 84")
    return Shapes({"name": ["a"]})


def test_polygons_and_mixed_coordinate_systems_are_named():
    assert "km" in Instance.from_points(shapes("Point", "WGS 84"), 1).summary
    with pytest.raises(ReadError, match="type Polygon; give points"):
        Instance.from_points(shapes("Polygon", "WGS 84"), 1)
    with pytest.raises(ReadError, match="points are in .*WGS 84.* and the sites in .*UTM"):
        Instance.from_points(shapes("Point", "WGS 84"), 1, sites=shapes("Point", "UTM"))


def test_a_frames_cells_are_never_comments_totals_or_delimiters():
    names = ["# a", "Total", 'b,"c"', "d;e", "--", "// f"]
    trips = pd.DataFrame({"site": names, "place": names[::-1], "distance": 1.5})
    assert Instance.from_distances(trips, 2).column_names == names
    points = pd.DataFrame({"name": names, "x": [1.234, 2, 3, 4, 5, 1e21], "y": 0, "tags": [[]] * 6})
    assert Instance.from_points(points, 1).row_names == names
