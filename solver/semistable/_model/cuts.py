"""Valid inequalities from a local improvement.

Defence cuts. Two admissible sets of which neither attacks the other have an admissible union. So
for an admissible D, a preferred extension attacks D or holds all of it.

Swap cuts. If an admissible set has a larger range than another, a few of its members often account
for one gain, under a few conditions (native/search/swaps.hpp). A semi-stable extension covers that
argument or breaks a condition. One clause so rules out every set with the same flaw.
"""

from __future__ import annotations

from semistable._model.clauses import Formula
from semistable._native import Graph, swaps

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator


def defence_cut(graph: Graph, formula: Formula, member: int, admissible: list[int]) -> list[int]:
    defence = defence_of(graph, member, admissible)
    return [formula.held[member], *map(formula.attacked.__getitem__, defence)]


def defence_of(graph: Graph, member: int, admissible: list[int]) -> list[int]:
    """The member, and after it the few others of the admissible set that its defence needs."""
    available, defence, answered = set(admissible), [member], set(graph.targets(member))
    for defended in defence:
        for attacker in graph.attackers(defended):
            if attacker not in answered:
                defence.append(min(available.intersection(graph.attackers(attacker))))
                answered.update(graph.targets(defence[-1]))
    return defence


class SwapCuts:
    """`fresh` gives variables. Each stands for "none of these keepers", in later cuts too."""

    def __init__(self, graph: Graph, formula: Formula, fresh: Callable[[], int]) -> None:
        self._graph = graph
        self._formula = formula
        self._fresh = fresh
        self._none_of: dict[frozenset[int], int] = {}

    def clauses(self, worse: list[int], better: list[int]) -> Iterator[list[int]]:
        held = self._formula.held
        for bold in (False, True):
            for gain, _, keepers, blockers in swaps(self._graph, worse, better, bold):
                cut = [self._formula.covered[gain], *map(held.__getitem__, blockers)]
                lone = {own[0] for own in keepers if len(own) == 1}
                cut += [-held[one] for one in sorted(lone)]
                for own in dict.fromkeys(map(frozenset, filter(lone.isdisjoint, keepers))):
                    if own not in self._none_of:
                        self._none_of[own] = self._fresh()
                        yield from ([-self._none_of[own], -held[one]] for one in sorted(own))
                    cut.append(self._none_of[own])
                yield cut
