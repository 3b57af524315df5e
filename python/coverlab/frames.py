"""A result as pandas frames, under the caller's own labels."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .instance import Instance


def _index(instance: "Instance", side: int) -> Any:
    import pandas as pd

    return pd.Index(labels) if isinstance(labels := instance._own_labels(side), list | range) else labels


def _weights(instance: "Instance") -> list[float]:
    return instance.weights or [1.0] * instance.rows


def of_columns(instance: "Instance", columns: list[int]) -> Any:
    import pandas as pd

    covers, alone = dict.fromkeys(columns, 0.0), dict.fromkeys(columns, 0.0)
    for weight, covering in zip(_weights(instance), instance.coverage(columns), strict=True):
        for column in covering:
            covers[column] += weight
            alone[column] += weight if len(covering) == 1 else 0
    names, costs = instance.column_names, instance.costs
    fields = {
        "column": columns,
        **({"name": [names[column] for column in columns]} if names else {}),
        "cost": [costs[column] for column in columns],
        "covers": list(covers.values()),
        "covers_alone": list(alone.values()),
    }
    return pd.DataFrame(fields, index=_index(instance, 1).take(columns))


def of_rows(instance: "Instance", columns: list[int]) -> Any:
    import pandas as pd

    index, coverage = _index(instance, 0), instance.coverage(columns)
    labels = dict(zip(columns, _index(instance, 1).take(columns).tolist(), strict=True))
    covered_by = [[labels[column] for column in covering] for covering in coverage]
    distances = instance._reading.distances([covering[0] + 1 if covering else None for covering in coverage])
    fields = {
        "row": range(instance.rows),
        **({"name": instance.row_names} if instance.row_names else {}),
        "weight": _weights(instance),
        "times_covered": list(map(len, coverage)),
        # Beside a None, pandas would turn integer labels into floats.
        "served_by": pd.Series([each[0] if each else None for each in covered_by], dtype=object),
        "covered_by": covered_by,
        "distance": pd.Series(distances, dtype=float),
    }
    return pd.DataFrame(fields).set_axis(index)
