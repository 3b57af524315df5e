"""Solves the problem on standard input with a peer: peers.py cft|gls|highs SECONDS."""

import json
import sys
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from time import perf_counter

Columns = list[list[int]]


@dataclass
class Result:
    columns: list[int]
    seconds: float
    found: float
    """The time until it had a cover of this cost."""
    optimal: bool = False


def cheapest(costs: list[float], runs: Iterator[tuple[list[int], float]]) -> Result:
    """For a peer that does not tell when it found its cover: the first of ever longer runs to reach that cost."""
    tried = [(sum(costs[at] for at in chosen), seconds, chosen) for chosen, seconds in runs]
    _, found, chosen = min(tried)
    return Result(chosen, tried[-1][1], found)


def cft(costs: list[float], columns: Columns, limit: float) -> Result:
    from pycft import SetCoverSolver

    def run(time_limit: float) -> tuple[list[int], float]:
        solver = SetCoverSolver()
        for cost, rows in zip(costs, columns):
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
    for cost, rows in zip(costs, columns):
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


def highs(costs: list[float], columns: Columns, limit: float) -> Result:
    import highspy
    import numpy

    model = highspy.HighsLp()
    model.num_col_, model.num_row_ = len(costs), 1 + max(map(max, columns))
    model.col_cost_, model.col_lower_, model.col_upper_ = costs, [0] * len(costs), [1] * len(costs)
    model.row_lower_, model.row_upper_ = [1] * model.num_row_, [highspy.kHighsInf] * model.num_row_
    model.integrality_ = [highspy.HighsVarType.kInteger] * len(costs)
    model.a_matrix_.start_ = numpy.cumsum([0, *map(len, columns)])
    model.a_matrix_.index_ = [row for rows in columns for row in rows]
    model.a_matrix_.value_ = [1] * sum(map(len, columns))
    solver = highspy.Highs()
    for option, value in {"output_flag": False, "threads": 1, "time_limit": limit, "mip_rel_gap": 0.0}.items():
        solver.setOptionValue(option, value)
    solver.passModel(model)
    times: dict[float, float] = {}
    solver.cbMipImprovingSolution.subscribe(
        lambda event: times.setdefault(round(event.data_out.objective_function_value, 4), perf_counter() - start)
    )
    start = perf_counter()
    solver.run()
    seconds = perf_counter() - start
    solution = solver.getSolution()
    chosen = [at for at, value in enumerate(solution.col_value) if value > 0.5] if solution.value_valid else []
    is_proven = solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return Result(chosen, seconds, times[min(times)] if times else seconds, is_proven)


if __name__ == "__main__":
    problem = json.load(sys.stdin)
    solve = {"cft": cft, "gls": gls, "highs": highs}[sys.argv[1]]
    # pycft refuses a column that covers nothing, and HiGHS one that lists a row twice.
    useful = [index for index, rows in enumerate(problem["columns"]) if rows]
    costs = [problem["costs"][index] for index in useful]
    result = solve(costs, [sorted(set(problem["columns"][index])) for index in useful], float(sys.argv[2]))
    result.columns = [useful[index] + 1 for index in result.columns]
    json.dump(asdict(result), sys.stdout)
