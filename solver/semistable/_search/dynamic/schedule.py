"""Chooses between the searches that outlive a change and a full search after a new presolve.

It goes by what has paid on the latest questions. Nothing here changes an answer.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from math import inf

from semistable._core.monitor import Monitor
from semistable._core.query import Query
from semistable._core.settings import Settings
from semistable._core.steps import finish, within
from semistable._model.semantics.definition import (
    ADMISSIBLE,
    EVERY,
    EXTENSIBLE,
    HAS_STABLE,
    STABLE,
    Semantics,
)
from semistable._search.components.component import is_dense
from semistable._search.components.history import Credit, Ledger
from semistable._search.dynamic.framework import ChangingFramework
from semistable._search.dynamic.incremental import InconclusiveError, IncrementalSearch
from semistable._search.dynamic.repairs import DefenceInPlace, RepairInPlace
from semistable._search.dynamic.selectors import AdmissibleOnSelectors, StableOnSelectors

_SAT_PHASES = "loading clauses", "SAT solving"


def rebuilding(arguments: int, attacks: int, settings: Settings) -> int:
    """The work that it takes to build and reduce a region of this size."""
    return settings.region_per_argument * arguments + settings.region_per_attack * attacks


class Schedule:
    def __init__(
        self,
        framework: ChangingFramework,
        semantics: Semantics,
        monitor: Monitor,
        settings: Settings,
    ) -> None:
        self._framework = framework
        self._monitor = monitor
        self._settings = settings
        given = framework, semantics, monitor, settings
        self._repair = RepairInPlace(*given)
        in_place = _sound(semantics, self._repair, DefenceInPlace(*given))
        on_selectors = _sound(semantics, StableOnSelectors(*given), AdmissibleOnSelectors(*given))
        self._in_place = in_place if settings.repairs else []
        self._on_selectors = on_selectors if settings.selectors else []
        self._searches = self._in_place + self._on_selectors
        # The first full search after a change pays for the presolve, and later ones cost less.
        self._before, self._after = Ledger(settings), Ledger(settings)
        self._before.searched(rebuilding(*self._size(), settings))
        self._presolved = False  # Since the last change.
        self._questions = 0  # Since then, and not yet in a ledger.
        self._paid: list[Credit] = []  # For sparing the presolve, since then.

    def note(self, touched: list[int]) -> None:
        self._presolved, self._questions = False, 0
        self._paid.clear()
        for search in self._searches:
            search.note(touched)

    def adopt(self, members: Sequence[int]) -> None:
        """A full search has found this set."""
        self._repair.adopt(members)

    def exists(self, query: Query, full_search: Callable[[Query], bool]) -> bool:
        self._questions += 1
        ledger, monitor = self._after if self._presolved else self._before, self._monitor
        inconclusive: set[bool] = set()  # The kinds of set that say nothing, by `stable`.
        for search in self._searches:
            try:
                found = None if search.stable in inconclusive else self._try(search, query, ledger)
            except InconclusiveError:
                inconclusive.add(search.stable)
                continue
            if found is not None:
                monitor.count(f"verdicts by {search.name}")
                return found
        work, on_clauses = monitor.work, monitor.work_in(*_SAT_PHASES)
        found = full_search(query)
        monitor.count("verdicts by full searches")
        self._searched(monitor.work - work, monitor.work_in(*_SAT_PHASES) - on_clauses)
        return found

    def _try(self, search: IncrementalSearch, query: Query, ledger: Ledger) -> bool | None:
        in_place, monitor = search in self._in_place, self._monitor
        credit = ledger.credit(search, in_place)
        if credit.balance < self._settings.least_search:
            return None
        entry = search.entry()
        limit = ledger.limit(credit, self._longest_repair() if in_place else inf, entry)
        if limit is None:
            return None
        before, found = monitor.work, None
        try:
            found = finish(within(search.exists(query), limit), monitor)
        finally:
            ledger.tried(credit, monitor.work - before, found is not None, entry)
        if not in_place:
            self._fund_repairs(ledger, monitor.work - before)
        if (
            found is not None
            and not self._presolved
            and len(self._paid) < self._settings.remembered
        ):
            self._paid.append(credit)
        return found

    def _fund_repairs(self, ledger: Ledger, work: int) -> None:
        for search in self._in_place:
            ledger.credit(search).fund(work / self._settings.trial)

    def _searched(self, work: int, on_clauses: int) -> None:
        """Selectors only promise something where CaDiCaL has had work to do."""
        settings = self._settings
        work += settings.least_search
        while self._paid:  # The presolve was not spared after all.
            self._paid.pop().balance -= max(self._before.worth - self._after.worth, 0)
        ledgers = [(self._before, self._questions)]
        if self._presolved:
            ledgers.append((self._after, 1))
        for ledger, questions in ledgers:
            ledger.searched(work, questions)
            self._fund_repairs(ledger, work)
            for search in self._on_selectors:
                ledger.credit(search, False).fund(on_clauses / len(self._on_selectors))
        self._presolved, self._questions = True, 0

    def _longest_repair(self) -> int:
        """A full search has the same repairs, and on a dense graph its bitsets are far better."""
        size, settings = self._size(), self._settings
        if is_dense(*size, settings):
            return settings.least_search
        return settings.repairs_per_rebuild * rebuilding(*size, settings)

    def _size(self) -> tuple[int, int]:
        return len(self._framework.names), self._framework.graph.attack_count


def _sound(
    semantics: Semantics, stable: IncrementalSearch, admissible: IncrementalSearch
) -> list[IncrementalSearch]:
    """Those of the two whose sets say something under this semantics, the more telling first."""
    holds = semantics.holds
    searches = [stable] if HAS_STABLE in holds else []
    if ADMISSIBLE in holds and STABLE not in holds:
        searches.insert(0 if EXTENSIBLE in holds else 1, admissible)
    return searches if semantics.keeps == EVERY else []
