"""Lists the extensions that share one range.

The bitset lister is fast and needs no memory per extension, but cannot learn. Whenever it has
found nothing for a while, CaDiCaL looks at what is left, with a blocking clause (11) for each
extension of its own. Each is told what the other has found, so nothing comes twice.
"""

from __future__ import annotations

from semistable._core.monitor import Monitor
from semistable._core.settings import Settings
from semistable._core.turns import advance
from semistable._native import Lister

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from semistable._core.turns import Steps
    from semistable._search.strategies.clauses.search import Search


class RangeListing:
    """`steps` yields work, and leaves what it finds for `take`. `first` is not found again."""

    def __init__(
        self,
        first: list[int],
        undecided: list[int],
        lister: Lister | None,
        search: Callable[[], Search],
        settings: Settings,
        monitor: Monitor,
    ) -> None:
        self._found: list[list[int]] = []
        self._undecided = undecided
        self._lister = lister
        self._settings = settings
        self._monitor = monitor
        self._get_search = search
        self._search: Search | None = None
        self._selector = 0
        self._unblocked = [first]
        self._skipped = {tuple(sorted(first))}

    def steps(self, wait: int) -> Steps[None]:
        """CaDiCaL waits until the lister has been stuck for `wait`, besides its patience."""
        lister, settings = self._lister, self._settings
        by_clauses = self._by_clauses()
        lead = wait + settings.patience
        while lister is None or not lister.done:
            if lister is not None and lead >= 0:
                work = advance(lister, settings.kernel_slice, self._monitor, "listing")
                lead -= work
                if found := lister.take():
                    self._keep(found)
                    lead = wait * (self._search is None) + settings.patience
                    by_clauses = self._by_clauses()
            else:
                work = next(by_clauses, -1)
                if work < 0:
                    break
                lead += work
            yield work
        if self._search is not None:
            self._search.oracle.add([-self._selector])

    def take(self) -> list[list[int]]:
        found, self._found = self._found, []
        return found

    def _keep(self, found: list[list[int]]) -> None:
        if self._skipped:
            repeats = self._skipped.intersection(map(tuple, found))
            self._skipped -= repeats
            found = [members for members in found if tuple(members) not in repeats]
        self._found += found

    def _by_clauses(self) -> Steps[None]:
        if self._search is None:
            self._search = self._get_search()
            self._selector = self._search.oracle.fresh()
        search = self._search
        assumptions = [self._selector, *search.with_range(self._undecided)]
        self._unblocked += self._lister.explored() if self._lister is not None else []
        while True:
            # Extensions with one range never hold one another, so (11) can name the members.
            for members in self._unblocked:
                search.oracle.add([-self._selector, *(-search.held[member] for member in members)])
            self._unblocked.clear()
            if not (yield from search.solve(assumptions)):
                return
            members = search.members()
            self._found.append(members)
            self._unblocked.append(members)
            if self._lister is not None:
                self._skipped.add(tuple(members))
