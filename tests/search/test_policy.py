"""The shares are tuning, and no test pins them. These hold whatever they are."""

from itertools import repeat

import pytest

from semistable import AssumptionFramework
from semistable._core.monitor import Monitor
from semistable._core.settings import Settings
from semistable._core.steps import Slice
from semistable._model.semantics import semantics_of
from semistable._search import policy
from semistable._search.components.theory import TheoryComponent
from semistable._search.scheduler import NoAnswerError, interleave
from support.engines import component_of, finish

ROWS = range(policy.LISTING + 1)
GRAPHS = [
    (40, [(i, (i + 1) % 40) for i in range(40)]),
    (40, [(i // 40, i % 40) for i in range(1600)]),
]


def answering(slices, **progress):
    yield from repeat(Slice(1000, **progress), slices)
    return "answer"


def giving_up():
    yield Slice(1)
    raise NoAnswerError


@pytest.mark.parametrize("framework", GRAPHS)
@pytest.mark.parametrize("row", ROWS)
def test_no_row_starves(framework, row):
    searches = {other: (Slice(10**8) for _ in repeat(None)) for other in ROWS}
    searches[row] = answering(3, depth=1000, stalled=10**7)
    assert finish(interleave(component_of(framework), searches)) == "answer"


def test_a_search_that_gives_up_leaves_its_turns_to_the_others():
    searches = {policy.PRESOLVE: giving_up(), policy.CLAUSES: answering(5)}
    assert finish(interleave(component_of(GRAPHS[0]), searches)) == "answer"


@pytest.mark.parametrize("progress", [{"depth": 100}, {"stalled": 10**9}])
def test_work_without_progress_costs_more(progress):
    turns = policy.Turns(component_of(GRAPHS[0]), [policy.PRESOLVE, policy.LISTING], None)
    turns.charge(policy.PRESOLVE, Slice(1000, **progress))
    turns.charge(policy.LISTING, Slice(1000))
    assert turns.next_row() == policy.LISTING


@pytest.mark.parametrize(("steps", "kind"), [((1, 2), policy.ONE_WAY_RULES), ((1, -1), "rules")])
def test_only_contraries_without_an_answer_favour_local_search(steps, kind):
    contraries = {one: [(one + step) % 5 for step in steps] for one in range(5)}
    theory = AssumptionFramework(contraries)._theory
    component = TheoryComponent(theory, semantics_of("ST"), Settings(), Monitor(), 0)
    assert policy.kind_of(component) == kind
