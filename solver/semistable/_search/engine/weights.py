"""An extension of a component with the greatest total weight.

Listing them all takes turns with a core-guided search. That one finds an optimum among the
solutions of the constraints, and if it is no extension, cuts it off and goes on (CEGAR).
"""

from __future__ import annotations

from semistable._core.steps import Slice, finish
from semistable._search import policy
from semistable._search.enumeration.ranges import Extensions
from semistable._search.scheduler import interleave
from semistable._search.strategies.clauses import STABLE_ONLY, TABLE, smallest_basis

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence

    from semistable._core.steps import Steps
    from semistable._native import Graph


def best(extensions: Extensions, weights: Sequence[int]) -> list[int]:
    component, record = extensions.component, [extensions.first]

    seen = 0

    def keep(found: list[list[int]]) -> None:
        nonlocal seen
        seen += len(found)
        record[0] = max([*record, *found], key=lambda one: sum(map(weights.__getitem__, one)))

    def by_listing() -> Steps[list[int]]:
        # Where it finds many, there are likely too many.
        for done in extensions.listing(keep):
            weighing = seen * len(weights) * component.settings.weighing_work
            yield Slice(done.work, stalled=min(weighing, 4 * policy.patience(component)))
        return record[0]

    listed = extensions.listed()
    if listed is not None or not any(weights):
        keep(listed or [])
        return record[0]
    searches = {policy.LISTING: by_listing(), policy.CASES: by_cores(extensions, weights)}
    return finish(interleave(component, searches), component.monitor)


def by_cores(extensions: Extensions, weights: Sequence[int]) -> Steps[list[int]]:
    """On a solver of its own, since its totalizers would slow every later query."""
    from semistable._search.sat.optimum import Optimum
    from semistable._search.strategies.formulas import new_search

    component, query = extensions.component, extensions.query
    yield Slice(component.settings.step_work)
    basis = smallest_basis(component)
    search = new_search(component, basis == STABLE_ONLY, basis == TABLE)
    yield from search.oracle.load()
    # As assumptions, since a set without them may still show that a candidate is no extension.
    conditions = search.literals(query.holding, query.lacking)
    # Arguments may share a variable, in either sign.
    sums: dict[int, int] = {}
    for literal, weight in zip(search.held, weights, strict=True):
        sums[abs(literal)] = sums.get(abs(literal), 0) + (weight if literal > 0 else -weight)
    goals = {
        variable if total > 0 else -variable: abs(total)
        for variable, total in sums.items()
        if total
    }
    search.oracle.prefer(list(goals))

    def solve(assumptions: list[int]) -> Steps[bool]:
        return search.solve([*conditions, *search.cut_assumptions(), *assumptions], core=True)

    optimum = Optimum(search.oracle, solve, goals)
    for clique in _cliques(component.graph, weights):
        literals = search.literals(clique)
        if len(set(map(abs, literals))) == len(literals):
            optimum.at_most_one(literals)
    while True:
        found = yield from optimum.find()
        assert found, "an extension meets the query"
        members = search.members()
        if (yield from search.confirm(members)):
            return members


def _cliques(graph: Graph, weights: Sequence[int]) -> Iterator[list[int]]:
    """Disjoint sets of wanted arguments that are all in conflict with one another."""
    left = {argument for argument, weight in enumerate(weights) if weight > 0}
    for argument in sorted(left, key=weights.__getitem__, reverse=True):
        clique: list[int] = []
        rivals = left if argument in left else set()
        while rivals:
            clique.append(max(rivals, key=weights.__getitem__) if clique else argument)
            rivals = rivals.intersection(graph.attackers(clique[-1]) + graph.targets(clique[-1]))
            rivals.discard(clique[-1])
        left.difference_update(clique)
        yield clique
