import re

import pytest


@pytest.mark.filterwarnings("ignore:--hoppings")
def test_the_examples_of_the_manual_run_as_they_stand(pytestconfig, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = (pytestconfig.rootpath / "docs/python.md").read_text(encoding="utf-8")
    names = {}
    exec("\n".join(re.findall(r"```python\n(.*?)```", page, re.DOTALL)), names)
    assert names["Q"].shape == (2, 2) and names["A"].dims == ("omega",)
    assert names["conductivity"].shape == names["Usp"].shape == (2, 3)
    assert names["chi"].dims[:2] == ("k1", "k2") and "ab" not in names["chi"].dims
