"""The constraints of a graph that changes, in one SAT solver.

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
    """Its solutions are the `stable` extensions, or else the admissible sets."""

    def __init__(self, stable: bool, settings: Settings, monitor: Monitor) -> None:
        self.oracle = Oracle(Formula(iter(()), (), (), (), 0, list), settings, monitor)
        self.held: dict[int, int] = defaultdict(self.oracle.fresh)
        self.selectors: dict[int, int] = {}
        self.current = self.retired = 0  # Arguments and attacks that it has stated.
        self._attacked: dict[int, int] = defaultdict(self.oracle.fresh)
        self._attackers: dict[int, list[int]] = {}
        self._stable = stable

    def restate(self, argument: int, attackers: list[int] | None) -> int:
        """Without `attackers` it is gone. Returns the number of new clauses."""
        if self._attackers.get(argument) == attackers:
            return 0
        if argument in self.selectors:
            size = 1 + len(self._attackers.pop(argument))
            self.current, self.retired = self.current - size, self.retired + size
            self.oracle.add([-self.selectors.pop(argument)])
        if attackers is None:
            return 1
        selector = self.selectors[argument] = self.oracle.fresh()
        self._attackers[argument] = attackers
        self.current += 1 + len(attackers)
        return self.oracle.add_all(self._clauses(-selector, argument, attackers))

    def _clauses(self, off: int, argument: int, attackers: list[int]) -> list[tuple[int, ...]]:
        member, rivals = self.held[argument], [self.held[one] for one in attackers]
        conflict_free = [(off, -member, -rival) for rival in rivals]  # (6)
        if self._stable:
            return [*conflict_free, (off, member, *rivals)]  # (15')
        defended = [(off, -member, self._attacked[one]) for one in attackers]  # (7), by (9)
        return [*conflict_free, *defended, (off, -self._attacked[argument], *rivals)]  # (9)
