"""The stable extensions of a graph that changes, in one SAT solver.

All clauses about an argument's attackers hang on one selector. When those change, it is retired by
a unit clause, and so is every lemma that rested on it. Nothing else mentions an attack, so the
current selectors leave exactly the constraints of the graph as it now is.
"""

from __future__ import annotations

from collections import defaultdict

from semistable._core.monitor import Monitor
from semistable._core.settings import Settings
from semistable._model.clauses import Formula
from semistable._model.oracle import Oracle


class SelectorFormula:
    def __init__(self, settings: Settings, monitor: Monitor) -> None:
        self.oracle = Oracle(Formula(iter(()), (), (), (), 0, list), settings, monitor)
        self.held: dict[int, int] = defaultdict(self.oracle.fresh)
        self.selectors: dict[int, int] = {}
        self.current = self.retired = 0  # Clauses.
        self._attackers: dict[int, list[int]] = {}

    def restate(self, argument: int, attackers: list[int] | None) -> int:
        """Without `attackers` it is gone. Returns the number of new clauses."""
        if self._attackers.get(argument) == attackers:
            return 0
        if argument in self.selectors:
            clauses = 1 + len(self._attackers.pop(argument))
            self.current, self.retired = self.current - clauses, self.retired + clauses
            self.oracle.add([-self.selectors.pop(argument)])
        if attackers is None:
            return 0
        selector = self.selectors[argument] = self.oracle.fresh()
        self._attackers[argument] = attackers
        member, rivals = self.held[argument], [self.held[one] for one in attackers]
        self.oracle.add_all([(-selector, -member, -rival) for rival in rivals])  # Constraint (6).
        self.oracle.add([-selector, member, *rivals])  # Constraint (15').
        self.current += 1 + len(rivals)
        return 1 + len(rivals)
