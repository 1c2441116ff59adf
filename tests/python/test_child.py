"""The kept process, under signals, threads and forks."""
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import tpsc
from tpsc import _child, _progress

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="These tests read /proc.")

ENDLESS = dict(U=4, T="lin:0.2:0.3:20000", nk=256, workers=1)


@pytest.fixture
def ctrl_c():
    """A shell's background job starts with SIGINT ignored, and Python leaves it so."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


def usp(U):
    return tpsc.solve(U=U, T=2, nk=8)["Usp"][0]


def kept():
    usp(1)
    return _child._kept._process.pid


def wait_until_gone(pid):
    deadline = time.monotonic() + 60
    while time.monotonic() < deadline:
        try:
            if Path(f"/proc/{pid}/stat").read_text().split()[2] == "Z":
                return
        except OSError:
            return
        time.sleep(0.01)
    os.kill(pid, signal.SIGKILL)
    pytest.fail("The child outlived its Python.")


def when_computing(monkeypatch, action):
    """Acts once, as soon as a call reports a finished point."""
    update, actions = _progress.Progress.update, [action]

    def watch(self, done, total):
        update(self, done, total)
        if done and actions:
            actions.pop()()
    monkeypatch.setattr(_progress.Progress, "update", watch)


def test_one_child_serves_every_call_until_it_dies(monkeypatch):
    first = kept()
    with pytest.raises(tpsc.SpecError):
        usp("x")
    assert kept() == first
    os.kill(first, signal.SIGKILL)
    second = kept()
    assert second != first

    when_computing(monkeypatch, lambda: os.kill(second, signal.SIGKILL))
    with pytest.raises(tpsc.SolverError, match="signal 9"):
        tpsc.solve(ENDLESS)
    assert usp(4) > 0


def test_ctrl_c_ends_a_call_that_shows_a_bar_and_the_next_works(ctrl_c, monkeypatch, capsys):
    expected, child = usp(4), kept()
    monkeypatch.setattr(_progress, "DELAY", 0)
    when_computing(monkeypatch, threading.Timer(0.05, os.kill, [os.getpid(), signal.SIGINT]).start)
    with pytest.raises(KeyboardInterrupt):
        tpsc.solve(ENDLESS, progress=True)
    assert not Path(f"/proc/{child}").exists()
    assert "/20000" in capsys.readouterr().err
    assert usp(4) == expected


def test_ctrl_c_leaves_a_sweep_stored_and_free(ctrl_c, monkeypatch, tmp_path):
    when_computing(monkeypatch, lambda: signal.raise_signal(signal.SIGINT))
    with pytest.raises(KeyboardInterrupt):
        tpsc.run(tmp_path, ENDLESS, T="lin:0.2:0.3:5000")
    assert _child._children <= {_child._kept}
    with pytest.warns(tpsc.SolverWarning, match="unfinished"):
        assert len(tpsc.load(tmp_path)) > 0


def test_the_busy_child_ends_when_python_is_killed_and_a_fork_lives_on():
    script = f"""
import os, sys, tpsc
tpsc.solve(U=1, T=2, nk=8)
child = tpsc._child._kept._process.pid
if os.fork() == 0:
    sys.stdin.read()
    os._exit(0)
tpsc._progress.Progress.update = lambda self, done, total: print(child, flush=True)
tpsc.solve({ENDLESS})
"""
    with subprocess.Popen([sys.executable, "-c", script], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as python:
        child = int(python.stdout.readline())
        python.kill()
        wait_until_gone(child)


def test_threads_and_forks_get_their_own_answers():
    values = [1 + i / 10 for i in range(24)]
    expected, child = list(tpsc.solve(U=values, T=2, nk=8)["Usp"]), kept()
    with ThreadPoolExecutor(4) as threads:
        from_threads = threads.map(usp, values * 4)
        # The fork comes while another thread has the child's turn.
        with multiprocessing.get_context("fork").Pool(2) as pool:
            assert pool.map_async(usp, values).get(120) == expected
            with pytest.raises(tpsc.SpecError):
                pool.apply(usp, ["x"])
        assert list(from_threads) == expected * 4
    assert kept() == child


def test_a_missing_program_is_named(monkeypatch, tmp_path):
    monkeypatch.setenv("TPSC_PROGRAM", str(tmp_path / "nothing"))
    with pytest.raises(FileNotFoundError, match="nothing"):
        usp(1)
