import pytest
from hypothesis import given
from pysat.solvers import Solver

from semistable._core.monitor import Monitor
from semistable._core.settings import Settings
from semistable._model.choices import encode_choices
from semistable._model.clauses import encode
from semistable._model.rows import PUBLISHED, S_PLUS, S, U, condensed, variables
from semistable._native import strong_components
from semistable._presolve.table import Table
from support.brute_force import admissible_sets, preferred
from support.engines import finish, graph_of
from support.frameworks import layered, nonempty


def true_of(model, literals):
    return frozenset(i for i, literal in enumerate(literals) if literal in model)


@pytest.mark.parametrize("rows", [PUBLISHED, condensed(PUBLISHED)], ids=["published", "compact"])
@given(nonempty())
def test_the_models_are_the_admissible_sets_with_their_ranges(rows, framework):
    size, _ = framework
    with Solver(bootstrap_with=encode(graph_of(*framework), rows).clauses) as solver:
        models = [
            tuple(true_of(model, variables(kind, size)) for kind in (S, S_PLUS, U))
            for model in map(set, solver.enum_models())
        ]
    ranges = admissible_sets(*framework)
    assert len(models) == len(ranges)
    assert set(models) == {(one, ranges[one] - one, ranges[one]) for one in ranges}


@given(layered() | nonempty())
def test_the_models_of_a_table_are_the_preferred_extensions(framework):
    size, _ = framework
    graph = graph_of(*framework)
    table = Table(graph, strong_components(graph), False, Settings(most_options=10**6), Monitor())
    formula = encode_choices(size, table.kernel, finish(table.complete()), table.known)
    with Solver(bootstrap_with=formula.clauses) as solver:
        for members, covered in preferred(*framework).items():
            exactly = [i + 1 if i in members else -i - 1 for i in range(size)]
            assert solver.solve(exactly + sorted({formula.covered[i] for i in covered}))
            for i in set(range(size)) - covered:
                assert not solver.solve([*exactly, formula.covered[i]])
            solver.add_clause([-literal for literal in exactly])
        assert not solver.solve()
