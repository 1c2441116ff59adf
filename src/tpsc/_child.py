"""The child process that runs the program's commands. Tpsc.Host/Serving/CommandServer.cs describes what it says."""
from __future__ import annotations

import atexit
import contextlib
import json
import logging
import os
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import tpsc_program

from ._faults import SolverError

OnProgress = Callable[[int, int], None]

# The seconds that an interrupted sweep gets to store its finished points.
SWEEP_GRACE = 1.5

# The lines of a dead child that its error quotes: enough for the cause above a stack trace.
LAST_WORDS = 40

_log = logging.getLogger("tpsc")


@dataclass(frozen=True)
class Reply:
    """A command's exit code, standard output and lines on standard error, and the columns that are not numbers."""

    exit_code: int
    output: bytes
    messages: list[str]
    object_columns: frozenset[str]


class NotTaken(SolverError):
    """The child was dead before it took the command, so another child may run it."""


class Child:
    """One ``tpsc serve``. It ends when its standard input closes, as it does however Python ends."""

    def __init__(self) -> None:
        self.settings = _settings()
        self._object_columns: frozenset[str] = frozenset()
        # A file takes results of any size while this side waits on the messages. Nothing here is buffered, since a
        # forked Python must be able to close its copies without a lock and without writing.
        with _starting:
            self._output = tempfile.TemporaryFile(buffering=0)
            # In a session of its own, an idle child does not get the Ctrl-C that was meant for other code.
            self._process = subprocess.Popen(
                [tpsc_program.path(), "serve"], bufsize=0,
                stdin=subprocess.PIPE, stdout=self._output, stderr=subprocess.PIPE, start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0))
            assert self._process.stdin and self._process.stderr
            self._requests, self._messages = self._process.stdin, self._process.stderr
            _children.add(self)

    def ask(self, arguments: list[str], on_progress: OnProgress) -> Reply:
        """Runs a command in Python's current folder."""
        request = memoryview(json.dumps([_working_folder(), *arguments]).encode() + b"\n")
        self._output.seek(0)
        self._output.truncate()
        with contextlib.suppress(OSError):  # The child is dead, and its last words follow.
            while request:
                request = request[self._requests.write(request):]
        taken = False
        messages: list[str] = []
        for line in self._lines():
            word, *values = line.split(" ")
            if word == "\x01taken":
                taken = True
            elif word == "\x01objects":
                self._object_columns = frozenset(values)
            elif word == "\x01progress":
                on_progress(int(values[0]), int(values[1]))
            elif word == "\x01exit":
                self._output.seek(0)
                return Reply(int(values[0]), self._output.read(), messages, self._object_columns)
            else:
                _log.info("%s", line)
                messages.append(line)
        code = self._process.wait()
        cause = f"got signal {-code}" if code < 0 else f"ended with exit code {code}"
        hint = ", as when the machine runs out of memory" if code == -9 else ""
        fault = SolverError if taken else NotTaken
        raise fault("\n".join([f"The solver's process {cause}{hint}.", *messages[-LAST_WORDS:]]))

    def end(self, grace: float = 0) -> None:
        """Ends the process, which first gets so many seconds to stop in good order."""
        try:
            if grace:
                self._process.terminate()
                with contextlib.suppress(subprocess.TimeoutExpired):
                    self._process.wait(grace)
        finally:
            self._process.kill()
            self._process.wait()
            self.release()

    def release(self) -> None:
        """Closes this Python's ends of the pipes, and leaves the process alone."""
        with _starting:
            for file in (self._requests, self._messages, self._output):
                file.close()
            _children.discard(self)
        # In a forked Python, this tells Popen that it has no child to wait for.
        self._process.poll()

    def _lines(self) -> Iterator[str]:
        rest = b""
        while chunk := self._messages.read(1 << 16):
            *lines, rest = (rest + chunk).split(b"\n")
            yield from (line.decode(errors="replace").rstrip("\r") for line in lines)


_children: set[Child] = set()
_kept: Child | None = None

# Calls take turns at the kept child, which uses every core and most of the memory for each.
_turn = threading.Lock()

# A fork waits for this, so that it copies no pipe that _children does not list.
_starting = threading.RLock()


def ask_kept_child(arguments: list[str], on_progress: OnProgress) -> Reply:
    """Runs a command in the child that is kept from call to call, and replaced if it has died."""
    with _turn:
        try:
            return _ask_kept_child(arguments, on_progress)
        except NotTaken:
            return _ask_kept_child(arguments, on_progress)


def ask_new_child(arguments: list[str], on_progress: OnProgress) -> Reply:
    """Runs a sweep in a child of its own, so that other threads' calls need not wait for it."""
    child = Child()
    try:
        return child.ask(arguments, on_progress)
    finally:
        child.end(SWEEP_GRACE)


def _ask_kept_child(arguments: list[str], on_progress: OnProgress) -> Reply:
    global _kept
    child, _kept = _kept, None
    try:
        if child is not None and child.settings != _settings():
            child.end()
            child = None
        child = child or Child()
        reply = child.ask(arguments, on_progress)
    except BaseException:
        # After Ctrl-C the child is in the middle of a command, and a new one is quicker than waiting for it.
        if child is not None:
            child.end()
        raise
    _kept = child
    return reply


def _working_folder() -> str:
    """Python's current folder, under a name in UTF-8, which is all that the program can take."""
    try:
        return os.getcwdb().decode()
    except UnicodeDecodeError:
        return f"/proc/{os.getpid()}/cwd"


def _settings() -> dict[str, str]:
    """The variables that a child reads from the environment it was started with."""
    return {name: os.environ.get(name, "") for name in os.environ if name.upper().startswith("TPSC_")}


def _forget_children() -> None:
    """A forked Python starts its own child, and must not keep its parent's alive."""
    global _kept, _turn, _starting
    _kept, _turn, _starting = None, threading.Lock(), threading.RLock()
    for child in list(_children):
        child.release()


@atexit.register
def _end_kept_child() -> None:
    if _kept is not None:
        _kept.end()


if sys.platform != "win32":
    os.register_at_fork(
        before=lambda: _starting.acquire(), after_in_parent=lambda: _starting.release(),
        after_in_child=_forget_children)
