"""Finds solutions with maximal ranges.

The clauses that stay in the solver hold for all extensions. So if a range can grow at all, it can
still grow here: some extension lies above it.
"""

from __future__ import annotations

from semistable._model.cuts import swap_cuts
from semistable._native import outside_range
from semistable._sat.optimum import maximise
from semistable._ways.clauses.search import Search

TYPE_CHECKING = False
if TYPE_CHECKING:
    from semistable._core.turns import Steps
    from semistable._parts.knowledge import Demand


class RangeSearch(Search):
    _knows_unstable = False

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
        return (yield from self.grow(self.members(), []))

    def with_range(self, undecided: list[int]) -> list[int]:
        """A maximal range cannot grow, so nothing needs to be kept out of it."""
        return self.covering(undecided)

    def extension(self) -> Steps[list[int]]:
        """An optimum of (5) if only a few easy cores stand in the way, or else any extension."""
        settings = self._settings
        limits = settings.cores if settings.optimum else 0, settings.core_conflicts
        if (yield from maximise(self.oracle, self.solve, self.covering(()), *limits)):
            return self.members()
        self._known.has_stable = False
        yield from self.solve([])
        return (yield from self.grow(self.members(), []))

    def extension_with(self, literal: int, known: list[int] | None) -> Steps[list[int] | None]:
        """An extension for which the literal holds. It is sought near a `known` one, if any."""
        # Where there are stable extensions, no other range is maximal.
        if self._known.has_stable is not False:
            everything = self.covering(())
            if (yield from self.solve([literal, *everything])):
                return self.members()
            if self._known.has_stable is None and literal not in self.oracle.core:
                self._known.has_stable = False
            # That no admissible set holds the query is often the shorter proof.
            if self._known.has_stable is None and not (yield from self.solve([literal])):
                return None
            if self._known.has_stable is None:
                self._known.has_stable = yield from self.solve(everything)
            if self._known.has_stable:
                return None
        near = [] if known is None else self.covering(outside_range(self._graph, known))
        while (yield from self._solve_near(literal, near)):
            candidate = yield from self.grow(self.members(), [literal])
            better = yield from self._larger(candidate, [])
            if better is None:
                return candidate
            self._refute(candidate, better)
        return None

    def grow(self, members: list[int], assumptions: list[int]) -> Steps[list[int]]:
        """Enlarge the range until it is maximal under the assumptions."""
        while (larger := (yield from self._larger(members, assumptions))) is not None:
            members = larger
        return members

    def _solve_near(self, literal: int, wishes: list[int]) -> Steps[bool]:
        """Solve for the literal, and give up only those wishes that stand in its way."""
        for _ in range(self._settings.cores if wishes else 0):
            if (yield from self.solve([literal, *wishes])):
                return True
            core = set(self.oracle.core) - {literal}
            if not core:
                return False
            wishes = [wish for wish in wishes if wish not in core]
        return (yield from self.solve([literal]))

    def _larger(self, members: list[int], assumptions: list[int]) -> Steps[list[int] | None]:
        undecided = outside_range(self._graph, members)
        if not undecided:
            return None
        selector = self.any_of(self.reach(undecided))
        found = yield from self.solve([*assumptions, *self.covering(undecided), selector])
        self.oracle.add([-selector])
        return self.members() if found else None

    def _refute(self, candidate: list[int], better: list[int]) -> None:
        """No extension's range lies within the candidate's, since that one can grow."""
        undecided = outside_range(self._graph, candidate)
        self.oracle.add(self.reach(undecided))
        self._monitor.count("candidates refuted")
        if self._settings.cuts and self._semantics.defends:
            gains = sorted(set(undecided).difference(outside_range(self._graph, better)))
            cuts = swap_cuts(self._graph, self._covered, candidate, better, gains)
            self._monitor.count("cuts", self.oracle.add_all(cuts))

    def _begin(self) -> None:
        self.oracle.prefer(self.covering(()))

    def _catch_up(self) -> None:
        super()._catch_up()
        if self._known.has_stable is False and not self._knows_unstable:
            self.oracle.add([-literal for literal in self.covering(())])
            self._knows_unstable = True
