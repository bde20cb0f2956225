"""Finds maximal ranges of one part with one incremental SAT solver.

Every clause that stays in the solver holds for all semi-stable extensions. So if a range can grow
at all, it can still grow here: some semi-stable extension lies above it. Clauses that hold only
for one question carry a selector.
"""

from __future__ import annotations

from semistable._core.monitor import Monitor
from semistable._core.settings import Settings
from semistable._model.choices import encode_choices
from semistable._model.clauses import encode
from semistable._model.cuts import swap_cuts
from semistable._model.rows import COMPACT
from semistable._native import Graph, outside_range
from semistable._sat.optimum import maximise
from semistable._sat.oracle import Oracle

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

    from semistable._core.turns import Steps
    from semistable._presolve.presolver import Presolver


class RangeSearch:
    """`has_stable` says whether the part has a stable extension, once anyone knows."""

    def __init__(self, graph: Graph, presolver: Presolver, settings: Settings, monitor: Monitor):
        self.choices, table = presolver.choices, presolver.layers()
        if self.choices is None or table is None:
            formula = encode(graph, COMPACT)
        else:
            formula = encode_choices(graph.size, table.kernel, self.choices, table.known)
        self.oracle = Oracle(formula, settings, monitor)
        self.has_stable: bool | None = None
        self._graph = graph
        self._covered = formula.covered
        self._labelling = presolver.labelling
        self._settings = settings
        self._monitor = monitor
        self._known: tuple[int, bool | None] | None = None
        self._bars: set[int] = set()

    def extension(self) -> Steps[list[int]]:
        """An optimum of (5) if only a few easy cores stand in the way, or else any extension."""
        settings = self._settings
        limits = settings.cores if settings.optimum else 0, settings.core_conflicts
        if (yield from maximise(self.oracle, self.solve, self.covering(()), *limits)):
            return self.members()
        self.has_stable = False
        yield from self.solve([])
        return (yield from self.grow(self.members(), []))

    def extension_with(self, literal: int, known: list[int] | None) -> Steps[list[int] | None]:
        """An extension for which the literal holds. It is sought near a `known` one, if any."""
        # Where there are stable extensions, they are the semi-stable ones.
        if self.has_stable is not False:
            everything = self.covering(())
            if (yield from self.solve([literal, *everything])):
                return self.members()
            if self.has_stable is None and literal not in self.oracle.core:
                self.has_stable = False
            # That no admissible set holds the query is often the shorter proof.
            if self.has_stable is None and not (yield from self.solve([literal])):
                return None
            if self.has_stable is None:
                self.has_stable = yield from self.solve(everything)
            if self.has_stable:
                return None
        near = [] if known is None else self.covering(outside_range(self._graph, known))
        while (yield from self._solve_near(literal, near)):
            candidate = yield from self.grow(self.members(), [literal])
            better = yield from self._larger(candidate, [])
            if better is None:
                return candidate
            self._refute(candidate, better)
        return None

    def sibling(self, extension: list[int], literals: list[int]) -> Steps[list[int] | None]:
        """An extension with the same range, for which one of the literals holds, or many."""
        selector = self.oracle.fresh()
        yield from self.oracle.load()
        self.oracle.add([-selector, *literals])
        self.oracle.prefer([*range(-self._graph.size, 0), *literals])
        same_range = self.covering(outside_range(self._graph, extension))
        found = yield from self.solve([selector, *same_range])
        self.oracle.add([-selector])
        self.oracle.prefer([*range(-self._graph.size, 0), *(member + 1 for member in extension)])
        return self.members() if found else None

    def grow(self, members: list[int], assumptions: list[int]) -> Steps[list[int]]:
        """Enlarge the range until it is maximal under the assumptions."""
        while (larger := (yield from self._larger(members, assumptions))) is not None:
            members = larger
        return members

    def reach(self, arguments: Iterable[int]) -> list[int]:
        """Literals of which one must hold for the range to reach one of the arguments."""
        return list(dict.fromkeys(map(self._covered.__getitem__, arguments)))

    def covering(self, undecided: Iterable[int]) -> list[int]:
        """Assumptions for a range that holds all but `undecided`."""
        literals = dict.fromkeys(self._covered)
        for literal in self.reach(undecided):
            del literals[literal]
        return list(literals)

    def solve(self, assumptions: list[int]) -> Steps[bool]:
        return self.oracle.solve(assumptions, self._catch_up)

    def members(self) -> list[int]:
        return self.oracle.members(self._graph.size)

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
        selector = self.oracle.fresh()
        self.oracle.add([-selector, *self.reach(undecided)])
        found = yield from self.solve([*assumptions, *self.covering(undecided), selector])
        self.oracle.add([-selector])
        return self.members() if found else None

    def _refute(self, candidate: list[int], better: list[int]) -> None:
        """No extension's range lies within the candidate's, since that one can grow."""
        undecided = outside_range(self._graph, candidate)
        self.oracle.add(self.reach(undecided))
        self._monitor.count("candidates refuted")
        if self._settings.cuts:
            gains = sorted(set(undecided).difference(outside_range(self._graph, better)))
            cuts = swap_cuts(self._graph, self._covered, candidate, better, gains)
            self._monitor.count("cuts", self.oracle.add_all(cuts))

    def _catch_up(self) -> None:
        """Pass on what the kernels have found since the last slice."""
        known = self._labelling.bar_count, self.has_stable
        if known == self._known:
            return
        if self._known is None:
            self.oracle.prefer(self.covering(()))
        bars = set(self._labelling.barred()) - self._bars
        self.oracle.add_all([-argument - 1] for argument in sorted(bars))
        self._bars |= bars
        if self.has_stable is False and (self._known is None or self._known[1] is None):
            self.oracle.add([-literal for literal in self.covering(())])
        self._known = known
