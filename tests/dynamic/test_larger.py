"""Frameworks beyond brute force, under the real budgets: a changed solver agrees with a new one."""

import random
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from semistable import Solver, TimeLimitError, verify
from semistable._core.tasks import SEMANTICS
from support.engines import solver_for
from support.stops import fast_clock


def random_attack(names, spread, rng):
    """Near neighbours make layers and many components; far ones make one dense component."""
    place = rng.randrange(len(names))
    attack = names[place], names[min(place + rng.randint(0, spread) + 1, len(names) - 1)]
    return [attack, attack[::-1]][: rng.randint(1, 2)] if rng.random() < 0.8 else [attack[::-1]]


@pytest.mark.parametrize("code", SEMANTICS)
@settings(max_examples=settings.default.max_examples // 75)
@given(st.integers(0, 2**32))
def test_a_changed_solver_agrees_with_a_new_one(code, seed):
    rng = random.Random(f"{code} {seed}")
    size, spread = rng.randint(20, 60), rng.choice([2, 5, 30])
    names, draws = list(range(size)), range(int(size * rng.choice([1, 1.5, 3, 6])))
    attacks = [one for _ in draws for one in random_attack(names, spread, rng)]
    solver = solver_for(size, attacks, {}, code)
    for newcomer in range(size, size + 8):
        if rng.random() < 0.5:
            place = rng.randrange(size)
            solver.remove_argument(names[place])
            solver.add_argument(newcomer)
            names[place] = newcomer
        for attack in random_attack(names, spread, rng):
            solver.add_attack(*attack)
        solver.remove_attack(*rng.choice(solver.framework.attacks))
        with fast_clock(), suppress(TimeLimitError):
            solver.statuses(timeout=rng.randint(1, 40))

        fresh = Solver(solver.framework, semantics=code)
        statuses, has_none = fresh.statuses(), fresh.extension() is None
        for name in rng.sample(names, 5):
            credulous = solver.credulous(name, witness=False)
            assert credulous.accepted == (statuses[name] != "rejected")
            skeptical = solver.skeptical(name, witness=False)
            assert skeptical.accepted == (has_none or statuses[name] == "skeptical")
        if rng.random() < 0.5:
            assert solver.statuses() == statuses
    members = solver.extension(lacking=names[:1])
    assert members is None or verify(solver.framework, f"SE-{code}", str(list(members)))
