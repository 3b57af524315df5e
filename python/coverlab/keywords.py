"""The keywords, for type checkers. scripts/python-keywords.py writes this from the crate."""

from typing import TypedDict

from .given import File, Files, Roles


class ReadOptions(TypedDict, total=False):
    format: str | None
    header: bool | None
    line_start: str | None
    labels: bool | None
    transpose: bool | None
    unit_costs: bool | None
    decimal_mark: str | None
    sheet: int | None
    radius: float | None
    drop_uncovered: bool | None
    layout: str | None
    graph: str | None
    covers_if: str | None
    roles: Roles | None
    join: Files | None
    points: Files | None
    sites: File | None


class Settings(TypedDict, total=False):
    algorithm: str | None
    seed: int | None
    covers: int | None
    gap: float | None
    population: int | None
    reproduction: float | None
    crossover: float | None
    mutation: float | None
    penalty: float | str | None
    density: float | None
    stopping: str | None
    patience: int | None
    selection: str | None
    tournament_size: int | None
    variation: str | None
    recombination: str | None
    crossover_rate: float | None
    mutation_rate: float | str | None
    replacement: str | None
    elites: int | None
    penalty_rule: str | None
    one_point: bool | None
    sparse_start: bool | None
    greedy_start: bool | None
    repair: bool | None
    drop_redundant: bool | None
    no_duplicates: bool | None
    fusion: bool | None
    core: bool | None
    local_search: bool | None
    search_steps: int | None
    reprice: bool | None
    graft: bool | None
    swap_search: bool | None
    anneal: bool | None
    symmetry: bool | None
    beam: bool | None
    span: bool | None
    full_pricing: bool | None
    restarts: bool | None
    presolve: bool | None
    prove: bool | None
