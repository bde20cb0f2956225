"""Defence cuts. Swap cuts, their counterpart for ranges, are in the kernel cuts.hpp.

Two admissible sets of which neither attacks the other have an admissible union. So for an
admissible D, a preferred extension attacks D or holds all of it.
"""

from __future__ import annotations

from semistable._model.clauses import Formula
from semistable._native import Graph

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Collection, Iterable, Iterator


class DefenceCuts:
    def __init__(self, graph: Graph, formula: Formula) -> None:
        self._graph = graph
        self._formula = formula

    def rivals(self, arguments: Collection[int]) -> list[int]:
        """Their other targets, which stand in the way of holding many of them."""
        return sorted(set().union(*map(self._graph.targets, arguments)).difference(arguments))

    def clauses(self, members: Iterable[int], admissible: list[int]) -> Iterator[list[int]]:
        """One for each of these members of the admissible set."""
        available, formula = set(admissible), self._formula
        for member in members:
            defence = defence_of(self._graph, member, available)
            yield [formula.held[member], *map(formula.attacked.__getitem__, defence)]


def defence_of(graph: Graph, member: int, admissible: set[int]) -> list[int]:
    """The member, and after it the few others of the admissible set that its defence needs."""
    defence, answered = [member], set(graph.targets(member))
    for defended in defence:
        for attacker in graph.attackers(defended):
            if attacker not in answered:
                defence.append(min(admissible.intersection(graph.attackers(attacker))))
                answered.update(graph.targets(defence[-1]))
    return defence
