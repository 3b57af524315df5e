import itertools
import json
import os
import re
import signal
import subprocess
import threading
from pathlib import Path

import numpy as np
import pytest
from conftest import COMMAND, FIXTURES, ROOT

import coverlab
from coverlab import Instance, Run, solve

ENDLESS = {"algorithm": "textbook", "patience": 10**9, "time_limit": 60}


@pytest.mark.parametrize("algorithm", ["paper", "textbook", "memetic", "greedy", "lagrangian", "exact"])
def test_a_seed_gives_the_command_lines_run(algorithm, tmp_path):
    file = tmp_path / "random.txt"
    subprocess.run([COMMAND, "generate", "random", "--rows", "25", "--columns", "40", "-o", file], check=True)
    words = ["solve", file, "--json", "--algorithm", algorithm, "--seed", "7", "--patience", "5"]
    theirs = json.loads(subprocess.run([COMMAND, *words], capture_output=True, check=True).stdout)
    ours = solve(coverlab.read(file), algorithm=algorithm, seed=7, patience=5)
    assert [column + 1 for column in ours.columns] == theirs["columns"]
    assert (ours.generations, ours.stop_reason) == (theirs["generations"], theirs["stop_reason"])


def test_a_result_says_what_it_is(sample):
    assert repr(solve(sample)) == "Result(cost=5, optimal=True, lower_bound=5, columns=[2, 7])"
    assert re.match(
        r"Result\(cost=\d, covered=\d of 6, optimal=True, upper_bound=", repr(solve(sample, budget=3))
    )
    nothing = solve(sample, algorithm="paper", density=0, population=2, time_limit=0)
    assert repr(nothing) == "Result(no cover found, stop_reason='time limit')"


def test_each_goal_agrees_with_every_subset(sample):
    weights, costs = [5, 1, 4, 2, 3, 6], sample.costs
    subsets = [set(some) for size in range(9) for some in itertools.combinations(range(8), size)]
    rows = [set(row) for row in sample.coverage(range(8))]

    def cost(some):
        return sum(costs[column] for column in some)

    def covered(some):
        return sum(weight for weight, row in zip(weights, rows, strict=True) if row & some)

    twice = [some for some in subsets if all(len(row & some) >= 2 for row in rows)]
    assert solve(sample, times=2).cost == min(map(cost, twice))
    most = [some for some in subsets if covered(some) >= 0.7 * 21]
    assert solve(sample, weights=weights, share=0.7).cost == min(map(cost, most))
    without = [some for some in subsets if covered(some) == 21 and 0 in some and 7 not in some]
    assert solve(sample, require=0, forbid=np.array([7])).cost == min(map(cost, without))
    points = coverlab.tradeoff(sample.with_goal(weights=weights))
    assert (points[-1].covered, points[-1].columns) == (21, [2, 7])
    for point in points:
        best = max(covered(some) for some in subsets if cost(some) <= point.cost)
        assert point.covered == best == solve(sample, weights=weights, budget=point.cost).covered


def test_all_optimal_covers_and_a_start():
    triangle = Instance.from_sets({"a": [1, 2], "b": [2, 3], "c": [1, 3]})
    result = solve(triangle, covers=10)
    assert (result.covers, result.covers_complete) == ([[0, 1], [0, 2], [1, 2]], True)
    assert solve(triangle, algorithm="paper", density=0, time_limit=0, start=["b", "c"]).cost == 2


def test_a_run_steps(sample):
    run = Run(sample, algorithm="textbook", population=6, replacement="steady_state", patience=3)
    assert [status.generation for status in run] == list(range(1, run.status.generation + 1))
    assert (run.status.stop_reason, run.settings["replacement"]) == ("stalled", "steady_state")
    assert (len(run.population()), run.evaluations()) == (6, 6 + 6 * run.status.generation)
    assert [status.best_cost for status in Run(sample, **run.settings)][-1] == run.status.best_cost
    run.offer([2, 7])
    assert run.best().cost == 5


