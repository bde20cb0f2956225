from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from semistable._core.monitor import Monitor
from semistable._core.query import ANY, Query
from semistable._core.settings import Settings
from semistable._model.semantics import semantics_of
from semistable._model.semantics.definition import ANCESTORS, EXCLUSION
from semistable._search.presolve.steps import propagate, simplify, to_ancestors
from support.brute_force import EXTENSIONS, admissible_sets
from support.engines import attacks_of, graph_of, solver_for
from support.frameworks import frameworks, nonempty


def extensions_after(reduction):
    if reduction.fixed is None:
        return []
    factors = []
    for shape, part in zip(reduction.graphs, reduction.parts, strict=True):
        own = EXTENSIONS[reduction.semantics.code](shape.size, attacks_of(shape))
        factors += [[[copy[member] for member in one] for one in own] for copy in part.copies()]
    unions = (frozenset(reduction.fixed).union(*parts) for parts in product(*factors))
    return sorted(sorted(reduction.lift(list(members))) for members in unions)


@pytest.mark.parametrize("off", ["nothing", "propagation", "ideal", "splitting"])
@given(frameworks(), st.sampled_from(list(EXTENSIONS)), st.data())
def test_keeps_the_extensions(off, framework, code, data):
    size, attacks = framework
    hopeless = set(range(size)).difference(*admissible_sets(size, attacks))
    excluded = [argument for argument in sorted(hopeless) if data.draw(st.booleans())]
    excluded *= EXCLUSION in semantics_of(code).holds
    settings = Settings() if off == "nothing" else Settings(**{off: False})
    given = graph_of(size, attacks), semantics_of(code), settings, Monitor()
    reduction = propagate(*given, excluded) if excluded else simplify(*given)
    if reduction is not None:
        assert extensions_after(reduction) == sorted(map(sorted, EXTENSIONS[code](size, attacks)))
    else:
        assert all((argument, argument) in attacks for argument in excluded)


@pytest.mark.parametrize("code", [c for c in EXTENSIONS if ANCESTORS in semantics_of(c).holds])
@given(nonempty())
def test_the_ancestors_have_what_the_extensions_hold_of_them(code, framework):
    given = semantics_of(code), Settings(most_ancestors=1), Monitor()
    reduction = to_ancestors(graph_of(*framework), Query([0]), *given)
    cut = {one.intersection(reduction.scope) for one in EXTENSIONS[code](*framework)}
    assert extensions_after(reduction) == sorted(map(sorted, cut))


def test_a_reduction_refuses_what_it_cannot_lower():
    given = semantics_of("PR"), Settings(), Monitor()
    reduction = to_ancestors(graph_of(3, [(0, 1), (1, 0), (1, 2)]), Query([0]), *given)
    for query in (ANY.with_one_of([0, 1]), Query([2])):
        with pytest.raises(ValueError, match="no conjunction within the scope"):
            reduction.lower(query, whole=False)
    with pytest.raises(ValueError, match="empty disjunction"):
        ANY.with_one_of([], [])


def test_fixes_an_ideal_argument_that_is_not_grounded():
    graph = graph_of(2, [(0, 1), (1, 0), (1, 1)])
    assert propagate(graph, semantics_of("PR"), Settings(), Monitor()).fixed == [0]
    assert propagate(graph, semantics_of("PR"), Settings(ideal=False), Monitor()) is None


def test_equal_components_are_solved_once_and_without_a_sat_solver():
    pairs = 100_000
    solver = solver_for(2 * pairs, [(i, i ^ 1) for i in range(2 * pairs)], {})
    assert solver.count() == 2**pairs
    assert len(solver.extension()) == pairs
    assert solver._monitor.counts["choices tabulated"] == 2
    assert "SAT solvers" not in solver._monitor.counts


@pytest.mark.parametrize(("closed", "members"), [(False, 25_001), (True, 0)])
def test_a_long_chain_or_odd_cycle_needs_no_deep_stack(closed, members):
    size = 50_001
    attacks = [(i, (i + 1) % size) for i in range(size - 1 + closed)]
    assert len(solver_for(size, attacks, {}).extension()) == members
