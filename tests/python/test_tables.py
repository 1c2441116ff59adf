import json
import logging
import os
import subprocess
import sys
import warnings

import numpy as np
import pandas as pd
import pytest
from scipy.optimize import brentq

import tpsc

SMALL = dict(U=4, T=2, nk=8)


def test_the_table_is_the_commands_json_bit_for_bit():
    words = "solve --method rpa,tpsc --U 4 --T 2,0.5 --nk 8,inf --probes [[1,0]] --format json".split()
    printed = subprocess.run([sys.executable, "-m", "tpsc", *words], capture_output=True, check=True).stdout
    points = json.loads(printed)["points"]
    table = tpsc.solve(method=("rpa", "tpsc"), U=4, T=np.array([2, 0.5]), nk=[8, "inf"], probes=np.array([[1, 0]]))

    assert list(table) == list(points[0])
    for point, row in zip(points, table.to_dict("records"), strict=True):
        for name in point.keys() - {"seconds"}:
            assert pd.isna(row[name]) if point[name] is None else row[name] == point[name], name
    assert table["U"].dtype == table["docc"].dtype == float


def test_the_sherbrooke_codes_values_come_out():
    row = tpsc.solve(tp=1, U=2, T=0.1, nk=64).iloc[0]
    assert (row["Usp"], row["Uch"]) == pytest.approx((1.5910803623, 3.5274877503), abs=1e-9)
    assert isinstance(row["nk"], np.integer)


@pytest.mark.parametrize("U, values", [
    (np.float32(0.5), [0.5]), (np.int64(3), [3]), (np.array(2.0), [2]), (range(1, 3), [1, 2]),
    ("lin:1:2:3", [1, 1.5, 2]), (pd.Series([1, 2]), [1, 2]), ((u for u in (1, 2)), [1, 2]),
    ([np.float64(0.1) + 0.2], [0.1 + 0.2]), (1e-3, [1e-3])])
def test_a_keyword_takes_what_numpy_and_pandas_give(U, values):
    assert list(tpsc.solve(SMALL, U=U, tp=None, max_memory="1G", workers=np.int8(1))["U"]) == values


def test_paths_follow_pythons_folder(tmp_path, monkeypatch, pytestconfig):
    tpsc.solve(SMALL)
    (tmp_path / "-é spec.json").write_text(json.dumps(SMALL))
    (tmp_path / "band_hr.dat").write_bytes((pytestconfig.rootpath / "examples/layered_hr.dat").read_bytes())
    monkeypatch.chdir(tmp_path)
    assert list(tpsc.solve("-é spec.json", U=3)["U"]) == [3]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", tpsc.SolverWarning)
        assert tpsc.solve(SMALL, hr="band_hr.dat")["id"][0] == tpsc.solve(SMALL, hr=tmp_path / "band_hr.dat")["id"][0]


@pytest.mark.parametrize("keys, cause", [
    (dict(n=7), "n = 7"), (dict(T=[1, np.nan]), "NaN"), (dict(T=[]), "empty"), (dict(tpq=1), "did you mean"),
    (dict(T=None), "T is missing"), (dict(U=1j), "real"), (dict(U=np.array([1j])), "real"),
    (dict(U=object()), "real"), (dict(hr="nothing_hr.dat"), "nothing_hr.dat"), (dict(lattice="α\nβ"), "α β"),
    (dict(hr={(1, 0): -1}), "hoppings"), (dict(hoppings={(1, 0): 1j}), "real"), (dict(hoppings={"x": 1}), "from R"),
    (dict(hoppings={(1, 0): [[1, 2]]}), "square"), (dict(hoppings={(1, 0, 0, 0): 1}), "components")])
def test_bad_input_raises_spec_error(keys, cause):
    with pytest.raises(tpsc.SpecError, match=cause) as caught:
        tpsc.solve(SMALL, **keys)
    assert isinstance(caught.value, ValueError)


def test_a_physics_warning_is_a_column_and_is_raised_once_at_the_call():
    with pytest.warns(tpsc.PhysicsWarning) as raised:
        table = tpsc.solve(U=4, T=[0.5, 0.6], nk=4)
    assert all("finite-size" in names for names in table["warnings"])
    assert [warning.filename for warning in raised if "finite-size" in str(warning.message)] == [__file__]


def test_a_root_search_warns_once_and_agrees_with_tc():
    with warnings.catch_warnings(record=True) as raised:
        warnings.simplefilter("default")
        root = brentq(lambda T: tpsc.solve(method="rpa", U=0.1, T=T, nk=4)["Uc"][0] - 4, 0.3, 2)
    assert len([warning for warning in raised if "finite-size" in str(warning.message)]) == 1
    assert tpsc.tc(method="rpa", U=4, nk=4)["Tc"][0] == pytest.approx(root, rel=1e-6)


def test_a_note_on_the_input_is_a_warning():
    with pytest.warns(tpsc.SolverWarning, match="no effect on rpa"):
        tpsc.solve(SMALL, method="rpa", docc=0.1)


def test_a_sweep_is_stored_resumed_and_loaded(tmp_path, caplog):
    keys = dict(U=4, T=[2, 1], nk=8, fields=True)
    with pytest.warns(tpsc.SolverWarning, match="time limit"):
        assert tpsc.run(tmp_path, **keys, no_report=True, max_time="0.001ms").empty
    with caplog.at_level(logging.INFO, "tpsc"):
        table = tpsc.run(tmp_path)
    assert "2 computed" in caplog.text
    pd.testing.assert_frame_equal(tpsc.load(tmp_path), table)
    assert list(table["Usp"]) == list(tpsc.solve(U=4, T=[2, 1], nk=8)["Usp"])
    assert tpsc.load_fields(tmp_path, table["id"][1]).attrs["T"] == 1


def test_a_folder_without_a_sweep_is_refused(tmp_path):
    with pytest.raises(tpsc.SpecError, match="nowhere"):
        tpsc.load(tmp_path / "nowhere")


def test_a_setting_counts_from_the_next_call_on(tmp_path, monkeypatch):
    tpsc.solve(SMALL)
    monkeypatch.setitem(os.environ, "TPSC_Sweep__Tries", "many")
    with pytest.raises(tpsc.SpecError, match="TPSC_Sweep__Tries"):
        tpsc.load(tmp_path)


@pytest.mark.filterwarnings("ignore:--hoppings")
def test_a_model_may_be_a_dict_from_R_to_a_number():
    # One reverse is given, with rounding, and the other is implied.
    model = {(1, 0): -1, (-1, 0): -1 + 1e-16j - 2e-16, (0, 1): np.float64(-1), (0, 0): 0}
    assert tpsc.solve(SMALL, hoppings=model)["Usp"][0] == pytest.approx(tpsc.solve(SMALL)["Usp"][0], rel=1e-12)


@pytest.mark.filterwarnings("ignore:--hoppings")
def test_a_model_may_be_a_dict_from_R_to_a_matrix():
    bond = np.array([[0, -1], [0, 0]])
    honeycomb = {(0, 0): bond + bond.T, (-1, 0): bond, (0, -1): bond, (0, 1): bond.T}
    # TPSC_KMH gives this Usp.
    assert tpsc.solve(hoppings=honeycomb, U=3, n=1, T=0.2, nk=12)["Usp"][0] == pytest.approx(1.9976028650, abs=1e-8)
    with pytest.raises(tpsc.SpecError, match="transpose"):
        tpsc.solve(SMALL, n=1, hoppings={**honeycomb, (0, 1): bond})
