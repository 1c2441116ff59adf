"""The types of a table's columns, and what a keyword makes of a cell."""
import os
import pickle
import re
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

import tpsc

SMALL = dict(U=2, T=2, nk=4)


@pytest.fixture(scope="module")
def meshes():
    return tpsc.solve(U=2, T=[2, 1], nk=["inf", 16, "8x4", 4])


def test_meshes_sort_by_size(meshes):
    assert list(meshes.sort_values("nk")["nk"][::2]) == [4, 16, "8x4", "inf"]
    assert list(meshes.sort_values(["T", "nk"], ascending=False)["nk"][:4]) == ["inf", "8x4", 16, 4]
    assert meshes["nk"].max() == "inf"


def test_meshes_are_still_numbers_and_texts(meshes):
    assert [isinstance(nk, kind) for nk, kind in zip(meshes["nk"][::2], (str, int, str, int))] == [True] * 4
    assert (meshes["nk"] == 16).sum() == (meshes["nk"] == "inf").sum() == 2
    assert (meshes["nk"] != "inf").sum() == 6 and meshes["nk"].isin([4, "inf"]).sum() == 4
    usp = meshes.pivot(index="T", columns="nk", values="Usp")
    assert [usp["inf"][2], usp[16][2]] == list(meshes["Usp"][[0, 2]])
    assert b"tpsc._" not in pickle.dumps(meshes)


def test_a_column_of_texts_or_lists_is_none_of_numbers_when_it_is_empty():
    table = tpsc.solve(SMALL)
    for name in ("message", "gap_singlet", "hr_id"):
        assert table[name].isna().all() and not table[name].str.contains("x", na=False).any()
    assert table["probes"].str.len().isna().all()
    assert table["lambda_singlet"].dtype == float


def test_masked_values_are_left_out():
    table = tpsc.solve(
        SMALL, U=np.ma.masked_greater([1, 9, 2], 5), n=list(np.ma.masked_invalid([1, np.nan])), tp=np.ma.masked,
        probes=np.ma.array([[1, 0], [0, 0]], mask=[[0, 0], [1, 1]]))
    assert list(table["U"]) == [1, 2] and [probe["k"] for probe in table["probes"][0]] == [[1, 0]]
    with pytest.raises(tpsc.SpecError, match="partly masked"):
        tpsc.solve(SMALL, probes=np.ma.array([[1, 0]], mask=[[0, 1]]))
    with pytest.raises(tpsc.SpecError, match="masked"):
        tpsc.solve(SMALL, hoppings={(1, 0): np.ma.array([[-1]], mask=True)})


@pytest.mark.parametrize("lattice", ["square", "honeycomb"])
def test_a_rows_inputs_give_the_same_point(lattice):
    inputs = ["method", "lattice", "t", "tp", "tpp", "tz", "nk", "U", "n", "T", "tol", "U_weights", "eta", "cell"]
    row = tpsc.solve(SMALL, lattice=lattice, nk=[4, "6x3"]).iloc[1]
    assert row[inputs].isna().any()
    assert tpsc.solve(row[inputs])["id"][0] == tpsc.solve(**row[inputs], docc=pd.NA)["id"][0] == row["id"]


@pytest.mark.skipif(not hasattr(getattr(np, "dtypes", None), "StringDType"), reason="This needs NumPy 2.")
def test_a_keyword_takes_numpys_strings_of_any_length():
    methods = np.array(["rpa", "tpsc"], np.dtypes.StringDType())
    assert list(tpsc.solve(SMALL, method=methods)["method"]) == ["rpa", "tpsc"]


def test_the_version_is_the_projects(pytestconfig):
    project = (pytestconfig.rootpath / "Directory.Build.props").read_text()
    assert tpsc.__version__ == re.search("<Version>(.*)</Version>", project)[1]


