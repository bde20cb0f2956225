from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from semistable._core.monitor import Monitor
from semistable._core.settings import Settings
from semistable._native import single_component, strong_components
from semistable._search.presolve.table import Table, TableOverflowError
from support.brute_force import preferred, semi_stable
from support.engines import finish, graph_of, spread
from support.frameworks import layered, nonempty


def table_of(graph, sccs, **overrides):
    return Table(graph, sccs(graph), False, Settings(kernel_slice=1, **overrides), Monitor())


@given(nonempty() | layered())
def test_the_choices_that_fit_are_the_preferred_extensions(framework):
    table = table_of(graph_of(*framework), strong_components, most_options=10**6)
    fitting = [
        frozenset().union(*map(table.kernel.members, taken))
        for taken in product(*finish(table.complete()))
        if all(
            taken[scc] in table.known[scc, tuple(taken[parent] for parent in parents)]
            for scc, parents in enumerate(table.parents)
        )
    ]
    assert sorted(fitting, key=sorted) == sorted(preferred(*framework), key=sorted)


@pytest.mark.parametrize("width", [0, 257, 1025, 4097])
@settings(max_examples=settings().max_examples // 4)
@given(nonempty(), st.booleans())
def test_one_scc_gives_the_semi_stable_extensions(width, framework, vectors):
    wide, places, moved = spread(*framework, width)
    table = table_of(graph_of(wide, moved), single_component, vectors=vectors)
    found = map(table.kernel.members, table.undominated(finish(table.options((0, ())))))
    expected = [sorted(places[i] for i in members) for members in semi_stable(*framework)]
    assert sorted(found) == sorted(expected)


def test_too_many_options_are_refused_each_time():
    table = table_of(graph_of(40, [(i, i ^ 1) for i in range(40)]), single_component)
    for _ in range(2):
        with pytest.raises(TableOverflowError):
            finish(table.options((0, ())))
