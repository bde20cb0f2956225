"""Finds solutions with maximal ranges.

The clauses that stay in the solver hold for all extensions. So if a range can grow at all, it can
still grow here: some extension lies above it.
"""

from __future__ import annotations

from semistable._core.turns import within
from semistable._model.clauses import Formula
from semistable._model.sat.optimum import maximise
from semistable._native import outside_range
from semistable._search.components.component import Part
from semistable._search.strategies.clauses.cutter import Cutter
from semistable._search.strategies.clauses.search import Search

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from semistable._core.turns import Steps
    from semistable._search.components.knowledge import Demand


class RangeSearch(Search):
    def __init__(self, part: Part, formula: Formula) -> None:
        super().__init__(part, formula)
        self._loading = part.loading
        self._cutter = Cutter(part, formula, self.oracle)
        self._refuted = 0

    def settle(self, demand: Demand) -> Steps[None]:
        if demand is None:
            found: list[int] | None = yield from self.extension()
        else:
            (literal,) = self.demanding(demand)
            found = yield from self.extension_with(literal, self._known.extension_for(None))
        self._known.conclude(demand, found)

    def further(self, selector: int, undecided: list[int]) -> Steps[list[int] | None]:
        """(12) and (13), once the range's own extensions are listed: reach outside it."""
        self.oracle.add([-selector, *self.reach(undecided)])
        if not (yield from self.solve([selector])):
            return None
        return (yield from self.grow(self.members()))

    def with_range(self, undecided: list[int]) -> list[int]:
        """A maximal range cannot grow, so nothing needs to be kept out of it."""
        return self.covering(undecided)

    def extension(self) -> Steps[list[int]]:
        """An optimum of (5) if only a few easy cores stand in the way, or else any extension."""
        settings = self._settings
        # This comes first: a failed search for more leaves phases that make even this call hard.
        yield from self.solve([])
        start = self.members()
        if settings.optimum:
            limits = settings.cores, settings.widest_core
            optimum = maximise(self.oracle, self.solve, self.covering(()), *limits)
            if (yield from within(optimum, self._loading)):
                return self.members()
            yield from self.solve(self.holding(start))
        return (yield from self.grow(start))

    def extension_with(self, literal: int, known: list[int] | None) -> Steps[list[int] | None]:
        """An extension for which the literal holds. It is first sought near a `known` one."""
        near = [] if known is None else self.covering(outside_range(self._graph, known))
        selector, found = self.oracle.fresh(), None
        patience = self._refuted + self._settings.few_candidates
        while found is None and (
            yield from self._solve_near([selector, literal, *self._cutter.assumptions], near)
        ):
            found = yield from self._promote(self.members(), literal, selector)
            if self._refuted >= patience:
                near = []
        self.oracle.add([-selector])
        return found

    def grow(self, members: list[int], musts: Sequence[int] = ()) -> Steps[list[int]]:
        """Enlarge the range until it is maximal under these assumptions."""
        selector = self.oracle.fresh()
        while (kept := self._ask_for_more(members, selector)) and (
            yield from self.solve([*kept, *musts])
        ):
            members = self.members()
        self.oracle.add([-selector])
        return members

    def _promote(self, members: list[int], literal: int, selector: int) -> Steps[list[int] | None]:
        """Enlarge the range while the literal holds. None if it then grows only without that.

        Every range that is passed on the way can grow, so the selector may go on excluding it.
        """
        while (kept := self._ask_for_more(members, selector)) and (yield from self.solve(kept)):
            better = self.members()
            if self.oracle.model[abs(literal) - 1] != literal:
                if not (yield from self.solve([*kept, literal])):
                    self._refute(members, better)
                    return None
                better = self.members()
            members = better
        return members

    def _ask_for_more(self, members: list[int], selector: int) -> list[int] | None:
        """Assumptions for a larger range, unless it is known that there is none."""
        undecided = outside_range(self._graph, members)
        if not undecided or (len(undecided) == 1 and self._known.has_stable is False):
            return None
        self.oracle.add([-selector, *self.reach(undecided)])
        return [selector, *self.covering(undecided)]

    def _solve_near(self, musts: list[int], wishes: list[int]) -> Steps[bool]:
        """Give up only those wishes that stand in the way."""
        for _ in range(self._settings.cores if wishes else 0):
            if (yield from self.solve([*musts, *wishes])):
                return True
            core = set(self.oracle.core).difference(musts)
            if not core:
                return False
            wishes = [wish for wish in wishes if wish not in core]
        return (yield from self.solve(musts))

    def _refute(self, candidate: list[int], better: list[int]) -> None:
        self._monitor.count("candidates refuted")
        self._refuted += 1
        self._cutter.cut(candidate, better, self._refuted)

    def _begin(self) -> None:
        self.oracle.prefer(self.covering(()))
