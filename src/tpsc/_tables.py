"""Turns the program's rows into pandas tables. The columns' names and kinds come from the program."""
from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ._faults import SpecError
from ._mesh import MeshText, is_mixed

Row = dict[str, Any]


@dataclass(frozen=True)
class Results:
    """The rows that a command printed, and the names of the columns that hold texts or lists where they apply."""

    rows: list[Row]
    object_columns: Collection[str]


def table(results: Results) -> pd.DataFrame:
    """One row for each point. A number that does not apply is NaN, and a list or a dict stays in its cell."""
    columns = {}
    for name in results.rows[0] if results.rows else ():
        cells = [row[name] for row in results.rows]
        if name == "nk" and is_mixed(cells):
            cells = [MeshText(cell) if isinstance(cell, str) else cell for cell in cells]
        columns[name] = column(cells, name in results.object_columns)
    return pd.DataFrame(columns, copy=False)


def column(cells: list[Any], holds_objects: bool = False) -> Any:
    """Numbers as an array, and anything else as it is."""
    if all(cell is None for cell in cells) and holds_objects:
        return cells
    if all(cell is None or isinstance(cell, float) for cell in cells):
        return np.array(cells, float)
    return np.array(cells) if all(isinstance(cell, int) for cell in cells) else cells


def unnest(points: pd.DataFrame, name: str, /) -> pd.DataFrame:
    """A table with a row for each set of values in the column ``name``, such as ``probes`` or ``correlators``.

    >>> table = tpsc.solve(U=4, T=[0.5, 0.25], probes=[[1, 0], [0.5, 0.5]])
    >>> tpsc.unnest(table, "probes")[["T", "k", "A0"]]

    Each row keeps its point's index and other columns. The set's own values follow, after ``item``, which is its place
    in the cell from 0. Where a name occurs in both, the point's column gets ``point_`` in front. A point that has no
    such values has no row.
    """
    if name not in points:
        raise SpecError(f"The table has no column {name!r}.")
    cells = [[cell] if isinstance(cell, Mapping) else cell if isinstance(cell, list) else [] for cell in points[name]]
    sets = [one for cell in cells for one in cell]
    if not all(isinstance(one, Mapping) for one in sets) or points[name].notna().sum() > sum(
            isinstance(cell, (Mapping, list)) for cell in points[name]):
        raise SpecError(f"The column {name!r} does not hold sets of named values, as probes and orbitals do.")
    inner = {"item": np.array([place for cell in cells for place in range(len(cell))], int)}
    for key in dict.fromkeys(key for one in sets for key in one):
        inner[key] = column([one.get(key) for one in sets])
    outer = points.drop(columns=name).iloc[np.repeat(np.arange(len(points)), [len(cell) for cell in cells])]
    outer = outer.rename(columns={key: f"point_{key}" for key in inner})
    return pd.concat([outer.reset_index(drop=True), pd.DataFrame(inner)], axis=1).set_index(outer.index)
