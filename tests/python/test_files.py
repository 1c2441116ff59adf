"""Our HDF5 files in h5py and xarray, and our datasets in netCDF."""
import shutil
import subprocess
import sys
from pathlib import Path

import h5py
import numpy as np
import pytest
import xarray as xr

import tpsc
from tpsc import _datasets

FIXTURES = Path(__file__).parents[1] / "Tpsc.Host.Tests/Output/Fixtures"

# The point of fields-1-groups.h5.
POINT = dict(
    lattice="honeycomb", U=2, T=1, nk=3, frequencies=2, spectra=[-1, 0, 1], probes=[[1, 0]], pairing=True, fields=True)

engines = pytest.mark.parametrize("engine", ["netcdf4", "h5netcdf"])


@pytest.fixture(scope="module")
def sweep(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sweep")
    return folder, tpsc.run(folder, POINT, no_report=True)["id"][0]


@engines
@pytest.mark.parametrize("group", ["/", "spectra", "pairing"])
def test_xarray_finds_every_array_with_its_axes(sweep, engine, group):
    path = sweep[0] / f"fields/{sweep[1]}.h5"
    loaded = xr.load_dataset(path, engine=engine, group=None if group == "/" else group)
    with h5py.File(path) as file:
        arrays = {name: data for name, data in file[group].items() if _datasets._is_array(data)}
        assert set(loaded.variables) == set(arrays) and (group != "/" or {"sigma", "G"} < set(arrays))
        for name, data in arrays.items():
            assert list(loaded[name].dims) == list(data.attrs["axes"])
            values = loaded[name].values
            assert np.array_equal(values.view(complex) if values.dtype.names else values, _datasets._values(data))
        if group == "/":
            assert h5py.h5ds.is_attached(file["G"].id, file["k2"].id, 2)


@engines
def test_an_export_lies_along_the_ids(sweep, engine, tmp_path):
    subprocess.run([sys.executable, "-m", "tpsc", "export", sweep[0], "-o", tmp_path / "all.h5"], check=True)
    table = xr.load_dataset(tmp_path / "all.h5", engine=engine)
    assert dict(table.sizes) == {"id": 1} and table["U"].sel(id=sweep[1]) == 2


def test_a_released_file_loads_with_the_names_and_axes_of_a_new_one(sweep):
    old, new = _datasets.arrays(str(FIXTURES / "fields-1-groups.h5")), tpsc.load_fields(*sweep)
    assert {name: old[name].dims for name in old.variables} == {name: new[name].dims for name in old.variables}
    assert set(old.coords) <= set(new.coords) and not {"term", "a", "spectra_probe"} & set(new.variables)
    assert old["G"].values == pytest.approx(new["G"].values, abs=1e-7)
    # On this small mesh the leading triplet is degenerate, and may have no name.
    assert all(isinstance(new.attrs[name], type(old.attrs[name])) for name in old.attrs.keys() - {"gap_triplet"})


def test_fields_go_to_netcdf_with_the_manuals_line(sweep, tmp_path):
    point = tpsc.load_fields(*sweep)
    point.to_netcdf(tmp_path / "point.nc", engine="h5netcdf", invalid_netcdf=True)
    xr.testing.assert_equal(xr.load_dataset(tmp_path / "point.nc", engine="h5netcdf"), point)


@engines
def test_the_spectra_of_unlike_points_go_to_netcdf(engine, tmp_path):
    curves = tpsc.spectra(method=["rpa", "tpsc"], U=[2, 9], T=1, nk=[4, "6x4"], spectra=[0, 1], probes=[[1, 0]])
    assert (curves["nk"] == 4).sum() == (curves["nk"] == "6x4").sum() == 4
    curves.to_netcdf(tmp_path / "curves.nc", engine=engine)
    stored = xr.load_dataset(tmp_path / "curves.nc", engine=engine)
    assert set(stored["nk"].values) == {"4", "6x4"}
    assert np.array_equal(stored["A"], curves["A"], equal_nan=True)


@pytest.mark.parametrize("damage", [
    lambda data: b"", lambda data: data[:len(data) // 2], lambda data: data[:len(data) // 2].ljust(len(data), b"\0"),
    lambda data: data[:400] + b"\xff" + data[401:]])
def test_a_damaged_file_is_named_with_the_remedy(sweep, damage, tmp_path):
    shutil.copytree(sweep[0] / "fields", tmp_path / "fields")
    path = tmp_path / f"fields/{sweep[1]}.h5"
    path.write_bytes(damage(path.read_bytes()))
    with pytest.raises(tpsc.SolverError, match="is damaged.*compute the point again"):
        tpsc.load_fields(tmp_path, sweep[1])


def test_a_file_that_its_owner_has_added_to_is_not_computed_again(tmp_path):
    id = tpsc.run(tmp_path, U=2, T=1, nk=4, fields=True, no_report=True)["id"][0]
    with h5py.File(tmp_path / f"fields/{id}.h5", "r+") as file:
        file.attrs["note"] = "figure 3"
    tpsc.run(tmp_path)
    assert tpsc.load_fields(tmp_path, id).attrs["note"] == "figure 3"


def test_a_row_that_joins_two_specs_has_the_arrays_of_both(tmp_path):
    keys = dict(U=2, n=0.9, T=1, nk=4)
    gap = tpsc.load_fields(tmp_path, tpsc.run(tmp_path, keys, pairing=True, no_report=True)["id"][0])
    tpsc.run(tmp_path, keys, spectra=[0, 1])
    (row,) = tpsc.load(tmp_path).to_dict("records")
    point = tpsc.load_fields(tmp_path, row["id"])
    assert point["spectra_dos"].size == 2 and point.attrs["lambda_singlet"] == row["lambda_singlet"]
    xr.testing.assert_equal(point["pairing_gap_singlet"], gap["pairing_gap_singlet"])
