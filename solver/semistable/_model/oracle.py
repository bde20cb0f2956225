"""The SAT oracle: one incremental solver that works in slices, and reports the work of each."""

from __future__ import annotations

from itertools import islice

from semistable._core.monitor import Monitor
from semistable._core.settings import Settings
from semistable._core.steps import Slice
from semistable._model.clauses import Formula
from semistable._model.sat_solvers import new_solver
from semistable._native import require_memory

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Sequence
    from typing import IO

    from semistable._core.steps import Steps

# The work of each step, fitted to CaDiCaL's times on the benchmark.
_PER_CONFLICT = 10_000
_PER_PROPAGATION = 150
_PER_VARIABLE = 50
_PER_CLAUSE = 700

# The most memory that the list of a model takes, counting a new arena of Python's allocator.
_BYTES_PER_VARIABLE, _SPARE_BYTES = 64, 1 << 21


class Oracle:
    """Answers questions about one formula, to which callers may add clauses and variables.

    The formula is loaded in slices, as part of the first `solve`. `top` is the highest variable in
    use. If there is a `trace`, the solver writes its lemmas there as text, one line at a time.
    """

    def __init__(
        self, formula: Formula, settings: Settings, monitor: Monitor, trace: IO[bytes] | None = None
    ) -> None:
        self._solver = new_solver(settings, monitor, trace, formula.has_definitions)
        self.top = formula.top
        self.model: list[int] = []
        self.core: list[int] = []
        self._formula = formula
        self._unloaded = formula.clauses
        self._loaded = False
        self._settings = settings
        self._monitor = monitor
        self.conflicts = 0
        monitor.count("SAT solvers")

    def fresh(self) -> int:
        """Return a variable that no clause holds yet."""
        self.top += 1
        return self.top

    def add(self, clause: Sequence[int]) -> None:
        self._solver.add(clause)

    def add_all(self, clauses: Iterable[Sequence[int]]) -> int:
        """Add the clauses, and return their number."""
        return self._solver.add_all(clauses)

    def prefer(self, literals: list[int]) -> None:
        """Ask the solver to try these values first. It may ignore that, as IPASIR does."""
        self._solver.prefer(literals)

    def load(self, copy: Callable[[list[Sequence[int]]], object] | None = None) -> Steps[None]:
        """Hand the solver those clauses that it does not have yet. `copy` gets them too."""
        most = self._settings.clauses_per_slice
        while not self._loaded:
            self._monitor.enter("loading clauses")
            clauses: Iterable[Sequence[int]] = islice(self._unloaded, most)
            if copy is not None:
                copy(clauses := list(clauses))
            count = self.add_all(clauses)
            self._loaded = count < most
            self._monitor.count("clauses", count)
            self._monitor.count("work in loading clauses", count * _PER_CLAUSE)
            yield Slice(count * _PER_CLAUSE)

    def solve(
        self, assumptions: list[int], before: Callable[[], None] | None = None, core: bool = True
    ) -> Steps[bool]:
        """Return whether the formula has a model in which the assumptions hold.

        Read `model` or `core` straight afterwards. `before` may add clauses ahead of each slice.
        If the caller needs no `core`, a hard call replaces many assumptions by one new variable
        that implies them all. Otherwise each would have a decision level of its own, which makes
        learned clauses long, and the solver would discard them early.
        """
        yield from self.load()
        self._monitor.count("SAT calls")
        conflicts = self._settings.first_conflicts
        given, bundle = assumptions, 0
        while True:
            self._monitor.enter("SAT solving")
            if before is not None:
                before()
            outcome = self._solver.solve(assumptions, conflicts)
            work = self._work()
            self._monitor.count("work in SAT solving", work)
            if outcome is not None and self.top * _BYTES_PER_VARIABLE > _SPARE_BYTES // 16:
                require_memory(self.top * _BYTES_PER_VARIABLE + _SPARE_BYTES)
            # Another question may use the solver during the pause, so the result is read first.
            model = self._solver.model(self.top) if outcome else []
            failed = self._solver.core(assumptions) if outcome is False else []
            yield Slice(work)
            if outcome is not None:
                self.model, self.core = model, given if bundle else failed
                if bundle:
                    self.add([-bundle])
                return outcome
            if not core and len(assumptions) >= self._settings.most_assumptions:
                assumptions = [bundle := self.fresh()]
                self.add_all((-bundle, literal) for literal in given)
            if 2 * work <= self._settings.longest_sat_slice:
                conflicts *= 2

    def members(self) -> list[int]:
        """The arguments whose S_i is 1 in the model."""
        return self._formula.members(self.model)

    def _work(self) -> int:
        conflicts, propagations = self._solver.effort(self.top)
        self.conflicts += conflicts
        self._monitor.count("conflicts", conflicts)
        return (
            conflicts * _PER_CONFLICT + propagations * _PER_PROPAGATION + self.top * _PER_VARIABLE
        )
