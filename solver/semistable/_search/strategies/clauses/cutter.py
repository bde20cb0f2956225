"""Gives a solver the swap cuts of refuted candidates, for as long as they seem to pay.

A cut that is longer than the candidate's own blocking clause rules out little more, and slows every
call. So if many candidates have given only such cuts, all are withdrawn.
"""

from __future__ import annotations

from semistable._model.clauses import Formula
from semistable._model.sat.oracle import Oracle
from semistable._native import SwapCuts, outside_range
from semistable._search.components.component import Part


class Cutter:
    """The cuts bind under its `assumptions`."""

    def __init__(self, part: Part, formula: Formula, oracle: Oracle) -> None:
        wanted = part.settings.cuts and part.semantics.defends
        self.assumptions = [oracle.fresh()] if wanted else []
        self._cuts = SwapCuts(part.graph, formula.held, formula.covered)
        self._variables = list(self.assumptions)
        self._any_short = False
        self._graph = part.graph
        self._settings = part.settings
        self._monitor = part.monitor
        self._oracle = oracle

    def cut(self, candidate: list[int], better: list[int], refuted: int) -> None:
        """`refuted` counts the candidates so far."""
        if not self.assumptions:
            return
        definitions, cuts = self._cuts.clauses(candidate, better, self._fresh)
        self._oracle.add_all(definitions)
        self._monitor.count(
            "cuts", self._oracle.add_all([*cut, -self.assumptions[0]] for cut in cuts)
        )
        blocking = len(outside_range(self._graph, candidate))
        self._any_short |= any(len(cut) <= blocking for cut in cuts)
        if refuted >= self._settings.few_candidates:
            self._oracle.prefer(self._cuts.leanings())
        if refuted >= self._settings.many_candidates and not self._any_short:
            self._oracle.add_all([-variable] for variable in self._variables)
            self.assumptions = []

    def _fresh(self) -> int:
        self._variables.append(self._oracle.fresh())
        return self._variables[-1]
