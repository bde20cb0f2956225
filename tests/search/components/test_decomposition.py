"""The tree decomposition on its own, since in the schedule others answer small frameworks first."""

import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from semistable._core.query import ANY, Query
from semistable._model.semantics import semantics_of
from semistable._native import Elimination
from semistable._search.components.decomposition import evaluated
from support.brute_force import EXTENSIONS
from support.engines import component_of, finish, graph_of, solver_for
from support.frameworks import mutual, nonempty


@pytest.mark.parametrize("code", ["SST", "STG", "PR", "ST", "CO", "AD"])
@given((nonempty() | mutual()).filter(lambda one: one[0] <= 12), st.integers(0, 10**9))
def test_one_circuit_counts_optimises_and_decides(code, framework, seed):
    rng, everything = random.Random(seed), range(framework[0])
    component = component_of(framework, code, kernel_slice=rng.choice([1, 10**6]))
    if finish(evaluated(component, ANY)) is None:
        assert semantics_of(code).maximises is not None  # Only their tables can grow too long.
        return
    extensions = EXTENSIONS[code](*framework)
    for held, lacked in ((0, 0), (1, 0), (0, 1), (1, 2)):
        query = Query(rng.choices(everything, k=held), rng.choices(everything, k=lacked))
        fitting = list(filter(query.is_met_by, extensions))
        assert finish(evaluated(component, query, None)).count() == len(fitting)
        weights = [rng.randint(-5, 9) for _ in everything]
        evaluation = finish(evaluated(component, query, weights))
        totals = {one: sum(map(weights.__getitem__, one)) for one in fitting}
        if not fitting:
            assert evaluation.members() is None
            continue
        assert totals[frozenset(evaluation.members())] == max(totals.values())
        always, ever = map(frozenset, evaluation.acceptance())
        assert (always, ever) == (frozenset.intersection(*fitting), frozenset.union(*fitting))


def both_ways(links):
    return links + [(j, i) for i, j in links]


@pytest.mark.parametrize("limit", [{"circuit_edges": 50}, {"longest_table": 1}])
def test_it_gives_up_at_its_limits(limit):
    ring = 31, [(i, (i + 1) % 31) for i in range(31)]
    assert finish(evaluated(component_of(ring, "STG"), ANY, None)).count() == 31
    limited = component_of(ring, "STG", circuit_edges_per_argument=0, **limit)
    assert finish(evaluated(limited, ANY)) is None


@pytest.mark.parametrize("balanced", [False, True])
def test_the_elimination_stops_at_a_core_that_is_too_wide(balanced):
    clique = [(i, j) for i in range(6) for j in range(i)]
    elimination = Elimination(graph_of(9, [*clique, (5, 6), (6, 7), (7, 8)]), 4, balanced)
    elimination.advance(10**9)
    assert (sorted(elimination.order()), sorted(elimination.rest())) == ([6, 7, 8], [*range(6)])


def tree(size, rng):
    return both_ways([(i, rng.randrange(i)) for i in range(1, size)])


def strip(size, rng):
    return both_ways([(i, i + k) for k in (1, 3) for i in range(size - k) if rng.random() < 0.9])


@pytest.mark.parametrize("shape", [tree, strip])
def test_the_work_of_an_optimum_grows_linearly(shape):
    def work(size):
        rng = random.Random(1)
        solver = solver_for(size, shape(size, rng), {})
        solver.best({one: rng.randint(-5, 20) for one in range(size)})
        return solver._monitor.work

    assert work(10_000) < 15 * work(1000)


def test_conditions_on_an_odd_ring_need_no_case_for_each_range():
    size = 1001
    solver = solver_for(size, [(i, (i + 1) % size) for i in range(size)], {}, "STG")
    # Each extension leaves one argument outside its range, and takes every second one after it.
    extensions = [{(gap + i) % size for i in range(1, size, 2)} for gap in range(size)]
    fitting = [one for one in extensions if 0 in one and 300 not in one]
    statuses = solver.statuses(holding={0}, lacking={300})
    assert {one for one in statuses if statuses[one] == "skeptical"} == set.intersection(*fitting)
    assert {one for one in statuses if statuses[one] != "rejected"} == set.union(*fitting)
    assert solver._monitor.counts.get("candidates refuted", 0) < 100
