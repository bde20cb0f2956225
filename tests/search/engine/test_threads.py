"""Searches that are long enough for threads to steal from one another."""

import random

import pytest

from semistable import Framework, Solver, UsageError
from support import run
from support.engines import solver_for


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("code", ["SST", "PR", "ST"])
def test_any_number_of_threads_finds_the_same_extensions(code, seed):
    rng, size = random.Random(seed), 130
    attacks = [(i, j) for i in range(size) for j in range(size) if i != j and rng.random() < 0.1]
    results = []
    for threads in (1, 2, 5):
        overrides = {"threads": threads, "lone_work": 3000, "kernel_slice": 50_000}
        solver = solver_for(size, attacks, overrides, code)
        verdicts = [bool(solver.credulous(query)) for query in range(5)]
        results.append((verdicts, sorted(map(sorted, solver.extensions()))))
    assert results[0] == results[1] == results[2]


@pytest.mark.parametrize("threads", [0, -1, 1.5, True, "2"])
def test_a_wrong_number_of_threads(threads):
    with pytest.raises(UsageError, match="threads must be"):
        Solver(Framework("a"), threads=threads)


def test_more_threads_than_cores():
    assert run("-p", "CE-SST", "-f", "-", "--threads", 10**6, input="p af 1").stdout == "1\n"
