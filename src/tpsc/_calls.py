"""The package's functions. Each runs one of the program's commands, and reads its JSON."""
from __future__ import annotations

import contextlib
import json
import os
import tempfile
from typing import Any

import pandas as pd
import xarray as xr

from . import _child, _datasets
from ._faults import PhysicsWarning, SolverError, SolverWarning, SpecError, warn_once
from ._keywords import PathLike, Spec, arguments, full_path, is_given, path_word
from ._progress import Progress
from ._tables import Results, Row, table

# The program's exit codes.
BAD_INPUT, OUT_OF_TIME = 2, 3


def solve(spec: Spec = None, /, *, progress: bool | None = None, **keys: Any) -> pd.DataFrame:
    """Solves every combination of the given values, and stores nothing.

    >>> tpsc.solve(U=4, T=np.geomspace(1, 0.1, 20), nk=[16, "inf"])

    Parameters
    ----------
    spec
        A spec file, a dict or a pandas series, which the keywords override.
    progress
        Whether a long call shows a bar. By default it does in a terminal and in a notebook.
    **keys
        The spec's keys, such as ``method``, ``lattice``, ``U``, ``n``, ``T`` and ``nk``, and the command's other flags,
        such as ``workers`` and ``max_memory``; ``tpsc solve --help`` lists them all. A value is a number, a text, a
        path, or a list, tuple or array of them. ``hoppings`` may be a dict from R to a matrix. None and NaN stand
        for the default, and the masked values of an array are left out.

    Returns
    -------
    One row for each point, with the columns of ``tpsc solve --format json``. Look at ``status`` and ``warnings``.

    Raises
    ------
    SpecError
        A keyword or its value is refused.
    SolverError
        The program ended without results.
    """
    return table(_call(["solve", *arguments(spec, keys)], progress))


def tc(spec: Spec = None, /, *, progress: bool | None = None, **keys: Any) -> pd.DataFrame:
    """Finds the ordering temperature ``Tc`` of each point. The arguments are those of `solve`, without ``T``.

    >>> tpsc.tc(lattice="cubic", U=[4, 6])

    With ``out=folder`` the points are stored, and the same call resumes, as with `run`.
    """
    return table(_call(["tc", *arguments(spec, keys)], progress, is_sweep=is_given(keys.get("out"))))


def run(folder: PathLike, spec: Spec = None, /, *, progress: bool | None = None, **keys: Any) -> pd.DataFrame:
    """Solves the points that the folder lacks, stores each, and returns all of the spec's. The rest is as in `solve`.

    >>> tpsc.run("sweeps/scan", U=4, T="log:0.1:1:50")

    Interrupt it at any moment: the same call goes on from there, and so does ``run(folder)`` alone. The flags of
    ``tpsc run`` are keywords too, such as ``max_time="12h"``, ``no_report=True`` and ``fields=True``.
    """
    words = arguments(spec, keys)
    command = ["run", *words, f"--out={path_word(folder)}"] if words else ["resume", path_word(folder)]
    return table(_call(command, progress, is_sweep=True))


def load(folder: PathLike) -> pd.DataFrame:
    """Every point that a sweep has stored, also while it runs. Points of its earlier specs come last."""
    return table(_call(["export", path_word(folder)], progress=False))


def fields(spec: Spec = None, /, *, progress: bool | None = None, **keys: Any) -> xr.Dataset:
    """The arrays of one point over the zone and the Matsubara frequencies. The arguments are those of `solve`.

    >>> point = tpsc.fields(U=4, T=0.25, nk=32)
    >>> point["chi_sp"].sel(nu=0).plot()

    The attributes hold the point's parameters and results. A point that is not ``ok`` raises SolverError.
    """
    with tempfile.TemporaryDirectory(prefix="tpsc-") as folder:
        file = os.path.join(folder, "point.h5")
        try:
            (row,) = _call(["solve", *arguments(spec, {**keys, "fields": path_word(file)})], progress).rows
        except SpecError as fault:
            if path_word(file) not in str(fault):
                raise
            raise SpecError("fields takes one point. Call it for each, or use run with fields=True.") from None
        if not os.path.exists(file):
            raise _no_arrays(row)
        return _datasets.arrays(file)


