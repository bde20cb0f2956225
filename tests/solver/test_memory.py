"""A lack of memory raises MemoryError, and never ends the host."""

import subprocess
import sys

import pytest

PROGRAM = """
import resource, sys
from semistable import Framework, Solver

ring = Framework(range(20_001), [(i, (i + 1) % 20_001) for i in range(20_001)])
usual = resource.getrlimit(resource.RLIMIT_AS)
with open("/proc/self/statm") as sizes:
    used = int(sizes.read().split()[0]) * resource.getpagesize()
solver = Solver(ring, semantics="STG")
resource.setrlimit(resource.RLIMIT_AS, (used + int(sys.argv[1]) * 1024, usual[1]))
try:
    outcome = len(solver.extension(timeout=1))
except MemoryError:
    outcome = "MemoryError"
except TimeoutError:
    outcome = "TimeoutError"
resource.setrlimit(resource.RLIMIT_AS, usual)
small = Framework(range(41), [(i, (i + 1) % 41) for i in range(41)])
print(outcome, len(Solver(small, semantics="STG").extension()), end=" ")
print(Solver(small, method="paper").count())
"""


@pytest.mark.parametrize(
    "spare_kilobytes",
    [
        pytest.param(range(0, 40_000, 3900), id="some"),
        pytest.param(range(0, 60_000, 250), id="many", marks=pytest.mark.slow),
    ],
)
def test_a_new_solver_works_afterwards(spare_kilobytes):
    outcomes = set()
    for spare in spare_kilobytes:
        words = [sys.executable, "-c", PROGRAM, str(spare)]
        done = subprocess.run(words, capture_output=True, text=True, timeout=120, check=False)
        assert (done.returncode, done.stderr, done.stdout[-6:]) == (0, "", " 20 1\n"), spare
        outcomes.add(done.stdout.split()[0])
    assert {"MemoryError"} <= outcomes <= {"MemoryError", "TimeoutError", "10000"}
