"""Whether a round of questions goes to the selectors or to a new presolve.

A round is what comes between two changes. Either way its first question pays for the others, so
whole rounds are compared. The cheaper way is taken, and the other is tried ever more rarely.
"""

from __future__ import annotations

from collections.abc import Callable

from semistable._core.monitor import Monitor
from semistable._core.query import Query
from semistable._core.settings import Settings
from semistable._core.steps import finish, within
from semistable._search.dynamic.selectors import SelectorSearch

_SAT_PHASES = "loading clauses", "SAT solving"


class Rounds:
    def __init__(self, selectors: SelectorSearch, monitor: Monitor, settings: Settings) -> None:
        self._selectors = selectors
        self._monitor = monitor
        self._settings = settings
        self._means: dict[bool, float] = {}  # The work of a round, by `_on_selectors`.
        self._saved = 0.0  # For a trial of the other way.
        self._trials = 0  # Since the cheaper way has changed.
        # Of this round.
        self._on_selectors = False
        self._work = self._touched = 0

    def note(self, touched: list[int]) -> None:
        self._selectors.note(touched)
        if self._work:
            self._close()
        self._touched += len(touched)

    def exists(self, query: Query, full_search: Callable[[Query], bool]) -> bool:
        monitor = self._monitor
        if self._on_selectors and (found := self._by_selectors(query)) is not None:
            monitor.count(f"verdicts by {self._selectors.name}")
            return found
        work, on_clauses = monitor.work, monitor.work_in(*_SAT_PHASES)
        found = full_search(query)
        self._work += monitor.work - work + self._settings.least_search
        # Selectors only promise something where CaDiCaL has had work to do.
        self._saved += monitor.work_in(*_SAT_PHASES) - on_clauses
        return found

    def _by_selectors(self, query: Query) -> bool | None:
        """They give up once the round has taken much longer than one with a presolve."""
        monitor, selectors = self._monitor, self._selectors
        if not self._work:
            # What they missed in earlier rounds says nothing of a round's cost.
            finish(selectors.catch_up(), monitor)
            self._work = selectors.loading(self._touched) + 1
        left = int(self._settings.longest_round * self._means[False]) - self._work
        before, found = monitor.work, finish(within(selectors.exists(query), left), monitor)
        self._work += monitor.work - before
        return found

    def _close(self) -> None:
        means, way, before = self._means, self._on_selectors, self._cheaper()
        means[way] = (means.get(way, self._work) + self._work) / 2
        self._saved += self._work if way else 0
        self._work = self._touched = 0
        cheaper = self._on_selectors = self._cheaper()
        self._trials = self._trials if cheaper == before else 0
        price = (
            means[False] if cheaper else self._selectors.loading() + means.get(True, means[False])
        )
        if self._saved >= price * (1 + self._settings.trial * self._trials):
            self._on_selectors, self._saved, self._trials = not cheaper, 0, self._trials + 1

    def _cheaper(self) -> bool:
        return True in self._means and self._means[True] < self._means[False]
