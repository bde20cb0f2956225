"""The claims of format 1, which has one formula for the whole framework and no reductions.

It is no longer written. The formula's variables and clauses must stay as they are.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import chain

from semistable._core.query import Query
from semistable._model.semantics.definition import RANGE, WITHIN_ALL, Semantics
from semistable._native import Graph, attackers_of, outside_range
from semistable._proofs.checker.claims import Bounds, goal_of
from semistable._proofs.checker.formulas import Clauses, GraphStatement, Rule
from semistable._proofs.checker.goals import Goal, check_set, require


def statement_of(
    graph: Graph, semantics: Semantics, query: Query, witness: list[int] | None
) -> GraphStatement:
    """Return the formula that has no model if the claim is true."""
    if semantics.keeps == WITHIN_ALL:
        require(witness is not None, "there is always an ideal extension")
        return _Ideal(graph, semantics, witness or [])
    goal = goal_of(graph, semantics, query, witness) or Goal(graph, semantics, one_of=set())
    if witness is not None and goal.graph is not graph:
        goal = _larger(graph, semantics, witness)
    statement = GraphStatement(goal)
    statement.top += 1
    return statement


def _larger(graph: Graph, semantics: Semantics, members: list[int]) -> Goal:
    """Return the goal that no admissible set holds the members and has a larger range."""
    undecided = set(outside_range(graph, members))
    return Goal(graph, semantics, set(members), one_of=undecided, among=RANGE)


class _Ideal(GraphStatement):
    """Either the first bound is not maximal, or an admissible set attacks the witness."""

    def __init__(self, graph: Graph, semantics: Semantics, witness: list[int]) -> None:
        super().__init__(Goal(graph, semantics))
        self.top += 1
        self._witness = witness
        self._bounds = Bounds(graph, semantics)
        self._first: list[int] | None = None
        check_set(graph, witness, "the witness")

    def rules(self) -> Mapping[bytes, Rule]:
        return {b"b": (self._bound, 1)}

    def clauses(self) -> Iterator[Sequence[int]]:
        graph, first, either = self._goal.graph, self._first or [], self.top
        require(self._first is not None, "the proof has no bound")
        fits = self._bounds.upper() == set(self._witness)
        require(fits, "the bounds leave another set than the witness")
        denial = [
            [either, *map(self.held.__getitem__, attackers_of(graph, self._witness))],
            [-either, *map(self.covered.__getitem__, outside_range(graph, first))],
            *([-either, self.held[one]] for one in first),
        ]
        return chain(denial, super().clauses())

    def _bound(self, members: list[int]) -> Clauses:
        if self._first is None:
            self._first = members
            self._bounds.within(members)
        self._bounds.unattacked_by(members)
        return []
