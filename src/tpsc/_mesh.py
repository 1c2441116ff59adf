"""The texts of the column ``nk``, where it also holds numbers."""
from __future__ import annotations

import math
import numbers
from typing import Any


class MeshText(str):
    """A mesh such as "inf" or "24x24x4", which can be sorted together with numbers. "8" also equals the number 8."""

    def __eq__(self, other: object) -> bool:
        return self.isdigit() and int(self) == other if isinstance(other, numbers.Real) else str.__eq__(self, other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(int(self)) if self.isdigit() else str.__hash__(self)

    def __lt__(self, other: Any) -> bool:
        return _rank(self) < _rank(other)

    def __le__(self, other: Any) -> bool:
        return _rank(self) <= _rank(other)

    def __gt__(self, other: Any) -> bool:
        return _rank(self) > _rank(other)

    def __ge__(self, other: Any) -> bool:
        return _rank(self) >= _rank(other)

    def __reduce__(self) -> tuple[Any, ...]:
        # A pickled table must open without this package.
        return (int if self.isdigit() else str), (str.__str__(self),)


def _rank(mesh: Any) -> tuple[bool, list[float]]:
    """Numbers come before texts, as they do where pandas sorts by several columns, and then the sides decide."""
    try:
        return not str(mesh).isdigit(), [float(side) for side in str(mesh).split("x")]
    except ValueError:
        return True, [math.inf, math.inf]


def is_mixed(meshes: list[Any]) -> bool:
    """Whether some of the meshes are numbers and some are texts."""
    return len({isinstance(mesh, str) for mesh in meshes}) > 1
