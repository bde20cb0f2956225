"""Whatever true declaration is accepted gives right answers. Others fail when they are made."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from semistable._model import constraints as c
from semistable._model.semantics import definition as d
from semistable._model.semantics import semantics_of
from support.brute_force import EXTENSIONS
from support.engines import VARIANTS, check_all_tasks, solver_for
from support.frameworks import frameworks, layered

ADMISSIBLE = {d.ADMISSIBLE, d.BY_RANGE}
UNDEFENDED = (c.CONFLICT_FREE, *c.RANGE_CONSTRAINTS)


def without(semantics, dropped):
    """With fewer declared properties and reductions: those of `dropped` that it can do without."""
    given = {name: getattr(semantics, name) for name in ("constraints", "maximises", "keeps")}
    for one in dropped * 4:
        try:
            holds = {*semantics.holds} - {one}
            semantics = d.Semantics(
                semantics.code, holds=holds, symmetric=semantics.symmetric, **given
            )
        except TypeError:
            continue
    return semantics


@pytest.mark.parametrize("code", [code for code in EXTENSIONS if not semantics_of(code).symmetric])
@settings(max_examples=settings.default.max_examples // 10)
@given(
    (frameworks() | layered()).filter(lambda framework: framework[0] <= 11),
    st.randoms(use_true_random=True),
)
def test_declaring_less_changes_no_answer(code, framework, rng):
    declared = sorted(semantics_of(code).holds)
    dropped = rng.sample(declared, rng.choice([len(declared), rng.randrange(len(declared))]))
    semantics, size = without(semantics_of(code), dropped), framework[0]
    variant = rng.choice(["default", "turns", rng.choice(list(VARIANTS))])

    def new_solver():
        solver = solver_for(*framework, VARIANTS[variant], code)
        solver._state.semantics = semantics
        return solver

    def changed_solver():
        solver = new_solver()
        solver.add_argument("passing")
        solver.remove_argument("passing")
        return solver

    make = rng.choice([new_solver, new_solver, changed_solver])
    check_all_tasks(make, size, EXTENSIONS[code](*framework), rng.sample(range(size), min(size, 3)))


def test_the_least_declaration_has_no_reduction():
    semantics = semantics_of("AD")
    assert without(semantics, sorted(semantics.holds)).holds == ADMISSIBLE


@pytest.mark.parametrize(
    ("declaration", "cause"),
    [
        ({"holds": {d.BY_RANGE}}, d.ADMISSIBLE),
        ({"holds": {d.ADMISSIBLE}}, d.BY_RANGE),
        ({"holds": ADMISSIBLE | {d.UNDEFENDED}}, "either"),
        ({"holds": ADMISSIBLE | {d.PROPAGATION}}, d.COMPLETE),
        ({"holds": ADMISSIBLE | {d.IDEAL_FIXING}}, d.PREFERRED),
        ({"holds": ADMISSIBLE | {d.ANCESTORS}}, d.HAS_EMPTY),
        ({"holds": ADMISSIBLE, "maximises": d.RANGE}, d.HAS_STABLE),
        ({"holds": ADMISSIBLE, "keeps": d.WITHIN_ALL}, d.PREFERRED),
        ({"holds": ADMISSIBLE, "keeps": d.LEAST}, d.HAS_GROUNDED),
        # Naive semantics, without its symmetric form.
        (
            {
                "holds": {d.UNDEFENDED, d.BY_RANGE},
                "constraints": UNDEFENDED,
                "maximises": d.MEMBERS,
            },
            d.PREFERRED,
        ),
        ({"holds": {d.UNDEFENDED, d.BY_RANGE, d.TABLES}, "constraints": UNDEFENDED}, d.ADMISSIBLE),
        ({"holds": ADMISSIBLE | {"each is nice"}}, "each is nice"),
        ({"holds": ADMISSIBLE, "keeps": "the first"}, "what it keeps"),
        ({"holds": ADMISSIBLE, "maximises": c.S_PLUS}, "members or the range"),
        ({"holds": ADMISSIBLE, "constraints": (c.CONFLICT_FREE, c.DEFENDED)}, r"\(10\)"),
        ({"holds": ADMISSIBLE, "constraints": (*c.PUBLISHED, c.MEMBER_OR_ATTACKED)}, r"\(15'\)"),
    ],
)
def test_what_the_search_could_not_answer(declaration, cause):
    with pytest.raises(TypeError, match=f"the admissible semantics must declare .*{cause}"):
        d.Semantics("AD", **{"constraints": c.PUBLISHED} | declaration)


def test_no_set_lies_within_all_of_solutions_that_may_not_exist():
    stable = semantics_of("ST")
    with pytest.raises(TypeError, match="must declare that it keeps every solution"):
        d.Semantics("ID", constraints=stable.constraints, keeps=d.WITHIN_ALL, holds=stable.holds)
