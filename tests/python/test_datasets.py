import numpy as np
import pytest

import tpsc
from tpsc import _datasets


def test_fields_have_named_axes_and_the_points_parameters():
    point = tpsc.fields(U=4, n=0.9, T=0.5, nk="8x4", frequencies=3)
    row = tpsc.solve(U=4, n=0.9, T=0.5, nk="8x4", probes=[[1, 0]]).iloc[0]

    assert dict(point["sigma"].sizes) == {"omega": 3, "k1": 8, "k2": 4}
    assert point["omega"].values == pytest.approx(np.pi * 0.5 * np.array([1, 3, 5]))
    assert point["sigma"].sel(k1=1, k2=0)[0].item() == pytest.approx(complex(*row["probes"][0]["sigma_w0"]))
    assert point["chi_sp"].sel(nu=0).max().item() == pytest.approx(row["chi_sp_Q"])
    assert 2 * point["n_k"].mean().item() == pytest.approx(0.9)
    assert [point.attrs[name] for name in ("method", "U", "T", "Usp")] == ["tpsc", 4, 0.5, row["Usp"]]


def test_a_file_from_before_axes_were_named_gets_the_same_ones(pytestconfig):
    old = _datasets.arrays(str(pytestconfig.rootpath / "tests/Tpsc.Host.Tests/Output/Fixtures/fields-1.h5"))
    new = tpsc.fields(U=4, T=1, nk=4)
    assert {name: old[name].dims for name in old.variables} == {name: new[name].dims for name in old.variables}


def test_fields_are_for_one_point_that_has_them():
    with pytest.raises(tpsc.SpecError, match="one point"):
        tpsc.fields(U=4, T=[1, 2], nk=4)
    with pytest.raises(tpsc.SolverError, match="unstable"), pytest.warns(tpsc.SolverWarning):
        tpsc.fields(method="rpa", U=4, T=0.2, nk=4)


def test_spectra_lie_over_omega_and_obey_dysons_equation():
    omega = np.linspace(-4, 4, 9)
    curves = tpsc.spectra(U=4, T=0.5, nk=8, spectra=omega, eta=0.2, probes=[[1, 0], [0, 0]])

    assert curves["A"].dims == ("probe", "omega") and curves["dos"].dims == ("omega",)
    assert list(curves["omega"]) == list(omega) and list(curves["k1"]) == [1, 0]
    assert [curves.attrs[name] for name in ("U", "T", "eta")] == [4, 0.5, 0.2]
    band = -2 * (np.cos(np.pi * curves["k1"]) + np.cos(np.pi * curves["k2"]))
    green = 1 / (-curves["sigma_re"] - 1j * curves["sigma_im"] + curves["omega"] + 0.2j - band)
    assert curves["A"].values == pytest.approx(-green.imag.values / np.pi, abs=1e-9)


def test_the_spectra_of_several_points_lie_along_an_axis():
    keys = dict(U=2, nk=8, spectra=[-1, 0, 1], probes=[[1, 0]])
    curves = tpsc.spectra(keys, method=["rpa", "tpsc"], T=[2, 1])
    assert list(curves["T"]) == [2, 1, 2, 1] and curves.attrs["U"] == 2
    assert curves["A"][:2].isnull().all() and curves["chi_sp_im"].notnull().all()
    assert (curves["A"][3] == tpsc.spectra(keys, T=1)["A"]).all()


def test_spectra_default_to_a_window_that_shows_the_bands():
    omega = tpsc.spectra(U=2, T=1, nk=4)["omega"]
    assert omega.min() < -4 and omega.max() > 4


def test_fields_hold_the_spectra_under_their_own_frequencies():
    point = tpsc.fields(U=2, T=1, nk=4, frequencies=2, spectra=[-1, 0, 1])
    assert dict(point["spectra_dos"].sizes) == {"spectra_omega": 3} and point.sizes["omega"] == 2
