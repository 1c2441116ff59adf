"""Turns the program's JSON and HDF5 into xarray datasets. Names and axes come from the program."""
from __future__ import annotations

import struct
import zlib
from typing import Any

import h5py
import numpy as np
import pandas as pd
import xarray as xr

from ._faults import SolverError
from ._mesh import MeshText, is_mixed
from ._tables import Row, column

# How netCDF starts the attribute NAME of a dataset that only stands for an axis without coordinates.
BARE_AXIS = "This is a netCDF dimension but not a netCDF variable."


def curves(rows: list[Row]) -> xr.Dataset:
    """The spectra of the points. Several lie along the axis ``point``, with what differs among them as coordinates."""
    datasets = [_curves(row) for row in rows]
    if len(datasets) == 1:
        return datasets[0]
    # A point without spectra, or with fewer curves, as in RPA, has NaN in their place.
    placed = [one.expand_dims(point=[index]) for index, one in enumerate(datasets)]
    joined = xr.merge(placed, compat="no_conflicts", join="outer")
    points = [one.attrs for one in datasets]
    joined.attrs = {name: value for name, value in points[0].items() if all(p.get(name) == value for p in points)}
    for name in dict.fromkeys(name for point in points for name in point if name not in joined.attrs):
        cells = [point.get(name) for point in points]
        if name == "nk" and is_mixed(cells):
            # A variable of netCDF has one type, so these are all texts.
            joined.coords[name] = ("point", np.array([MeshText(cell) for cell in cells], object))
        elif not any(isinstance(cell, list) for cell in cells):
            joined.coords[name] = ("point", pd.Series(column(cells)).to_numpy())
    return joined


def _curves(row: Row) -> xr.Dataset:
    spectra = dict(row["spectra"] or {})
    omega, probes = spectra.pop("omega", []), spectra.pop("probes", None) or []
    dataset = xr.Dataset(coords={"omega": np.array(omega, float)})
    for name, value in {**row, **spectra}.items():
        if name in spectra and isinstance(value, list):
            dataset[name] = ("omega", np.array(value, float))
        elif _is_attribute(value):
            dataset.attrs[name] = ";".join(value) if name == "warnings" else value
    for name, first in (probes[0] if probes else {}).items():
        values = [probe[name] for probe in probes]
        if name == "k":
            dataset.coords.update({f"k{axis + 1}": ("probe", k) for axis, k in enumerate(np.transpose(values))})
        elif first is not None:
            dataset[name] = (("probe", "omega"), np.array(values, float))
    return dataset


def _is_attribute(value: Any) -> bool:
    """Whether netCDF can hold it: a number, a text, or a list of them."""
    return all(isinstance(item, (str, int, float)) for item in (value if isinstance(value, list) else [value]))


def arrays(path: str) -> xr.Dataset:
    """A point's HDF5 file. What lies in a group gets the group's name in front: spectra/dos becomes spectra_dos."""
    if not _matches_checksum(path):
        raise SolverError(f"{path} is damaged: it does not match its checksum.")
    try:
        with h5py.File(path, "r") as file:
            names: list[str] = []
            file.visit(names.append)
            variables = {
                name.replace("/", "_"): (_axes(file[name]), _values(file[name]))
                for name in sorted(names) if _is_array(file[name])}
            return xr.Dataset(variables, attrs={name: _attribute(value) for name, value in file.attrs.items()})
    except (OSError, KeyError, RuntimeError) as fault:
        raise SolverError(f"{path} is damaged or cannot be read: {fault}.") from None


def _matches_checksum(path: str) -> bool:
    """False only for a file with a checksum that it fails. Tpsc.Actors/Fields/FieldsCheck.cs describes the layout."""
    try:
        with open(path, "rb") as file:
            (end,) = struct.unpack("<28xq", file.read(36))
            if file.seek(0, 2) != end + 8:
                return True
            file.seek(0)
            checksum = 0
            while block := file.read(min(1 << 20, end - file.tell())):
                checksum = zlib.crc32(block, checksum)
            return file.read(4) == struct.pack("<I", checksum)
    except (OSError, struct.error):
        # h5py will say what is wrong.
        return True


def _is_array(member: Any) -> bool:
    return isinstance(member, h5py.Dataset) and not _attribute(member.attrs.get("NAME", "")).startswith(BARE_AXIS)


def _axes(data: h5py.Dataset) -> list[str]:
    if "axes" not in data.attrs:
        return _unnamed_axes(data)
    # A group's own coordinate comes first: spectra/omega is real, and the root's omega is a Matsubara frequency.
    group = data.parent
    axes = [_attribute(axis) for axis in data.attrs["axes"]]
    return [group[axis].name[1:].replace("/", "_") if _is_array(group.get(axis)) else axis for axis in axes]


def _unnamed_axes(data: h5py.Dataset) -> list[str]:
    """The axes in a file from before they were named."""
    name, zone = data.name[1:], [k for k in ("k1", "k2", "k3") if k in data.file]
    if name in (*zone, "nu", "omega"):
        return [name]
    if name.startswith("hopping"):
        return ["term", "lattice_axis"][:data.ndim]
    return zone if data.ndim == len(zone) else ["omega" if data.dtype.kind == "c" else "nu", *zone]


def _values(data: h5py.Dataset) -> Any:
    return data.asstr()[()] if h5py.check_string_dtype(data.dtype) else data[()]


def _attribute(value: Any) -> Any:
    if isinstance(value, np.generic):
        value = value.item()
    return value.decode() if isinstance(value, bytes) else value
