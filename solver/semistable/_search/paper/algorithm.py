"""Algorithm 1 of Osorio, Díaz and Santoyo, as published and with no presolve.

Each round maximises (5) afresh under (6) to (10), records the optimum, and adds (11) to (13) for
it. The rounds end when nothing is feasible. Every task reads this one list, as far as it must.
"""

from collections.abc import Iterator, Sequence
from itertools import count

from semistable._core.monitor import Monitor
from semistable._core.query import ANY, Query
from semistable._core.settings import Settings
from semistable._core.steps import finish
from semistable._model.clauses import encode
from semistable._model.constraints import PUBLISHED
from semistable._model.oracle import Oracle
from semistable._native import Graph
from semistable._search.enumeration.product import Batch
from semistable._search.paper.exclusion import exclusion
from semistable._search.sat.optimum import Optimum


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

    def extension(self, query: Query = ANY) -> list[int] | None:
        return next(self._meeting(query), None)

    def exists(self, query: Query) -> bool:
        return self.extension(query) is not None

    def batches(self, query: Query = ANY) -> Iterator[Batch]:
        return (([], [members]) for members in self._meeting(query))

    def count(self, query: Query = ANY) -> int:
        return sum(1 for _ in self._meeting(query))

    def acceptance(self, query: Query = ANY) -> tuple[list[int], list[int]] | None:
        if not (found := list(map(set, self._meeting(query)))):
            return None
        always = set.intersection(*found)
        return sorted(always), sorted(set.union(*found) - always)

    def best(self, weights: Sequence[int], query: Query = ANY) -> list[int] | None:
        return max(
            self._meeting(query), key=lambda one: sum(map(weights.__getitem__, one)), default=None
        )

    def _meeting(self, query: Query) -> Iterator[list[int]]:
        return filter(query.is_met_by, self._extensions())

    def _extensions(self) -> Iterator[list[int]]:
        for number in count():
            if number == len(self._optima) and self._feasible:
                self._round()
            if number == len(self._optima):
                return
            yield self._optima[number]

    def _round(self) -> None:
        oracle, graph = self._oracle, self._graph
        optimum = Optimum(oracle, oracle.solve, dict.fromkeys(self._objective, 1))
        self._feasible = finish(optimum.find(), self._monitor)
        if self._feasible:
            members = oracle.members()
            covered = set(members).union(*map(graph.targets, members))
            clauses, oracle.top = exclusion(graph.size, set(members), covered, oracle.top)
            oracle.add_all(clauses)
            self._optima.append(members)
            self._monitor.count("extensions found")
