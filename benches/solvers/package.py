"""The Python package beside spopt with HiGHS, and beside the command line: package.py INSTANCES."""

import subprocess
import sys
import warnings
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter
from typing import Any

import numpy as np
import pandas as pd
import pulp
from scipy import sparse
from sklearn.metrics.pairwise import haversine_distances
from spopt.locate import LSCP, MCLP

import coverlab

LIMIT = 10
EARTH_KM = 6371.0088
Matrix = tuple[Any, Any]
"""The distances from places to sites, and the places' weights."""


def timed(work: Callable[[], Any]) -> tuple[Any, float]:
    start = perf_counter()
    return work(), perf_counter() - start


def row(*cells: object) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def table(title: str, *headings: str) -> None:
    print(f"\n{title}\n")
    row(*headings)
    row(*["---"] * len(headings))


def of_trips(trips: Any) -> Matrix:
    distances = trips.pivot(index="DestinationName", columns="name", values="distance")
    return distances.to_numpy(), trips.groupby("DestinationName").demand.first().to_numpy()


def of_points(points: Any) -> Matrix:
    return EARTH_KM * haversine_distances(np.radians(points[["lat", "lon"]])), points.population.to_numpy()


def with_spopt(matrix: Matrix, radius: float, budget: int | None) -> str:
    distances, weights = matrix
    if budget is None:
        model = LSCP.from_cost_matrix(distances, radius)
    else:
        model = MCLP.from_cost_matrix(distances, weights, radius, budget)
    model.solve(pulp.HiGHS(msg=False, timeLimit=LIMIT, threads=1, gapRel=0), results=False)
    chosen = [site for site, variable in enumerate(model.fac_vars) if variable.value() > 0.5]
    is_covered = (distances[:, chosen] <= radius).any(axis=1)
    assert budget or is_covered.all()
    proven = ", proven" if model.problem.sol_status == pulp.LpSolutionOptimal else ""
    return f"{weights[is_covered].sum() if budget else len(chosen)}{proven}"


def with_coverlab(instance: coverlab.Instance, budget: int | None) -> str:
    result = coverlab.solve(instance, budget=budget, seed=1, patience=0, time_limit=LIMIT)
    return f"{result.covered if budget else result.cost:.0f}{', proven' if result.optimal else ''}"


def beside_spopt(places: Path) -> None:
    title = f"From a data frame to the answer, with at most {LIMIT} s for each solver"
    table(title, "city", "goal", "Coverlab", "seconds", "spopt", "seconds")
    trips, points = pd.read_csv(next(places.glob("SF_network*"))), pd.read_csv(places / "manhattan.csv")
    for city, frame, radius, sites, make, matrix_of in [
        ("San Francisco", trips, 5000, 4, coverlab.Instance.from_distances, of_trips),
        ("Manhattan", points, 0.3995553, 50, coverlab.Instance.from_points, of_points),
    ]:
        for budget in [None, sites]:
            ours = timed(lambda: with_coverlab(make(frame, radius), budget))
            theirs = timed(lambda: with_spopt(matrix_of(frame), radius, budget))
            goal = f"budget {budget}" if budget else "full cover"
            row(city, goal, ours[0], f"{ours[1]:.3f}", theirs[0], f"{theirs[1]:.3f}")


def beside_the_command() -> None:
    rows, columns, per_row = 20_000, 5_000, 500
    random = np.random.default_rng(1)
    lists = np.sort([random.choice(columns, per_row, replace=False) for _ in range(rows)])
    ones = sparse.csr_array((np.ones(lists.size, bool), lists.ravel(), range(0, lists.size + 1, per_row)))
    table("Ten million ones and `greedy`, best of three", "from", "seconds", "over the command line")
    with TemporaryDirectory() as folder:
        file, counted = Path(folder, "ones.txt"), np.insert(lists + 1, 0, per_row, axis=1)
        np.savetxt(file, counted, "%d", header=f"{rows} {columns}\n{'1 ' * columns}", comments="")
        words = ["dist/coverlab", "solve", str(file), "--algorithm", "greedy"]
        command = min(
            timed(lambda: subprocess.run(words, capture_output=True, check=True))[1] for _ in range(3)
        )
        row("the command line", f"{command:.2f}", "")
        dense = ones.toarray()
        for source, make, given in [
            ("the same file", coverlab.read, file),
            ("SciPy", coverlab.Instance.from_matrix, ones),
            ("NumPy", coverlab.Instance.from_matrix, dense),
            ("pandas", coverlab.Instance.from_matrix, pd.DataFrame(dense)),
        ]:
            seconds = min(timed(lambda: coverlab.solve(make(given), algorithm="greedy"))[1] for _ in range(3))
            row(source, f"{seconds:.2f}", f"{seconds / command:.2f}×")


if __name__ == "__main__":
    warnings.simplefilter("ignore", DeprecationWarning)
    beside_the_command()
    beside_spopt(Path(sys.argv[1], "places"))
