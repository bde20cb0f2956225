"""Looks at the processes that a test has started."""

import os
import sys
import time
from contextlib import suppress
from pathlib import Path

import pytest

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")


def eventually(condition, seconds=60):
    """Wait for the condition to return something true, and return that."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "the condition never held"
        time.sleep(0.02)
    return value


def alive(process):
    with suppress(OSError):
        return _state_and_parent(process)[0] != "Z"
    return False


def descendants(ancestor):
    """The command line of each process below `ancestor`, by its id."""
    children = {}
    for process in map(int, filter(str.isdigit, os.listdir("/proc"))):
        with suppress(OSError):
            children.setdefault(_state_and_parent(process)[1], []).append(process)
    found, pending = {}, children.get(ancestor, [])
    for process in pending:
        pending += children.get(process, [])
        with suppress(OSError):
            words = Path(f"/proc/{process}/cmdline").read_bytes().split(b"\0")[:-1]
            found[process] = [*map(os.fsdecode, words)]
    return found


def solvers(ancestor):
    """The ids of the jobs below `ancestor`, without the shells that guard them."""
    family = descendants(ancestor)
    return [process for process, words in family.items() if "-f" in words and words[0] != "sh"]


def _state_and_parent(process):
    state, parent = Path(f"/proc/{process}/stat").read_bytes().rpartition(b")")[2].split()[:2]
    return state.decode(), int(parent)
