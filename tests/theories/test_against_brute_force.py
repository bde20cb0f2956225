"""Every task on random theories, with each technique on and off."""

import random
from collections import Counter
from itertools import islice

import pytest

from semistable import Solver
from semistable._core.settings import Settings
from support.brute_force import statuses_of
from support.engines import NO_TECHNIQUE, SMALL_BUDGETS
from support.theories import CODES, all_extensions, is_telling, random_theories

TECHNIQUES = ("propagation", "splitting", "ancestors", "local_search", "merging", "unfolding")
VARIANTS = {
    "default": {},
    "turns": SMALL_BUDGETS | {"kernel_slice": 2000},
    "clauses alone": NO_TECHNIQUE,
    "loops kept": {"largest_loop": 0, "local_search": False, "disguises": False},
    "local search first": {"disguises": False, "loading_work": 10**5, "kernel_slice": 20_000},
    **{f"without {name}": SMALL_BUDGETS | {name: False} for name in (*TECHNIQUES, "disguises")},
}


def check_all_tasks(theory, code, overrides, rng, counts):
    """Fresh solvers answer each question once, and one solver answers them all."""
    framework, atoms = theory.framework(), range(theory.size)
    conditions = {"holding": set(), "lacking": set()}
    for _ in range(rng.choice((0, 0, 1, 2))):
        conditions[rng.choice(["holding", "lacking"])].add(rng.choice(atoms))
    derived = {one: theory.derived(one) for one in all_extensions(theory)[code]}
    expected = {
        members
        for members, own in derived.items()
        if conditions["holding"] <= own and own.isdisjoint(conditions["lacking"])
    }
    weights = {atom: rng.randint(rng.choice((-3, 0)), 4) for atom in atoms if rng.random() < 0.6}
    solvers = []

    def weight(members):
        return sum(weights.get(atom, 0) for atom in derived[members])

    def fresh():
        solvers.append(Solver(framework, semantics=code))
        solvers[-1]._state.settings = Settings(**overrides)
        return solvers[-1]

    shared = fresh()
    half_done = shared.extensions(**conditions)
    listed = list(islice(half_done, 1))
    for solver in (fresh, lambda: shared):
        assert solver().extension(**conditions) in (expected or [None])
        assert solver().count(**conditions) == len(expected)
        statuses = statuses_of(atoms, [derived[one] for one in expected])
        assert solver().statuses(**conditions) == statuses
        best = solver().best(weights, **conditions)
        assert best in (expected or [None])
        assert best is None or weight(best) == max(map(weight, expected))
        for atom in rng.sample(atoms, min(len(atoms), 4)):
            deriving = {members for members in expected if atom in derived[members]}
            credulous = solver().credulous(atom, **conditions)
            assert bool(credulous) == bool(deriving)
            assert credulous.witness in (deriving or [None])
            skeptical = solver().skeptical(atom, **conditions)
            assert bool(skeptical) == (deriving == expected)
            assert skeptical.witness in (expected - deriving or [None])
    assert Counter([*listed, *half_done]) == Counter(expected)
    for solver in solvers:
        counts.update(solver._monitor.counts)


def check_variant(variant, count, start):
    rng, counts = random.Random(f"{variant} {start}"), Counter()
    for theory in random_theories(count, start):
        for code in CODES:
            check_all_tasks(theory, code, VARIANTS[variant], rng, counts)
    return counts


@pytest.mark.parametrize("variant", VARIANTS)
def test_every_task(variant):
    assert check_variant(variant, 6, list(VARIANTS).index(variant))["SAT calls"]


@pytest.mark.slow
@pytest.mark.parametrize("variant", VARIANTS)
def test_every_task_on_many_theories(variant):
    counts = check_variant(variant, 150, 100 + list(VARIANTS).index(variant))
    overrides = VARIANTS[variant]
    assert counts["cuts"]
    assert bool(counts["atoms eliminated"]) == overrides.get("unfolding", True)
    assert bool(counts["graphs in disguise"]) == overrides.get("disguises", True)
    assert bool(counts["nodes in local search"]) == overrides.get("local_search", True)


def test_the_theories_tell_semi_stable_from_preferred_extensions():
    assert sum(map(is_telling, random_theories(6))) >= 2
