"""Turns an answer about a framework into goals, and checks what the definitions decide at once.

An answer claims that a witness is an extension which meets the query, or that there is none.
"""

from collections.abc import Sequence

from semistable._core.query import Query
from semistable._model.semantics import preferred, semi_stable
from semistable._model.semantics.definition import (
    ADMISSIBLE,
    COMPLETE,
    EXTENSIBLE,
    LEAST,
    MEMBERS,
    RANGE,
    STABLE,
    Semantics,
)
from semistable._native import (
    Graph,
    attackers_of,
    largest_admissible,
    outside_range,
    subgraph,
    symmetric_closure,
)
from semistable._proofs.checker.definition import Definition
from semistable._proofs.checker.goals import Goal, check_set, require


def goal_of(
    graph: Graph, semantics: Semantics, query: Query, witness: Sequence[int] | None
) -> Goal | None:
    """Return what is left to show of the claim, if anything. `Bounds` takes ID and EG."""
    if semantics.symmetric is not None:
        graph, semantics = symmetric_closure(graph), semantics.symmetric
    if witness is not None:
        require(query.is_met_by(witness), "the witness fails the query")
    if semantics.keeps == LEAST:
        grounded = Definition(graph).grounded()
        if witness is None:
            require(not query.is_met_by(grounded), "the grounded extension meets the query")
        else:
            require({*witness} == {*grounded}, "the witness is not the grounded extension")
        return None
    if witness is not None:
        return is_extension(graph, semantics, witness, "the witness")
    if query.is_monotone and EXTENSIBLE in semantics.holds:
        # A preferred extension above a set that meets such a query would meet it too.
        semantics = preferred.SEMANTICS
    covering = set(range(graph.size) if STABLE in semantics.holds else ())
    return Goal(graph, semantics, set(query.holding), set(query.lacking), covering)


def is_extension(
    graph: Graph, semantics: Semantics, members: Sequence[int], what: str
) -> Goal | None:
    """Check the set's constraints, and return the goal that no set is better, if one could be."""
    check_set(graph, members, what, ADMISSIBLE in semantics.holds)
    undecided = outside_range(graph, members)
    outside = set(undecided)
    if not undecided:
        return None
    require(STABLE not in semantics.holds, f"{what} is not stable")
    if semantics.maximises == RANGE:
        covering = set(range(graph.size)) - outside
        return Goal(graph, semantics, covering=covering, one_of=outside, among=RANGE)
    if semantics.maximises == MEMBERS:
        # What a larger admissible set adds is admissible among the undecided arguments.
        return Goal(subgraph(graph, undecided), semantics, one_of=set(range(len(undecided))))
    if COMPLETE in semantics.holds:
        complete = not any(outside.isdisjoint(graph.attackers(one)) for one in undecided)
        require(complete, f"{what} lacks an argument that it defends")
    return None


class Bounds:
    """What is known of the ideal or the eager extension: it lies between `lower` and `upper`.

    It is the largest admissible set within all best solutions, which are the preferred or the
    semi-stable extensions. A step holds only once the goal that it returns has been shown.
    """

    def __init__(self, graph: Graph, semantics: Semantics) -> None:
        self.best = preferred.SEMANTICS if semantics.maximises == MEMBERS else semi_stable.SEMANTICS
        self._graph = graph
        self._lower: set[int] = set()
        self._upper: set[int] | None = None

    def within(self, members: list[int]) -> Goal | None:
        """The set is a best solution, so the extension lies within it."""
        self._upper = set(members) if self._upper is None else self._upper.intersection(members)
        return is_extension(self._graph, self.best, members, "a best solution")

    def unattacked_by(self, members: list[int]) -> None:
        """The set is admissible, so a preferred extension holds it and lacks its targets."""
        if self._upper is None or self.best.maximises != MEMBERS:
            return require(False, "no bound applies")
        check_set(self._graph, members, "a bound")
        return self._upper.difference_update(*map(self._graph.targets, members))

    def above(self, members: list[int]) -> Goal:
        """The set is admissible, and no best solution attacks it. Each of them thus holds it."""
        check_set(self._graph, members, "a lower bound")
        self._lower.update(members)
        return Goal(self._graph, self.best, one_of=set(attackers_of(self._graph, members)))

    def upper(self) -> set[int]:
        if self._upper is None:
            return set(range(self._graph.size))
        return set(largest_admissible(self._graph, list(self._upper)))

    def show(self, query: Query, witness: Sequence[int] | None) -> bool:
        """Return whether the witness is the extension and meets the query, or that none does."""
        if witness is not None:
            return self._lower == set(witness) == self.upper() and query.is_met_by(witness)
        if not set(query.lacking).isdisjoint(self._lower.union(query.holding)):
            return True
        return not self.upper().issuperset(query.holding)
