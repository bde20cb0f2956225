"""Gives a SAT solver the swap cuts of refuted candidates, for as long as they seem to pay.

A cut that is longer than the candidate's own blocking clause rules out little more, and slows every
call. So if many candidates have given only such cuts, all are withdrawn.
"""

from __future__ import annotations

from semistable._core.monitor import Monitor
from semistable._core.settings import Settings
from semistable._model.cuts import Cuts
from semistable._model.oracle import Oracle


class SwapCutPool:
    """The cuts bind only under the pool's `assumptions`. `refuted` counts the candidates."""

    def __init__(self, cuts: Cuts, oracle: Oracle, settings: Settings, monitor: Monitor) -> None:
        self.assumptions = [oracle.fresh()] if settings.cuts else []
        self.refuted = 0
        self._cuts = cuts
        self._variables = list(self.assumptions)
        self._any_short = False
        self._settings = settings
        self._monitor = monitor
        self._oracle = oracle

    def cut(self, candidate: list[int], better: list[int], blocking: int) -> None:
        """Add the cuts against a candidate whose own blocking clause has the length `blocking`."""
        self._monitor.count("candidates refuted")
        self.refuted += 1
        if not self.assumptions:
            return
        definitions, cuts = self._cuts.swaps(candidate, better, self._fresh)
        self._oracle.add_all(definitions)
        self._monitor.count(
            "cuts", self._oracle.add_all([*cut, -self.assumptions[0]] for cut in cuts)
        )
        self._any_short |= any(len(cut) <= blocking for cut in cuts)
        if self._settings.hints and self.refuted >= self._settings.candidates_before_hints:
            self._oracle.prefer(self._cuts.phase_hints())
        if self.refuted >= self._settings.many_candidates and not self._any_short:
            self._oracle.add_all([-variable] for variable in self._variables)
            self.assumptions = []

    def _fresh(self) -> int:
        self._variables.append(self._oracle.fresh())
        return self._variables[-1]