def test_unnest_gives_a_row_for_each_set():
    table = tpsc.solve(
        SMALL, method=["rpa", "tpsc"], T=[2, 1], lattice="honeycomb", probes=[[1, 0], [0, 0]], spectra=[0, 1])
    probes = tpsc.unnest(table, "probes")
    assert list(probes.index) == [2, 2, 3, 3] and list(probes["item"]) == [0, 1, 0, 1]
    assert list(probes["A0"]) == [probe["A0"] for cell in table["probes"][2:] for probe in cell]
    orbitals = tpsc.unnest(table, "orbitals")
    assert orbitals["n"].groupby(level=0).mean().values == pytest.approx(table["n"].values)
    assert list(orbitals["point_n"]) == [1] * 8
    assert np.stack(tpsc.unnest(table[2:], "spectra")["dos"]).shape == (2, 2)
    assert tpsc.unnest(table[:2], "probes").empty
    for name in ("Q", "U", "nothing"):
        with pytest.raises(tpsc.SpecError, match=name):
            tpsc.unnest(table, name)


@pytest.mark.skipif(sys.platform != "linux", reason="Other systems have no such names.")
def test_a_folder_whose_name_is_not_utf8_is_no_fault(tmp_path, monkeypatch):
    folder = os.fsencode(tmp_path) + b"/caf\xe9"
    os.mkdir(folder)
    monkeypatch.chdir(folder)
    assert tpsc.solve(SMALL)["status"][0] == "ok"
    for call in (lambda: tpsc.run("sweep", SMALL), lambda: tpsc.tc(U=4, nk=4, method="rpa", out="sweep")):
        with pytest.raises(tpsc.SpecError, match="not valid UTF-8"):
            call()
    with pytest.raises(tpsc.SpecError, match="not valid Unicode"):
        tpsc.solve(SMALL, name="\ud800")
    assert os.listdir(os.fsencode(tmp_path)) == [b"caf\xe9"]


@pytest.mark.skipif(sys.platform != "linux", reason="Other systems have no such locale.")
def test_a_folder_in_utf8_works_in_the_ascii_locale(tmp_path):
    folder = os.fsencode(tmp_path) + "/é".encode()
    os.mkdir(folder)
    locale = dict(os.environ, LC_ALL="C", PYTHONUTF8="0", PYTHONCOERCECLOCALE="0")
    script = f"import tpsc; tpsc.load_fields('s', tpsc.run('s', {SMALL}, fields=True, no_report=True)['id'][0])"
    subprocess.run([sys.executable, "-c", script], cwd=folder, env=locale, check=True)
    assert os.path.exists(folder + b"/s/sweep.db")


@pytest.mark.filterwarnings("ignore:--hoppings")
def test_a_row_with_hunds_coupling_can_be_passed_back():
    bands = {(1, 0): np.diag([-1, -0.5]), (0, 1): np.diag([-0.5, -1])}
    row = tpsc.solve(SMALL, hoppings=bands, n=1, J_over_U=0.1, atoms=np.array([[1, 2]])).iloc[0]
    assert (row["J"], row["Up"], row["atoms"]) == (0.2, 1.6, [[1, 2]])
    assert tpsc.solve(row[["U", "J", "Up", "atoms", "n", "T", "nk"]], hoppings=bands)["id"][0] == row["id"]


def test_a_sweep_gives_back_the_nested_results_of_solve(tmp_path):
    keys = dict(SMALL, n=0.9, conductivity=True, frequencies=2, probes=[[1, 0]], distances=np.array([[1, 0], [1, 1]]))
    solved = tpsc.solve(keys)
    tpsc.run(tmp_path, keys, no_report=True)
    stored = tpsc.load(tmp_path)
    for name, curve, shape in [
            ("conductivity", "sigma", (1, 2)), ("probes", "sigma_im", (1, 2)), ("correlators", "R", (2, 2))]:
        assert stored[name][0] == solved[name][0]
        assert np.stack(tpsc.unnest(stored, name)[curve]).shape == shape
