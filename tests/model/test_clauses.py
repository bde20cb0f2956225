import pytest
from hypothesis import given
from hypothesis import strategies as st
from pysat.solvers import Solver

from semistable._core.monitor import Monitor
from semistable._core.settings import Settings
from semistable._model.choices import encode_choices
from semistable._model.clauses import encode
from semistable._model.constraints import PUBLISHED, S_PLUS, S, U, condensed, variables
from semistable._native import strong_components
from semistable._search.presolve.table import Table
from semistable._search.strategies.formulas import formula_of
from support.brute_force import EXTENSIONS, admissible_sets, conflict_free_sets, preferred
from support.engines import component_of, finish, graph_of
from support.frameworks import formulas, layered, nonempty, twinned


def true_of(model, literals):
    return frozenset(i for i, literal in enumerate(literals) if literal in model)


@pytest.mark.parametrize(
    "constraints", [PUBLISHED, condensed(PUBLISHED)], ids=["published", "compact"]
)
@given(nonempty())
def test_the_models_are_the_admissible_sets_with_their_ranges(constraints, framework):
    size, _ = framework
    with Solver(bootstrap_with=encode(graph_of(*framework), constraints).clauses) as solver:
        models = [
            tuple(true_of(model, variables(kind, size)) for kind in (S, S_PLUS, U))
            for model in map(set, solver.enum_models())
        ]
    ranges = admissible_sets(*framework)
    assert len(models) == len(ranges)
    assert set(models) == {(one, ranges[one] - one, ranges[one]) for one in ranges}


def merged(framework, code, excluded=()):
    component = component_of(framework, code)
    component.known.labelling.exclude(excluded)
    return formula_of(component, code == "ST")


@pytest.mark.parametrize("code", ["SST", "PR", "CO", "ST", "STG", "AD"])
@given(nonempty() | twinned() | formulas(), st.data())
def test_merging_adds_no_solution_and_loses_no_extension(code, framework, data):
    size, attacks = framework
    solutions = (conflict_free_sets if code == "STG" else admissible_sets)(*framework)
    never = set(range(size)).difference(*solutions)
    excluded = [i for i in sorted(never) if data.draw(st.booleans())]
    formula, found = merged(framework, code, excluded), {}
    with Solver(bootstrap_with=formula.clauses) as solver:
        for model in solver.enum_models():
            members = frozenset(formula.members(model))
            assert members not in found
            found[members] = true_of(model, formula.covered) if code != "ST" else set(range(size))
            if code != "ST":
                assert true_of(model, formula.attacked) == {j for i, j in attacks if i in members}
    assert EXTENSIONS[code](*framework).items() <= found.items() <= solutions.items()


@pytest.mark.parametrize(
    ("attacks", "variables"),
    [
        ([(i, (i + 1) % 999) for i in range(999)], 2),
        ([(i, (i + 1) % 1000) for i in range(1000)], 3),
        ([(i, j) for i in range(40) for j in range(40) if i % 2 != j % 2], 4),
        ([(0, 1), (1, 0), (2, 3), (3, 2), (0, 4), (2, 4), (4, 4)], 3),
        ([(0, 1), (1, 0), (2, 3), (3, 2), (0, 4), (2, 4), (4, 5), (1, 5)], 4),
    ],
    ids=["odd ring", "even ring", "twins", "clause", "gates"],
)
def test_merging_leaves_few_variables_and_clauses(attacks, variables):
    loops = [i for i, j in attacks if i == j]
    formula = merged((max(map(max, attacks)) + 1, attacks), "SST", loops)
    assert formula.top <= variables + 1
    assert len(list(formula.clauses)) <= 25


@given(layered() | nonempty())
def test_the_models_of_a_table_are_the_preferred_extensions(framework):
    size, _ = framework
    graph = graph_of(*framework)
    table = Table(graph, strong_components(graph), False, Settings(most_options=10**6), Monitor())
    formula = encode_choices(graph, table.kernel, finish(table.complete()), table.known)
    with Solver(bootstrap_with=formula.clauses) as solver:
        for members, covered in preferred(*framework).items():
            exactly = [i + 1 if i in members else -i - 1 for i in range(size)]
            assert solver.solve(exactly + sorted({formula.covered[i] for i in covered}))
            for i in set(range(size)) - covered:
                assert not solver.solve([*exactly, formula.covered[i]])
            solver.add_clause([-literal for literal in exactly])
        assert not solver.solve()
