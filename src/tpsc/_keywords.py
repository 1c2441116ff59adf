"""Turns keywords into the program's flags. Which keys exist, and what they may hold, only the program knows."""
from __future__ import annotations

import json
import numbers
import os
from collections.abc import Iterable, Mapping
from typing import Any, Union

import numpy as np
import pandas as pd

from ._faults import SpecError

PathLike = Union[str, "os.PathLike[str]"]
Spec = Union[PathLike, Mapping[str, Any], pd.Series, None]

# An imaginary part, or a difference from the reverse bond, this far below the largest hopping is rounding.
ROUNDING = 1e-12


def arguments(spec: Spec, keywords: Mapping[str, Any]) -> list[str]:
    """The words of a command line for a spec, which is a file or a dict, and the keywords that override it."""
    if isinstance(spec, (Mapping, pd.Series)):
        return arguments(None, {**{key: value for key, value in spec.items() if key != "$schema"}, **keywords})
    words = [] if spec is None else [path_word(spec)]
    for key, value in keywords.items():
        if is_given(value):
            value = plain(key, bonds(key, value) if isinstance(value, Mapping) else value)
            text = value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
            words.append(f"--{unicode('keyword', str(key))}={text}")
    return words


def is_given(value: Any) -> bool:
    """False for what stands in a table's cell that does not apply: None, NaN and their like."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value[()]
    return value is not np.ma.masked and not (pd.api.types.is_scalar(value) and pd.isna(value))


def full_path(path: PathLike) -> str:
    """The path from the root, which the program cannot take for a flag."""
    if not isinstance(path, (str, os.PathLike)) or path == "":
        raise SpecError(f"{path!r} is not a path. Give the spec's values by keyword, as in U=4, T=0.5.")
    return os.path.abspath(os.path.expanduser(path))


def path_word(path: PathLike) -> str:
    """The full path for the program, which reads the names of files as UTF-8 in every locale."""
    try:
        return os.fsencode(full_path(path)).decode()
    except UnicodeError:
        raise SpecError(f"The path {full_path(path)!a} is not valid UTF-8, so tpsc cannot reach it.") from None


def unicode(key: str, text: str) -> str:
    """The text, with the bytes that Python's locale could not decode read as UTF-8."""
    try:
        return text.encode(errors="surrogateescape").decode()
    except UnicodeError:
        raise SpecError(f"{key} = {text!a} is not valid Unicode.") from None


def unmasked(key: str, array: np.ma.MaskedArray[Any, Any]) -> Any:
    """A masked array without its masked values, or without its masked rows if it has several axes."""
    masked = np.ma.getmaskarray(array)
    is_dropped = masked.all(axis=tuple(range(1, array.ndim)))
    if masked[~is_dropped].any():
        raise SpecError(f"{key} has a row that is partly masked; mask whole rows, which are then left out.")
    return array.data[~is_dropped]


def plain(key: str, value: Any) -> Any:
    """The value as numbers, texts and lists."""
    if isinstance(value, os.PathLike):
        return path_word(value)
    if isinstance(value, str):
        return unicode(key, value)
    if isinstance(value, bool):
        return value
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, numbers.Real):
        return float(value)
    if isinstance(value, np.ma.MaskedArray) and value.ndim > 0:
        value = unmasked(key, value)
    if hasattr(value, "__array__"):
        if np.asarray(value).dtype.kind in "biufUTO":
            return plain(key, np.asarray(value).tolist())
    elif isinstance(value, Iterable) and not isinstance(value, (bytes, Mapping)):
        return [plain(key, item) for item in value if item is not np.ma.masked]
    raise SpecError(f"{key} = {value!r} is not allowed; give a real number, a text, a path, or a list of them.")


def bonds(key: str, model: Mapping[Any, Any]) -> list[list[float]]:
    """The rows [R1, R2, R3, a, b, h] of a dict from R to the matrix h[a, b], or to a number for one orbital."""
    if key != "hoppings":
        raise SpecError(f"{key} cannot be a dict. A model that is a dict from R to a matrix goes in hoppings.")
    try:
        terms = [
            (np.atleast_1d(np.asarray(R, float)), np.atleast_2d(np.ma.filled(np.ma.asarray(h, complex), np.nan)))
            for R, h in model.items()]
    except (TypeError, ValueError) as fault:
        raise SpecError(f"hoppings must be a dict from R, such as (1, 0), to a number or a matrix: {fault}") from None
    rounding = ROUNDING * max((np.abs(h).max(initial=0) for _, h in terms), default=0)
    energies: dict[tuple[float, ...], float] = {}
    for given, (R, h) in zip(model, terms):
        if R.ndim != 1 or not 1 <= len(R) <= 3:
            raise SpecError(f"hoppings: R = {given} must have one, two or three components.")
        if h.shape != (len(terms[0][1]),) * 2:
            raise SpecError(f"hoppings: the matrix at R = {given} is {h.shape}; all must be square and of one size.")
        if not np.isfinite(h).all() or np.abs(h.imag).max(initial=0) > rounding:
            raise SpecError(f"hoppings: the matrix at R = {given} must be real, finite and not masked.")
        x, y, z = [*R.tolist(), 0, 0][:3]
        for (a, b), energy in np.ndenumerate(h.real):
            if (x, y, z, a + 1, b + 1) in energies:
                raise SpecError(f"hoppings: R = {given} is given twice.")
            reverse = energies.get((-x, -y, -z, b + 1, a + 1), energy)
            if abs(energy - reverse) > rounding:
                raise SpecError(
                    f"hoppings: h[{a}, {b}] at R = {given} is {energy}, but h[{b}, {a}] at -R is {reverse}. "
                    "The matrix at -R must be the transpose, or be left out; the one at R = 0 must be symmetric.")
            energies[x, y, z, a + 1, b + 1] = reverse if abs(reverse) > rounding else 0.0
    return [[*bond, energy] for bond, energy in energies.items()]
