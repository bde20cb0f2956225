"""What a solver holds stays level over many changes."""

import gc
import random
import sys

import pytest

from semistable import Framework, Solver
from semistable._core.settings import Settings

WINDOW = 40


def churn(solver, names, rng):
    """Each name is new, and lasts while it is among the latest."""
    for name in names:
        solver.remove_argument(name - WINDOW)
        solver.add_argument(name)
        for other in rng.sample(range(name - WINDOW + 1, name), rng.randint(1, 2)):
            solver.add_attack(name, other)
            solver.add_attack(other, name)
        rng.choice([solver.credulous, solver.skeptical])(name, witness=name % 16 == 0)
        if name % 8 == 0:
            solver.statuses()
    gc.collect()
    return sys.getallocatedblocks()


@pytest.mark.parametrize("rounds", [100, pytest.param(10_000, marks=pytest.mark.slow)])
@pytest.mark.parametrize("code", ["CO", "ST", "SST"])
def test_memory_stays_level(code, rounds):
    solver, rng = Solver(Framework(range(-WINDOW, 0)), semantics=code), random.Random(1)
    solver._state.settings = Settings(cached_members=4000)
    blocks = [churn(solver, range(i * rounds, (i + 1) * rounds), rng) for i in range(4)]
    # Each component that stayed would add hundreds.
    assert blocks[-1] - blocks[0] < 5000
    assert max(solver._state.changing().names) < WINDOW
