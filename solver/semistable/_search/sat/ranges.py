"""Finds solutions with maximal ranges, by counterexample-guided abstraction refinement (CEGAR).

A candidate meets the query, and a counterexample has a larger range. The clauses that stay in the
solver hold for all extensions. So if a range can grow at all, it can still grow here: some
extension lies above it.
"""

from __future__ import annotations

from semistable._core.monitor import Monitor
from semistable._core.query import ANY, Query
from semistable._core.settings import Settings
from semistable._core.steps import within
from semistable._model.clauses import Formula
from semistable._native import SwapCuts
from semistable._search.sat.cutter import Cutter
from semistable._search.sat.optimum import Optimum
from semistable._search.sat.search import Search

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import TypeAlias

    from semistable._core.steps import Steps
    from semistable._search.sat.search import Exclusions

    # A solution, and all the arguments that a larger range could gain.
    Widened: TypeAlias = tuple[list[int], list[int]]


class RangeSearch(Search):
    """The optimum of (5) may take this much `patience`. `has_stable` tells what others know.

    `widened` may enlarge the range of a solution that meets a conjunction, or make one from
    None, without a SAT call.
    """

    def __init__(
        self,
        formula: Formula,
        settings: Settings,
        monitor: Monitor,
        exclusions: Exclusions,
        cuts: SwapCuts,
        patience: int,
        has_stable: Callable[[], bool | None],
        widened: Callable[[list[int] | None, Query], Steps[Widened]] | None,
    ) -> None:
        super().__init__(formula, settings, monitor, exclusions)
        self._patience = patience
        self._has_stable = has_stable
        self._widened = widened
        self._cutter = Cutter(cuts, self.oracle, settings, monitor)

    def find(self, query: Query, known: list[int] | None) -> Steps[tuple[list[int] | None, bool]]:
        return (yield from self._meeting(query, known) if query else self._any()), True

    def further(self, selector: int, undecided: list[int], query: Query) -> Steps[list[int] | None]:
        """(12) and (13), once the range's own extensions are listed: reach outside it."""
        self.oracle.add([-selector, *self.reach(undecided)])
        return self._meeting(query, None, [selector])

    def cut_assumptions(self) -> list[int]:
        return self._cutter.assumptions

    def confirm(self, members: list[int]) -> Steps[bool]:
        better = yield from self.grow(members)
        if better is not members:
            undecided = self._formula.undecided(members)
            self.oracle.add(self.reach(undecided))
            self._cutter.cut(members, better, len(undecided))
        return better is members

    def with_range(self, undecided: list[int]) -> list[int]:
        """A maximal range cannot grow, so nothing needs to be kept out of it."""
        return self.covering(undecided)

    def grow(self, members: list[int], query: Query = ANY) -> Steps[list[int]]:
        """Enlarge the range until it is maximal among the solutions that meet the conjunction.

        If it already is, this very list comes back.
        """
        selector, asked = self.oracle.fresh(), self.literals(query.holding, query.lacking)
        while True:
            members, kept = yield from self._ask_for_more(members, query, selector)
            if not (kept and (yield from self.solve([*kept, *asked]))):
                self.oracle.add([-selector])
                return members
            members = self.members()

    def _any(self) -> Steps[list[int] | None]:
        """An optimum of (5) if only a few easy cores stand in the way, or else any extension."""
        settings = self._settings
        if self._widened is not None:
            return (yield from self.grow((yield from self._widened(None, ANY))[0]))
        # This comes first: a failed search for more leaves phases that make even this call hard.
        yield from self.solve([])
        start = self.members()
        if settings.optimum:
            optimum = Optimum(self.oracle, self.solve, dict.fromkeys(self.covering(()), 1))
            if (yield from within(optimum.find(settings.attempts, settings.wide), self._patience)):
                return self.members()
            yield from self.solve(self.literals(start))
        return (yield from self.grow(start))

    def _meeting(
        self, query: Query, known: list[int] | None, musts: Sequence[int] = ()
    ) -> Steps[list[int] | None]:
        """An extension that meets the query. It is first sought near a `known` one."""
        asked = yield from self.asking(query, known)
        near = (
            []
            if known is None or not query.is_conjunction
            else self.covering(self._formula.undecided(known))
        )
        selector, found = self.oracle.fresh(), None
        patience = self._cutter.refuted + self._settings.attempts
        if self._widened is not None and not (near or musts):
            candidate, _ = yield from self._widened(None, query)
            if query.is_met_by(candidate):
                found = yield from self._outgrow(candidate, query, asked, selector)
        while found is None:
            wanted = [selector, *asked, *musts, *self._cutter.assumptions]
            wishes = yield from self._solve_near(wanted, near)
            if wishes is None:
                break
            found = self.members()
            if not near or wishes < len(near):
                # Growth within the query finds a witness sooner, and free growth a refutation.
                if query.is_conjunction and self._cutter.refuted % 2:
                    found = yield from self.grow(found, query)
                found = yield from self._outgrow(found, query, asked, selector)
            if self._cutter.refuted >= patience:
                near = []
        self.oracle.add([-selector])
        self.retire(query, asked)
        return found

    def _outgrow(
        self, members: list[int], query: Query, asked: list[int], selector: int
    ) -> Steps[list[int] | None]:
        """Enlarge the range freely, with a cut for each flaw. None if it then fails the query."""
        best = yield from self.grow(members)
        if best is not members:
            self._cutter.cut(members, best, len(self._formula.undecided(members)))
        if query.is_met_by(best):
            return best
        undecided = self._formula.undecided(best)
        if (yield from self.solve([*self.covering(undecided), *asked])):
            return self.members()
        self.oracle.add([-selector, *self.reach(undecided)])
        return None

    def _ask_for_more(self, members: list[int], query: Query, selector: int) -> Steps[Widened]:
        """The solution, widened, and assumptions for a larger range unless there can be none."""
        gains = undecided = self._formula.undecided(members)
        if self._widened is not None and undecided:
            wider, gains = yield from self._widened(members, query)
            if len(undecided) > len(undecided := self._formula.undecided(wider)):
                members = wider
        if not gains or (len(undecided) == 1 and self._has_stable() is False):
            return members, []
        self.oracle.add([-selector, *self.reach(gains)])
        return members, [selector, *self.covering(undecided)]

    def _solve_near(self, musts: list[int], wishes: list[int]) -> Steps[int | None]:
        """Give up only those wishes that stand in the way, and return how many are kept."""
        for _ in range(self._settings.attempts if wishes else 0):
            if (yield from self.solve([*musts, *wishes])):
                return len(wishes)
            core = set(self.oracle.core).difference(musts)
            if not core:
                return None
            wishes = [wish for wish in wishes if wish not in core]
        return 0 if (yield from self.solve(musts)) else None

    def _begin(self) -> None:
        self.oracle.prefer(self.covering(()))
