"""Lists the extensions that share one range.

The bitset lister is fast and needs no memory per extension, but cannot learn. Whenever it has
found nothing for a while, CaDiCaL looks at what is left, with a blocking clause (11) for each
extension of its own. Each is told what the other has found, so nothing comes twice.
"""

from __future__ import annotations

from semistable._core.query import Query
from semistable._core.steps import Slice, advance
from semistable._model.semantics.definition import MEMBERS
from semistable._native import Lister
from semistable._search import policy
from semistable._search.components.component import AnyComponent

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from semistable._core.steps import Steps
    from semistable._search.sat.search import Search

_WORK_PER_MEMBER = 40  # Of handing an extension to Python.


class RangeListing:
    """Its `steps` pass to `keep` each extension of the range that meets the conjunction."""

    def __init__(
        self,
        component: AnyComponent,
        query: Query,
        first: list[int],
        undecided: list[int],
        lister: Lister | None,
        search: Callable[[], Search],
        keep: Callable[[list[list[int]]], object],
    ) -> None:
        self._component = component
        self._query = query
        self._undecided = undecided
        self._lister = lister
        self._found = keep
        self._get_search = search
        self._search: Search | None = None
        self._selector = 0
        self._unblocked = [first]
        self._skipped = {tuple(sorted(first))}

    def steps(self) -> Steps[None]:
        """List on bitsets, and call CaDiCaL only once they have found nothing for a while."""
        lister, component = self._lister, self._component
        self._found(self._unblocked[:])
        yield Slice(component.settings.step_work)
        by_clauses, patience = self._by_clauses(), policy.patience(component)
        lead = component.loading + patience
        while lister is None or not lister.done:
            if lister is not None and lead >= 0:
                work = advance(
                    lister, component.settings.kernel_slice, component.monitor, "listing"
                )
                lead -= work
                if found := lister.take():
                    self._keep(found)
                    work += _WORK_PER_MEMBER * len(found) * len(found[0])
                    lead = component.loading * (self._search is None) + patience
                    by_clauses = self._by_clauses()
                yield Slice(work)
            elif (done := next(by_clauses, None)) is None:
                break
            else:
                lead += done.work
                yield done
        if self._search is not None:
            self._search.oracle.add([-self._selector])

    def _keep(self, found: list[list[int]]) -> None:
        if self._skipped and (repeats := self._skipped.intersection(map(tuple, found))):
            self._skipped -= repeats
            found = [members for members in found if tuple(members) not in repeats]
        self._found(found)

    def _by_clauses(self) -> Steps[None]:
        if self._search is None:
            self._search = self._get_search()
            self._selector = self._search.oracle.fresh()
        search, component = self._search, self._component
        doubts = component.semantics.maximises == MEMBERS and not component.preferred_by_range
        assumptions = [self._selector, *search.with_range(self._undecided)]
        assumptions += search.literals(self._query.holding, self._query.lacking)
        self._unblocked += self._lister.explored() if self._lister is not None else []
        while True:
            # Extensions with one range never hold one another, so (11) can name the members.
            for members in self._unblocked:
                search.oracle.add([-self._selector, *(-search.held[member] for member in members)])
            self._unblocked.clear()
            if not (yield from search.solve(assumptions)):
                return
            members = search.members()
            if doubts and not (yield from search.confirm(members)):
                continue
            self._found([members])
            self._unblocked.append(members)
            if self._lister is not None:
                self._skipped.add(tuple(members))
