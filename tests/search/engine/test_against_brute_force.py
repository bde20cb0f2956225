"""All 55 tasks and every witness, with conditions and weights, against the definitions."""

import random
from unittest.mock import patch

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from semistable._native import outside_range
from semistable._search import policy
from semistable._search.enumeration.ranges import Extensions
from support.brute_force import EXTENSIONS
from support.engines import UNTABULATED, VARIANTS, check_all_tasks, solver_for
from support.frameworks import frameworks, layered, tournaments

# Listing more would only take time.
MOST_EXTENSIONS = 60
# These switches change nothing on a graph.
FOR_THEORIES = ("without unfolding", "without disguises")
SEEDS = st.integers(0, 10**9)


def check(overrides, framework, code, rng):
    size, attacks = framework
    expected = list(EXTENSIONS[code](size, attacks))
    # Half of all runs have conditions. Most of those fit some extension.
    model, conditions = rng.choice(expected or [()]), {"holding": set(), "lacking": set()}
    count = rng.choice([0, 0, 0, 1, 2, 4]) + 4 * (len(expected) > MOST_EXTENSIONS)
    for argument in rng.sample(range(size), min(size, count)):
        conditions["holding" if (argument in model) != (rng.random() < 0.1) else "lacking"].add(
            argument
        )
    queries = rng.sample(range(size), min(size, 3))
    check_all_tasks(
        lambda: solver_for(size, attacks, overrides, code), size, expected, queries, **conditions
    )


@pytest.mark.parametrize("variant", [one for one in VARIANTS if one not in FOR_THEORIES])
@settings(max_examples=settings().max_examples // 8)
@given(frameworks() | layered(), SEEDS)
def test_all_tasks(variant, framework, seed):
    rng = random.Random(seed)
    for code in EXTENSIONS:
        check(VARIANTS[variant], framework, code, rng)


@pytest.mark.parametrize(
    "variant", ["turns", "layers", pytest.param("without bitsets", marks=pytest.mark.slow)]
)
@settings(max_examples=settings().max_examples // 4)
@given(frameworks() | layered(), SEEDS)
def test_any_strategy_may_answer_first(variant, framework, seed):
    rng = random.Random(seed)

    class RandomTurns(policy.Turns):
        def __init__(self, *given):
            super().__init__(*given)
            for row in self._shares:
                self._charged[row], self._free[row] = rng.random(), 0
                self._shares[row] = 1000 ** rng.uniform(-1, 1)

    with patch.object(policy, "Turns", RandomTurns):
        for code in EXTENSIONS:
            check(VARIANTS[variant], framework, code, rng)


def first_range_only(self, visit):
    return visit(self.first, outside_range(self.component.graph, self.first))


def one_extension_per_range(self, first, undecided, keep):
    keep([first])
    yield from ()


@pytest.mark.parametrize(
    ("method", "mistake"),
    [("_each_range", first_range_only), ("_of_range", one_extension_per_range)],
)
def test_the_property_catches_a_known_mistake(method, mistake, monkeypatch):
    monkeypatch.setattr(Extensions, method, mistake)

    @settings(max_examples=75, phases=[Phase.generate], report_multiple_bugs=False)
    @given(tournaments() | frameworks(), SEEDS)
    def holds(framework, seed):
        check(UNTABULATED, framework, "SST", random.Random(seed))

    with pytest.raises(AssertionError):
        holds()


@pytest.mark.parametrize("code", EXTENSIONS)
@settings(max_examples=settings().max_examples // 3)
@given(frameworks(), SEEDS)
def test_weights_that_are_all_gains(code, framework, seed):
    """Then only the maximal sets are searched, which must be those of this very semantics."""
    rng, extensions = random.Random(seed), list(EXTENSIONS[code](*framework))
    weights = {argument: rng.randint(0, 9) for argument in range(framework[0])}
    totals = {members: sum(map(weights.get, members)) for members in extensions}
    optima = [members for members in totals if totals[members] == max(totals.values())]
    assert solver_for(*framework, {}, code).best(weights) in (optima or [None])
