"""Solves the problem on standard input with a peer: peers.py cft|gls SECONDS."""

import json
import sys
from time import perf_counter

Columns = list[list[int]]


def cft(costs: list[float], columns: Columns, limit: float) -> tuple[list[int], float]:
    from pycft import SetCoverSolver

    solver = SetCoverSolver()
    for cost, rows in zip(costs, columns):
        solver.add_set(rows, cost=cost)
    start = perf_counter()
    solver.solve(time_limit=limit, verbose=0)
    return solver.get_solution(), perf_counter() - start


def gls(costs: list[float], columns: Columns, limit: float) -> tuple[list[int], float]:
    """It takes a count of iterations and no time, so the count doubles while the next run should fit."""
    from ortools.set_cover.python import set_cover

    model = set_cover.SetCoverModel()
    for cost, rows in zip(costs, columns):
        model.add_empty_subset(cost)
        for row in rows:
            model.add_element_to_last_subset(row)
    model.create_sparse_row_view()
    iterations = 100
    while True:
        start = perf_counter()
        state = set_cover.SetCoverInvariant(model)
        set_cover.GreedySolutionGenerator(state).next_solution()
        set_cover.SteepestSearch(state).next_solution()
        search = set_cover.GuidedLocalSearch(state)
        search.set_max_iterations(iterations)
        search.next_solution()
        seconds = perf_counter() - start
        if 2 * seconds > limit or iterations > 10**8:
            return [index for index, taken in enumerate(state.is_selected()) if taken], seconds
        iterations *= 2


if __name__ == "__main__":
    problem = json.load(sys.stdin)
    solve = {"cft": cft, "gls": gls}[sys.argv[1]]
    # pycft refuses a column that covers nothing.
    useful = [index for index, rows in enumerate(problem["columns"]) if rows]
    costs, columns = ([problem[key][index] for index in useful] for key in ("costs", "columns"))
    chosen, seconds = solve(costs, columns, float(sys.argv[2]))
    json.dump({"columns": [useful[index] + 1 for index in chosen], "seconds": seconds}, sys.stdout)
