from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from semistable._core.monitor import Monitor
from semistable._core.settings import Settings
from semistable._model.semantics import semantics_of
from semistable._model.semantics.definition import EXCLUSION
from semistable._search.presolve.reduction import reduce, searched_form
from support.brute_force import EXTENSIONS, admissible_sets
from support.engines import attacks_of, graph_of, solver_for
from support.frameworks import frameworks


def extensions_after(reduction, code):
    if reduction.fixed is None:
        return []
    factors = []
    for shape, copies in reduction.shapes:
        own = EXTENSIONS[code](shape.size, attacks_of(shape))
        for start in range(0, len(copies), shape.size):
            factors.append([[copies[start + member] for member in members] for members in own])
    return [frozenset(reduction.fixed).union(*components) for components in product(*factors)]


@pytest.mark.parametrize("off", ["nothing", "propagation", "ideal", "splitting"])
@given(frameworks(), st.sampled_from(list(EXTENSIONS)), st.data())
def test_keeps_the_extensions(off, framework, code, data):
    size, attacks = framework
    hopeless = set(range(size)).difference(*admissible_sets(size, attacks))
    excluded = [argument for argument in sorted(hopeless) if data.draw(st.booleans())]
    excluded *= EXCLUSION in semantics_of(code).holds
    settings = Settings() if off == "nothing" else Settings(**{off: False})
    graph, semantics = searched_form(graph_of(size, attacks), semantics_of(code))
    reduction = reduce(graph, semantics, settings, Monitor(), excluded)
    if reduction is not None:
        assert sorted(extensions_after(reduction, semantics.code), key=sorted) == sorted(
            EXTENSIONS[code](size, attacks), key=sorted
        )
    else:
        assert all((argument, argument) in attacks for argument in excluded)


def test_fixes_an_ideal_argument_that_is_not_grounded():
    graph = graph_of(2, [(0, 1), (1, 0), (1, 1)])
    assert reduce(graph, semantics_of("PR"), Settings(), Monitor()).fixed == [0]
    assert reduce(graph, semantics_of("PR"), Settings(ideal=False), Monitor()) is None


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
