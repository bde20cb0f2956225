"""Statuses that are kept up while a debate grows, against a new solver and brute force."""

import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from semistable import Solver
from support.brute_force import EXTENSIONS, statuses_of
from support.engines import solver_for
from support.frameworks import mutual


def post(solver, rng, name):
    """Mostly a reply, and now and then a change that kept statuses cannot follow."""
    arguments = solver.framework.arguments
    target, other, chance = rng.choice(arguments), rng.choice(arguments), rng.random()
    solver.add_argument(name)
    solver.add_attack(name, target)
    if chance < 0.1:
        solver.add_attack(*rng.choice([(target, name), (target, other)]))
    elif chance < 0.15:
        solver.remove_argument(other)
    elif chance < 0.3:
        solver.credulous(other, witness=False)


@pytest.mark.parametrize("code", ["SST", "ST", "STG"])
@given(mutual(), st.integers(0, 10**9), st.sampled_from([2, 1000]))
def test_small_debates_against_brute_force(code, framework, seed, steps):
    solver, rng = (
        solver_for(*framework, {"small": 1, "repair_steps": steps}, code),
        random.Random(seed),
    )
    for name in range(100, 104):
        post(solver, rng, name)
        now = solver.framework
        attacks = [tuple(map(now._number, attack)) for attack in now.attacks]
        extensions = list(map(now._named, EXTENSIONS[code](len(now), attacks)))
        assert solver.statuses() == statuses_of(now.arguments, extensions)


@pytest.mark.parametrize("seed", range(4))
def test_a_long_debate_against_a_new_solver(seed):
    rng, size = random.Random(seed), 400
    links = [(i, rng.randrange(i)) for i in range(1, size)]
    links += [tuple(rng.sample(range(size), 2)) for _ in range(size // 2)]
    solver = solver_for(
        size, links + [(j, i) for i, j in links if rng.random() < 0.6], {"small": 8}
    )
    kept = 0
    for name in range(size, size + 80):
        post(solver, rng, name)
        kept += (
            solver._state._dynamic is not None
            and solver._state._dynamic._statuses._kept is not None
        )
        assert solver.statuses() == Solver(solver.framework).statuses()
    assert kept > 10
