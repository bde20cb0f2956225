"""Algorithm 1 of Osorio, Díaz and Santoyo, as published and with no presolve.

Each round maximises (5) afresh under (6) to (10), records the optimum, and adds (11) to (13) for
it. The rounds end when nothing is feasible. Every task reads this one list, as far as it must.
"""

from collections.abc import Iterator
from itertools import count

from semistable._core.monitor import Monitor
from semistable._core.settings import Settings
from semistable._core.turns import race
from semistable._model.clauses import encode
from semistable._model.constraints import PUBLISHED
from semistable._model.sat.optimum import maximise
from semistable._model.sat.oracle import Oracle
from semistable._native import Graph
from semistable._search.enumeration.product import Batch
from semistable._search.paper.exclusion import exclusion


class PaperEngine:
    """Extensions come in order of non-increasing range size."""

    def __init__(self, graph: Graph, monitor: Monitor, settings: Settings) -> None:
        formula = encode(graph, PUBLISHED)
        self._graph = graph
        self._monitor = monitor
        self._objective = formula.covered
        self._oracle = Oracle(formula, settings, monitor)
        self._optima: list[list[int]] = []
        self._feasible = True

    def extension(self) -> list[int]:
        return next(self._extensions())

    def exists(self, query: int, member: bool) -> bool:
        return self.witness(query, member) is not None

    def witness(self, query: int, member: bool) -> list[int] | None:
        return next((found for found in self._extensions() if (query in found) == member), None)

    def batches(self) -> Iterator[Batch]:
        return (([], [members]) for members in self._extensions())

    def count(self) -> int:
        return sum(1 for _ in self._extensions())

    def acceptance(self) -> tuple[list[int], list[int]]:
        first, *others = map(set, self._extensions())
        always = first.intersection(*others)
        return sorted(always), sorted(first.union(*others) - always)

    def _extensions(self) -> Iterator[list[int]]:
        for number in count():
            if number == len(self._optima) and self._feasible:
                self._round()
            if number == len(self._optima):
                return
            yield self._optima[number]

    def _round(self) -> None:
        oracle, graph = self._oracle, self._graph
        steps = maximise(oracle, oracle.solve, self._objective)
        self._feasible = race(self._monitor, (steps, 0, 1))
        if self._feasible:
            members = oracle.members()
            covered = set(members).union(*map(graph.targets, members))
            clauses, oracle.top = exclusion(graph.size, set(members), covered, oracle.top)
            oracle.add_all(clauses)
            self._optima.append(members)
            self._monitor.count("extensions found")