def load_fields(folder: PathLike, id: str) -> xr.Dataset:
    """The arrays that a sweep stored for the point with this ``id``, as `fields` gives them.

    >>> table = tpsc.run("sweeps/maps", U=4, T=[0.5, 0.25], nk=32, fields=True)
    >>> point = tpsc.load_fields("sweeps/maps", table["id"][0])
    """
    file = os.path.join(full_path(folder), "fields", f"{id}.h5")
    if not os.path.isfile(file):
        raise SpecError(f"{file} does not exist. Only the ok points of a sweep with fields or spectra have arrays.")
    try:
        return _datasets.arrays(file)
    except SolverError as fault:
        raise SolverError(f"{fault} To compute the point again, delete the file and call run.") from None


def spectra(spec: Spec = None, /, *, progress: bool | None = None, **keys: Any) -> xr.Dataset:
    """The density of states, and the curves at each of ``probes``, over the real frequency ``omega``.

    >>> curves = tpsc.spectra(U=4, T=0.2, spectra=np.linspace(-4, 4, 201), probes=[[1, 0]])
    >>> curves["A"].isel(probe=0).plot()

    The arguments are those of `solve`. Without a spec, ``spectra`` defaults to a window that shows the bands. The
    attributes hold the point's parameters and results. Several points lie along a further axis, ``point``.
    """
    if spec is None and not is_given(keys.get("spectra")):
        keys["spectra"] = True
    rows = _call(["solve", *arguments(spec, keys)], progress).rows
    if not any(row.get("spectra") for row in rows):
        if rows[0]["status"] == "ok":
            raise SpecError("The spec asks for no spectra; give spectra=True, or the frequencies.")
        raise _no_arrays(rows[0])
    return _datasets.curves(rows)


def _no_arrays(row: Row) -> SolverError:
    return SolverError(f"The point has no arrays. Its status is {row['status']}: {row['message']}")


def _call(command: list[str], progress: bool | None, is_sweep: bool = False) -> Results:
    """The rows that a command prints. Its errors and notes become exceptions and warnings at the user's call."""
    ask = _child.ask_new_child if is_sweep else _child.ask_kept_child
    with contextlib.closing(Progress(progress)) as bar:
        reply = ask([*command, "--format=json"], bar.update)
    errors = [line.removeprefix("error: ") for line in reply.messages if line.startswith("error: ")]
    notes = [line.removeprefix("note: ") for line in reply.messages if line.startswith("note: ")]
    try:
        # JSON writes the number 4.0 as 4.
        document = json.loads(reply.output, parse_int=float)
    except ValueError:
        fault = SpecError if reply.exit_code == BAD_INPUT else SolverError
        raise fault("\n".join(errors or reply.messages) or f"The program printed no results for {command}.") from None
    # A dry run prints its forecast in place of points.
    rows: list[Row] = document.get("points", [document])
    for row in rows:
        if isinstance(row.get("nk"), float):
            row["nk"] = int(row["nk"])
    if reply.exit_code == OUT_OF_TIME:
        errors.append("The sweep stopped at its time limit, and the table is incomplete. The same call goes on.")
    for message in notes + errors:
        warn_once(message, SolverWarning, stacklevel=3)
    # The text names no point, so that a loop shows it once.
    for name in dict.fromkeys(name for row in rows for name in row.get("warnings") or ()):
        message = f"{name}: the column 'warnings' says at which points, and docs/results.md what it means."
        warn_once(message, PhysicsWarning, stacklevel=3)
    return Results(rows, reply.object_columns)
