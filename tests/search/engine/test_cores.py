"""Both core-guided searches on their own, since in the race others answer small frameworks."""

import random
from collections import Counter
from fractions import Fraction
from itertools import combinations

import pytest
from hypothesis import given

from semistable._core.query import Query
from semistable._native import CliqueCover, Relaxation
from semistable._search.engine.cores import by_cores
from semistable._search.enumeration.ranges import Extensions
from semistable._search.scheduler import NoAnswerError
from support.brute_force import EXTENSIONS
from support.engines import component_of, finish, graph_of, solver_for
from support.frameworks import nonempty

WEIGHTS = [
    lambda rng: 1,
    lambda rng: rng.randint(1, 100),
    lambda rng: rng.randint(-5, 9),
    lambda rng: rng.randint(-(10**400), 10**400),
    lambda rng: 10**20 + rng.randint(0, 3),  # These are all the same float.
    lambda rng: Fraction(rng.randint(-5, 9), rng.randint(50, 99)),
]


def random_framework(rng):
    size = rng.randint(3, 11)
    attacks = [(rng.randrange(size), rng.randrange(size)) for _ in range(rng.randint(1, 2 * size))]
    return size, attacks + [(j, i) for i, j in attacks if rng.random() < 0.7]


@pytest.mark.parametrize("relaxed", [False, True])
@pytest.mark.parametrize("code", ["SST", "STG", "PR", "ST", "CO", "AD"])
def test_the_optimum_is_that_of_brute_force(code, relaxed):
    """A relaxation that stops after a few steps gives poor dual values, which must do no harm."""
    rng, seen = random.Random(f"{code} {relaxed}"), Counter()
    for _ in range(400):
        framework = size, _ = random_framework(rng)
        holding, lacking = (rng.sample(range(size), rng.random() < 0.3) for _ in range(2))
        query = Query(holding, lacking)
        if not (fitting := list(filter(query.is_met_by, EXTENSIONS[code](*framework)))):
            continue
        steps, merging = rng.choice([2, 8, 30, 2000]), rng.random() < 0.5
        component = component_of(framework, code, relaxation_steps=steps, merging=merging)
        component.known.has_stable = bool(EXTENSIONS["ST"](*framework))
        draw = rng.choice(WEIGHTS)
        weights = [draw(rng) for _ in range(size)]
        try:
            found = finish(by_cores(Extensions(component, query, []), weights, relaxed))
        except NoAnswerError:
            seen["gave up"] += 1
            continue
        totals = {one: sum(map(weights.__getitem__, one)) for one in fitting}
        assert totals[frozenset(found)] == max(totals.values())
        seen["with cores"] += component.monitor.counts["SAT calls"] > 2
    assert seen["with cores"] > 10
    assert bool(seen["gave up"]) == relaxed


def test_the_relaxation_spares_the_cores_of_a_sparse_graph():
    rng, size = random.Random(1), 400
    links = [(rng.randrange(0, size, 2), rng.randrange(1, size, 2)) for _ in range(3 * size)]
    weights = {argument: rng.randint(1, 100) for argument in range(size)}
    totals, calls = set(), []
    for relaxation in (False, True):
        settings = {"relaxation": relaxation, "decomposition": False, "bitsets": False}
        solver = solver_for(size, links + [(j, i) for i, j in links], settings, "ST")
        totals.add(sum(map(weights.get, solver.best(weights))))
        calls.append("work in relaxing" in solver._monitor.counts)
    assert (len(totals), calls) == (1, [False, True])
    component = component_of((size, links + [(j, i) for i, j in links]), "ST")
    found = finish(by_cores(Extensions(component, Query(), []), list(weights.values()), True))
    assert {sum(map(weights.get, found))} == totals
    assert component.monitor.counts["SAT calls"] <= 3


def test_a_triangle_is_fractional_without_its_clique():
    cover = CliqueCover(graph_of(3, [(0, 1), (1, 2), (2, 0)]))
    cover.advance(10**9)
    for cliques, fractional in ((False, 3), (True, 0)):
        relaxation = Relaxation([-1, 0.8, 0.9, 1], 2000, 0)
        relaxation.add_clauses([[-1, -2], [-2, -3], [-1, -3]])
        if cliques:
            relaxation.add_cliques(cover, [1, 2, 3])
        relaxation.advance(10**9)
        assert relaxation.fractional() == fractional
    assert relaxation.rounded() == [-1, -2, 3]


@given(nonempty())
def test_the_cliques_are_maximal(framework):
    size, attacks = framework
    fit = [one for one in range(size) if (one, one) not in attacks]
    conflicts = {frozenset(pair) for pair in attacks if set(pair) <= set(fit)}
    cover = CliqueCover(graph_of(size, attacks))
    while not cover.done:
        cover.advance(1)
    cliques = cover.costliest(range(1, size + 1), [0, *range(1, size + 1)])
    assert bool(cliques) == bool(conflicts)
    for clique in ({literal - 1 for literal in one} for one in cliques):
        assert conflicts.issuperset(map(frozenset, combinations(clique, 2)))
        assert not any(all({one, other} in conflicts for other in clique) for one in fit)
