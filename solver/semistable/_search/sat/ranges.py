"""Finds solutions with maximal ranges, by counterexample-guided abstraction refinement (CEGAR).

A candidate meets the query, and a counterexample has a larger range. The clauses that stay in the
solver hold for all extensions. So if a range can grow at all, it can still grow here, because some
extension lies above it.
"""

from __future__ import annotations

from itertools import filterfalse

from semistable._core.monitor import Monitor
from semistable._core.query import ANY, GeneralQuery
from semistable._core.settings import Settings
from semistable._core.steps import within
from semistable._model.cuts import Cuts
from semistable._search.sat.optimum import Optimum
from semistable._search.sat.search import Search
from semistable._search.sat.swap_cuts import SwapCutPool

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import TypeAlias

    from semistable._core.steps import Steps
    from semistable._search.sat.search import Exclusions, Found

    # A solution, and all the arguments that a larger range could gain.
    Widened: TypeAlias = tuple[list[int], list[int]]


class RangeSearch(Search):
    """The search for the optimum of (5) gets the work `patience`.

    `has_stable` tells whether other searches have found or refuted a whole range.
    """

    # Shortcuts that need no SAT call, if the framework has them. The first makes a solution with a
    # large range, and the second enlarges the range of a solution that meets a conjunction.
    greedy: Callable[[GeneralQuery], Steps[list[int]]] | None = None
    widened: Callable[[list[int], GeneralQuery], Steps[Widened]] | None = None

    def __init__(
        self,
        cuts: Cuts,
        settings: Settings,
        monitor: Monitor,
        exclusions: Exclusions,
        patience: int,
        has_stable: Callable[[], bool | None],
    ) -> None:
        super().__init__(cuts, settings, monitor, exclusions)
        self._patience = patience
        self._has_stable = has_stable
        self._pool = SwapCutPool(cuts, self.oracle, settings, monitor)

    def find(self, query: GeneralQuery, known: list[int] | None) -> Steps[Found]:
        return (yield from self._meeting(query, known) if query else self._any()), True

    def further(
        self, selector: int, undecided: list[int], query: GeneralQuery
    ) -> Steps[list[int] | None]:
        # This is (12) and (13) once the extensions of the last range are listed: reach outside it.
        self.oracle.add([-selector, *self.reach(undecided)])
        return self._meeting(query, None, [selector])

    def cut_assumptions(self) -> list[int]:
        return self._pool.assumptions

    def confirm(self, members: list[int]) -> Steps[bool]:
        better = yield from self.grow(members)
        if better is not members:
            undecided = self._formula.undecided(members)
            self.oracle.add(self.reach(undecided))
            self._pool.cut(members, better, len(undecided))
        return better is members

    def with_range(self, undecided: list[int]) -> list[int]:
        # A maximal range cannot grow, so nothing needs to be kept out of it.
        return self.covering(undecided)

    def grow(self, members: list[int], query: GeneralQuery = ANY) -> Steps[list[int]]:
        """Enlarge the range until it is maximal among the solutions that meet the conjunction.

        If it already is maximal, the very list that was given is returned.
        """
        selector, asked = 0, self.literals(query.holding, query.lacking)
        widened, refuted = self.widened, set[int]()
        while True:
            undecided = self._formula.undecided(members)
            gains = list(filterfalse(refuted.__contains__, undecided))
            if widened is not None and gains:
                wider, gains = yield from widened(members, query)
                if len(undecided) > len(undecided := self._formula.undecided(wider)):
                    members = wider
                elif self.greedy is None:
                    widened = None  # SAT calls defend an admissible set better than long repairs.
                # The range only grows, so a gain that was refuted stays so.
                refuted = set(undecided).difference(gains)
            if not gains or (len(undecided) == 1 and self._has_stable() is False):
                break
            # Each variable makes every later model longer, so none is taken before it is needed.
            selector = selector or self.oracle.fresh()
            self.oracle.add([-selector, *self.reach(gains)])
            if not (yield from self.solve([selector, *self.covering(undecided), *asked])):
                break
            members = self.members()
        if selector:
            self.oracle.add([-selector])
        return members

    def _any(self) -> Steps[list[int] | None]:
        """Return an optimum of (5) if a few easy cores lead to one, or else any extension."""
        settings = self._settings
        if self.greedy is not None:
            return (yield from self.grow((yield from self.greedy(ANY))))
        # This comes first: a failed search for more leaves phases that make even this call hard.
        yield from self.solve([])
        start = self.members()
        if settings.optimum:
            optimum = Optimum(self.oracle, self.solve, dict.fromkeys(self.covering(()), 1))
            steps = optimum.find(settings.most_cores, settings.widest_core)
            if (yield from within(steps, self._patience)):
                return self.members()
            yield from self.solve(self.literals(start))
        return (yield from self.grow(start))

    def _meeting(
        self, query: GeneralQuery, known: list[int] | None, assumptions: Sequence[int] = ()
    ) -> Steps[list[int] | None]:
        """Return an extension that meets the query and the assumptions. This is the CEGAR loop.

        The first few candidates keep as much as they can of the range of a `known` extension.
        """
        asked = yield from self.asking(query, known)
        soft = []
        if known is not None and query.is_conjunction:
            soft = self.covering(self._formula.undecided(known))
        selector, found = self.oracle.fresh(), None
        last_near = self._pool.refuted + self._settings.near_candidates
        if self.greedy and self.widened and not (soft or assumptions):
            candidate, _ = yield from self.widened((yield from self.greedy(query)), query)
            if query.is_met_by(candidate):
                found = yield from self._refine(candidate, query, asked, selector)
        while found is None:
            hard = [selector, *asked, *assumptions, *self._pool.assumptions]
            if (kept := (yield from self._solve_near(hard, soft))) is None:
                break
            candidate = self.members()
            if soft and kept == len(soft):
                found = candidate  # It has the range of the known extension, which is maximal.
                break
            # Growth within the query finds a witness sooner, and free growth a refutation.
            if query.is_conjunction and self._pool.refuted % 2:
                candidate = yield from self.grow(candidate, query)
            found = yield from self._refine(candidate, query, asked, selector)
            soft = soft if self._pool.refuted < last_near else []
        self.oracle.add([-selector])
        self.retire(query, asked)
        return found

    def _refine(
        self, candidate: list[int], query: GeneralQuery, asked: list[int], selector: int
    ) -> Steps[list[int] | None]:
        """Enlarge the candidate's range freely, and return a witness with that maximal range.

        If there is none, block all that lies within the range, and return None.
        """
        best = yield from self.grow(candidate)
        if best is not candidate:
            self._pool.cut(candidate, best, len(self._formula.undecided(candidate)))
        if query.is_met_by(best):
            return best
        undecided = self._formula.undecided(best)
        if (yield from self.solve([*self.covering(undecided), *asked])):
            return self.members()
        self.oracle.add([-selector, *self.reach(undecided)])
        return None

    def _solve_near(self, hard: list[int], soft: list[int]) -> Steps[int | None]:
        """Solve under the `hard` assumptions, and drop only those `soft` ones that are in a core.

        Return how many soft assumptions were kept, or None if the hard ones have no solution.
        """
        for _ in range(self._settings.most_cores if soft else 0):
            if (yield from self.solve([*hard, *soft])):
                return len(soft)
            core = set(self.oracle.core).difference(hard)
            if not core:
                return None
            soft = [literal for literal in soft if literal not in core]
        return 0 if (yield from self.solve(hard)) else None

    def _begin(self) -> None:
        self.oracle.prefer(self.covering(()))
