"""The Two-Particle Self-Consistent theory (TPSC, TPSC+) and RPA for the Hubbard model.

>>> import tpsc
>>> table = tpsc.solve(U=4, T=[1, 0.5, 0.25])
>>> table[["T", "Usp", "xi"]]

`solve`, `tc`, `run` and `load` give pandas tables, and `fields`, `spectra` and `load_fields` give xarray datasets.
`unnest` makes a table of a nested column, such as ``probes``.
Keywords are the keys of a spec, which ``tpsc solve --help`` lists. The `tpsc` program does all the computing.
"""
import importlib.metadata
import subprocess

import tpsc_program

from ._calls import fields, load, load_fields, run, solve, spectra, tc
from ._faults import PhysicsWarning, SolverError, SolverWarning, SpecError
from ._tables import unnest

__all__ = [
    "solve", "tc", "run", "load", "fields", "spectra", "load_fields", "unnest",
    "SpecError", "SolverError", "PhysicsWarning", "SolverWarning",
]


def __getattr__(name: str) -> str:
    """``__version__`` is that of the installed distribution; in a clone, that of the program."""
    if name != "__version__":
        raise AttributeError(f"module 'tpsc' has no attribute {name!r}")
    try:
        return importlib.metadata.version("tpsc-solver")
    except importlib.metadata.PackageNotFoundError:
        return subprocess.check_output([tpsc_program.path(), "--version"], text=True).strip().split("+")[0]
