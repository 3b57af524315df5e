"""Solves the problem on standard input with a peer: peers.py cft|gls|highs SECONDS."""

import json
import sys
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from functools import partial
from time import perf_counter
from typing import Any

Columns = list[list[int]]
Goal = dict[str, Any]


@dataclass
class Result:
    columns: list[int]
    seconds: float
    found: float
    """The time until it had a cover of this cost."""
    optimal: bool = False
    bound: float | None = None


def cheapest(costs: list[float], runs: Iterator[tuple[list[int], float]]) -> Result:
    """For a peer that does not time its cover: the first of ever longer runs to reach that cost."""
    tried = [(sum(costs[at] for at in chosen), seconds, chosen) for chosen, seconds in runs]
    _, found, chosen = min(tried)
    return Result(chosen, tried[-1][1], found)


def cft(costs: list[float], columns: Columns, limit: float) -> Result:
    from pycft import SetCoverSolver

    def run(time_limit: float) -> tuple[list[int], float]:
        solver = SetCoverSolver()
        for cost, rows in zip(costs, columns, strict=True):
            solver.add_set(rows, cost=cost)
        start = perf_counter()
        solver.solve(time_limit=time_limit, verbose=0)
        return solver.get_solution(), perf_counter() - start

    def runs() -> Iterator[tuple[list[int], float]]:
        for halvings in range(10, -1, -1):
            time_limit = limit / 2**halvings
            chosen, seconds = run(time_limit)
            yield chosen, seconds
            if seconds < 0.9 * time_limit:
                return

    return cheapest(costs, runs())


def gls(costs: list[float], columns: Columns, limit: float) -> Result:
    """It takes a count of iterations and no time, so the count doubles while the next run should fit."""
    from ortools.set_cover.python import set_cover

    model = set_cover.SetCoverModel()
    for cost, rows in zip(costs, columns, strict=True):
        model.add_empty_subset(cost)
        for row in rows:
            model.add_element_to_last_subset(row)
    model.create_sparse_row_view()

    def runs() -> Iterator[tuple[list[int], float]]:
        for doublings in range(20):
            start = perf_counter()
            state = set_cover.SetCoverInvariant(model)
            set_cover.GreedySolutionGenerator(state).next_solution()
            set_cover.SteepestSearch(state).next_solution()
            search = set_cover.GuidedLocalSearch(state)
            search.set_max_iterations(100 * 2**doublings)
            search.next_solution()
            seconds = perf_counter() - start
            yield [index for index, taken in enumerate(state.is_selected()) if taken], seconds
            if 2 * seconds > limit:
                return

    return cheapest(costs, runs())


def highs(costs: list[float], columns: Columns, limit: float, goal: Goal) -> Result:
    """Under a share or a budget, each row has a variable for being covered, and a last row holds the goal."""
    import highspy
    import numpy

    rows, infinity = goal["rows"], highspy.kHighsInf
    weights = goal.get("weights") or [1] * rows
    entries = [[(row, 1.0) for row in column] for column in columns]
    objective, lower, upper = list(costs), [goal.get("times", 1)] * rows, [infinity] * rows
    if "budget" in goal:
        entries = [[*column, (rows, cost)] for column, cost in zip(entries, costs, strict=True)] + [
            [(row, -1.0)] for row in range(rows)
        ]
        objective = [0] * len(costs) + [-weight for weight in weights]
        lower, upper = [0] * rows + [-infinity], [*upper, goal["budget"]]
    elif "share" in goal:
        entries += [[(row, -1.0), (rows, weight)] for row, weight in enumerate(weights)]
        objective += [0] * rows
        lower, upper = [0] * rows + [goal["share"] * sum(weights)], [*upper, infinity]
    model = highspy.HighsLp()
    model.num_col_, model.num_row_ = len(entries), len(lower)
    model.col_cost_, model.col_lower_, model.col_upper_ = objective, [0] * len(entries), [1] * len(entries)
    model.row_lower_, model.row_upper_ = lower, upper
    is_relaxed = bool(goal.get("relaxed"))
    # A row's variable is whole by itself once the columns are, and saying so or not changes HiGHS's search.
    kinds = highspy.HighsVarType
    of_rows = [kinds.kContinuous if goal.get("fractionalRows") else kinds.kInteger] * (
        len(entries) - len(costs)
    )
    model.integrality_ = [] if is_relaxed else [kinds.kInteger] * len(costs) + of_rows
    model.a_matrix_.start_ = numpy.cumsum([0, *map(len, entries)])
    model.a_matrix_.index_ = [row for column in entries for row, _ in column]
    model.a_matrix_.value_ = [value for column in entries for _, value in column]
    solver = highspy.Highs()
    for option, value in {
        "output_flag": False,
        "threads": 1,
        "time_limit": limit,
        "mip_rel_gap": 0.0,
    }.items():
        solver.setOptionValue(option, value)
    solver.setOptionValue("solver", "ipm" if is_relaxed else "choose")
    solver.passModel(model)
    times: dict[float, float] = {}
    solver.cbMipImprovingSolution.subscribe(
        lambda event: times.setdefault(
            round(event.data_out.objective_function_value, 4), perf_counter() - start
        )
    )
    start = perf_counter()
    solver.run()
    seconds = perf_counter() - start
    solution = solver.getSolution()
    values = solution.col_value[: len(costs)] if solution.value_valid and not is_relaxed else []
    chosen = [at for at, value in enumerate(values) if value > 0.5]
    is_proven = solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    bound = abs(solver.getObjectiveValue() if is_relaxed else solver.getInfo().mip_dual_bound)
    return Result(
        chosen,
        seconds,
        times[min(times)] if times else seconds,
        is_proven,
        bound if bound < infinity else None,
    )


if __name__ == "__main__":
    problem = json.load(sys.stdin)
    solve = {
        "cft": cft,
        "gls": gls,
        "highs": partial(highs, goal={"rows": problem["rows"], **problem.get("goal", {})}),
    }[sys.argv[1]]
    # pycft refuses a column that covers nothing, and HiGHS one that lists a row twice.
    useful = [index for index, rows in enumerate(problem["columns"]) if rows]
    costs = [problem["costs"][index] for index in useful]
    result = solve(costs, [sorted(set(problem["columns"][index])) for index in useful], float(sys.argv[2]))
    result.columns = [useful[index] + 1 for index in result.columns]
    json.dump(asdict(result), sys.stdout)
