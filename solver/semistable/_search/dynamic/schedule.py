"""Chooses between repairs in place and a search of a whole region, by what has paid of late.

Nothing here changes an answer.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence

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
from semistable._search.dynamic.incremental import IncrementalSearch
from semistable._search.dynamic.repairs import DefenceInPlace, RepairInPlace
from semistable._search.dynamic.rounds import Rounds
from semistable._search.dynamic.selectors import SelectorSearch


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
        holds = semantics.holds
        stable = semantics.keeps == EVERY and HAS_STABLE in holds
        admissible = semantics.keeps == EVERY and ADMISSIBLE in holds and STABLE not in holds
        self._searches: list[IncrementalSearch] = []
        if stable and settings.repairs:
            self._searches.append(self._repair)
        if admissible and settings.repairs:
            # First, if a defence is enough for a yes.
            self._searches.insert(0 if EXTENSIBLE in holds else 1, DefenceInPlace(*given))
        self._rounds: Rounds | None = None
        if stable and settings.selectors:
            self._rounds = Rounds(SelectorSearch(*given), monitor, settings)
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
        if self._rounds is not None:
            self._rounds.note(touched)

    def adopt(self, members: Sequence[int]) -> None:
        """A full search has found this set."""
        self._repair.adopt(members)

    def exists(self, query: Query, full_search: Callable[[Query], bool]) -> bool:
        self._questions += 1
        ledger, monitor = self._after if self._presolved else self._before, self._monitor
        for search in self._searches:
            if (found := self._try(search, query, ledger)) is not None:
                monitor.count(f"verdicts by {search.name}")
                return found
        # On a dense graph, nearly every lemma would hold nearly every selector.
        rounds = None if is_dense(*self._size(), self._settings) else self._rounds
        before = monitor.work
        found = full_search(query) if rounds is None else rounds.exists(query, full_search)
        self._searched(monitor.work - before + self._settings.least_search)
        return found

    def _try(self, search: IncrementalSearch, query: Query, ledger: Ledger) -> bool | None:
        monitor, credit = self._monitor, ledger.credit(search)
        if credit.balance < self._settings.least_search:
            return None
        if (limit := ledger.limit(credit, self._longest_repair())) is None:
            return None
        before, found = monitor.work, finish(within(search.exists(query), limit), monitor)
        ledger.tried(credit, monitor.work - before, found is not None)
        if (
            found is not None
            and not self._presolved
            and len(self._paid) < self._settings.remembered
        ):
            self._paid.append(credit)
        return found

    def _searched(self, work: int) -> None:
        while self._paid:  # The presolve was not spared after all.
            self._paid.pop().balance -= max(self._before.worth - self._after.worth, 0)
        self._before.searched(work, self._questions)
        if self._presolved:
            self._after.searched(work)
        self._presolved, self._questions = True, 0

    def _longest_repair(self) -> int:
        """A full search has the same repairs, and on a dense graph its bitsets are far better."""
        size, settings = self._size(), self._settings
        if is_dense(*size, settings):
            return settings.least_search
        return settings.repairs_per_rebuild * rebuilding(*size, settings)

    def _size(self) -> tuple[int, int]:
        return len(self._framework.names), self._framework.graph.attack_count