def test_errors_name_their_cause(sample):
    for keywords, error, gist in [
        ({"populaton": 9}, coverlab.SettingsError, "did you mean population"),
        ({"tournament_size": 0}, coverlab.SettingsError, "tournament_size must be a whole number"),
        ({"time_limit": -1}, coverlab.SettingsError, "time_limit"),
        ({"threads": 0}, coverlab.SettingsError, "threads"),
        ({"require": [8]}, coverlab.ColumnsError, "counted from 0, they are 0 to 7"),
        ({"require": [-1]}, coverlab.ColumnsError, "no column -1"),
        ({"require": ["1"]}, coverlab.ColumnsError, "no names"),
        ({"forbid": np.ones(7, bool)}, coverlab.ColumnsError, "an index or a name"),
        ({"start": [2]}, coverlab.ColumnsError, "no cover: they miss row 4$"),
        ({"share": 0.5, "budget": 3}, coverlab.GoalError, "two goals"),
        ({"times": 1.5}, coverlab.GoalError, "whole number"),
        ({"weights": [1, 2], "budget": 3}, coverlab.GoalError, "each of the 6 rows"),
        ({"mutate": 3}, coverlab.SettingsError, "must be a function"),
    ]:
        with pytest.raises(error, match=gist):
            solve(sample, **keywords)
    with pytest.raises(TypeError, match="coverlab.read"):
        solve("problem.txt")


@pytest.mark.parametrize("threads", [1, 2])
def test_another_thread_runs_meanwhile_and_ctrl_c_keeps_the_best(ring, threads):
    # A process that was started in the background ignores the signal.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    has_cover = threading.Event()

    def interrupt():
        has_cover.wait()
        os.kill(os.getpid(), signal.SIGINT)

    thread = threading.Thread(target=interrupt)
    thread.start()
    with pytest.raises(KeyboardInterrupt) as raised:
        solve(ring, threads=threads, progress=lambda status: status.best_cost and has_cover.set(), **ENDLESS)
    thread.join()
    assert raised.value.result.stop_reason == "interrupted" and raised.value.result.columns


def test_progress_goes_to_standard_error(sample, capsys):
    solve(sample, progress=True)
    assert "best 5.0, bound 5.0" in capsys.readouterr().err


def flip(genes, problem, random):
    genes[int(random() * len(genes))] ^= 1
    return genes


def mix(first, second, problem, random):
    return [gene if random() < 0.5 else other for gene, other in zip(first, second, strict=True)]


def test_operators_give_the_run_that_javascript_has(ring):
    for mutate in [
        flip,
        lambda *given: np.array(flip(*given), bool),
        lambda *given: map(float, flip(*given)),
    ]:
        run = Run(ring, seed=1, population=10, mutate=mutate, cross=mix)
        while run.step().generation < 20:
            pass
        assert [column + 1 for column in run.best().columns] == [
            1,
            3,
            7,
            8,
            10,
            13,
            15,
            17,
            19,
            20,
            22,
            24,
            25,
            27,
            30,
        ]


def test_an_operator_gets_the_problem(ring):
    seen = []
    Run(ring, mutate=lambda genes, problem, random: seen.append(problem) or genes).step()
    assert (seen[0].costs[8], seen[0].sets[2], seen[0].covered_by[0]) == (2, (2, 3, 7), (0, 25, 29))


@pytest.mark.parametrize(
    ("mutate", "gist"),
    [
        (lambda genes, *_: genes[1:], "its child has 29 genes, but needs 30"),
        (lambda *_: None, "returned None"),
        (lambda genes, *_: [*genes[1:], 2], "has 2 at index 29"),
        (lambda genes, *_: list(map(str, genes)), "at index 0"),
        (lambda *_: 1 / 0, "ZeroDivisionError: division by zero"),
    ],
)
def test_a_bad_operator_stops_the_run_and_the_best_cover_stays(ring, mutate, gist):
    run = Run(ring, mutate=mutate, density=0.9, seed=1)
    with pytest.raises(coverlab.OperatorError, match=f"^mutate failed: .*{gist}"):
        run.step()
    assert run.step().stop_reason == "failed"
    with pytest.raises(coverlab.OperatorError, match=gist) as raised:
        solve(ring, mutate=mutate, density=0.9, seed=1)
    assert raised.value.result.columns == run.best().columns
    assert isinstance(raised.value.__cause__, ZeroDivisionError) == ("Zero" in gist)


PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
EXAMPLES = [
    code for page in PAGES for code in re.findall(r"^```python\n(.*?)^```", page.read_text(), re.M | re.S)
]


@pytest.mark.parametrize("code", EXAMPLES, ids=range(len(EXAMPLES)))
def test_the_manuals_examples(code, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("problem.txt").write_bytes((FIXTURES / "inputs/orlib.txt").read_bytes())
    Path("towns.csv").write_bytes((FIXTURES / "towns.csv").read_bytes())
    exec(code, {})
    printed, shown = capsys.readouterr().out, re.findall("# prints (.*)", code)
    assert shown and all(text in printed for text in shown), printed


def test_the_packages_own_example():
    import doctest

    assert doctest.testmod(coverlab) == (0, 4)
