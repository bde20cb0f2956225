"""The one module that talks to PySAT's solvers.

It calls PySAT's compiled module, not its `Solver` class. The class takes several Python starts to
import, and turns Ctrl-C into a jump out of CaDiCaL that loses the solver. Here every call has a
conflict budget instead, so control soon comes back.
"""

from __future__ import annotations

from itertools import islice

import pysolvers

from semistable._core.monitor import Monitor
from semistable._core.settings import Settings
from semistable._core.steps import Slice
from semistable._model.clauses import Formula
from semistable._native import Guard, require_memory

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Sequence
    from typing import IO

    from semistable._core.steps import Steps

# Each slice starts CaDiCaL's schedule anew, so it would never reach its stable mode, which halves
# the time on sparse graphs. Eliminated variables would have to come back for later assumptions.
# Keeping the last call's decisions (ilb) costs more than it saves.
_OPTIONS = {"stabilizeonly": 1, "chrono": 0, "elim": 0, "lucky": 0, "ilb": 0}

# Work, fitted to CaDiCaL's times on the benchmark.
_PER_CONFLICT = 10_000
_PER_PROPAGATION = 150
_PER_VARIABLE = 50
_PER_CLAUSE = 700

# What the list of a model takes at most, with a new arena of Python's.
_BYTES_PER_VARIABLE, _SPARE_BYTES = 64, 1 << 21


class Oracle:
    """One incremental CaDiCaL. The formula is loaded in slices, as component of the first `solve`.

    Its lemmas go to `trace` as text, one line at a time.
    """

    def __init__(
        self, formula: Formula, settings: Settings, monitor: Monitor, trace: IO[bytes] | None = None
    ) -> None:
        self._solver = Guard(pysolvers.cadical195_new(), pysolvers.cadical195_del, (trace,))
        self.top = formula.top
        self.model: list[int] = []
        self.core: list[int] = []
        self._formula = formula
        self._unloaded = formula.clauses
        self._loaded = False
        self._settings = settings
        self._monitor = monitor
        self.conflicts = self._propagations = 0
        monitor.count("SAT solvers")
        for option, value in _OPTIONS.items():
            self._solver.call(pysolvers.cadical195_set, option, value)
        if trace is not None:
            self._solver.call(pysolvers.cadical195_set, "binary", 0)
            self._solver.call(pysolvers.cadical195_tracepr, trace)

    def fresh(self) -> int:
        self.top += 1
        return self.top

    def add(self, clause: Sequence[int]) -> None:
        self._solver.call(pysolvers.cadical195_add_cl, clause)

    def add_all(self, clauses: Iterable[Sequence[int]]) -> int:
        return self._solver.call_each(pysolvers.cadical195_add_cl, clauses)

    def prefer(self, literals: list[int]) -> None:
        """Make these true whenever their variables are decided."""
        self._solver.call(pysolvers.cadical195_setphases, literals)

    def load(self) -> Steps[None]:
        most = self._settings.clauses_per_slice
        while not self._loaded:
            self._monitor.enter("loading clauses")
            count = self.add_all(islice(self._unloaded, most))
            self._loaded = count < most
            self._monitor.count("clauses", count)
            self._monitor.count("work in loading clauses", count * _PER_CLAUSE)
            yield Slice(count * _PER_CLAUSE)

    def solve(
        self, assumptions: list[int], before: Callable[[], None] | None = None, core: bool = True
    ) -> Steps[bool]:
        """Read `model` or `core` straight after. `before` may add clauses ahead of each slice.

        Without the need for a `core`, a hard call trades its many assumptions for one that implies
        them. Each has a decision level of its own, which makes learned clauses long and look poor.
        """
        yield from self.load()
        self._monitor.count("SAT calls")
        conflicts = self._settings.first_conflicts
        given, bundle = assumptions, 0
        while True:
            self._monitor.enter("SAT solving")
            if before is not None:
                before()
            self._solver.call(pysolvers.cadical195_cbudget, conflicts)
            outcome: int = self._solver.call(pysolvers.cadical195_solve_lim, assumptions, 0)
            work = self._work()
            self._monitor.count("work in SAT solving", work)
            if outcome != 0 and self.top * _BYTES_PER_VARIABLE > _SPARE_BYTES // 16:
                require_memory(self.top * _BYTES_PER_VARIABLE + _SPARE_BYTES)
            # Another question may use the solver during the pause, so the result is read first.
            model = self._solver.call(pysolvers.cadical195_model) if outcome > 0 else None
            failed = (
                self._solver.call(pysolvers.cadical195_core, assumptions) if outcome < 0 else None
            )
            yield Slice(work)
            if outcome != 0:
                self.model, self.core = model or [], given if bundle else failed or []
                if bundle:
                    self.add([-bundle])
                return outcome > 0
            if not core and len(assumptions) >= self._settings.wide:
                assumptions = [bundle := self.fresh()]
                self.add_all((-bundle, literal) for literal in given)
            if 2 * work <= self._settings.longest_sat_slice:
                conflicts *= 2

    def members(self) -> list[int]:
        """The arguments whose S_i is 1 in the model."""
        return self._formula.members(self.model)

    def _work(self) -> int:
        totals = self._solver.call(pysolvers.cadical195_acc_stats)
        conflicts: int = totals["conflicts"] - self.conflicts
        propagations: int = totals["propagations"] - self._propagations
        self.conflicts, self._propagations = totals["conflicts"], totals["propagations"]
        self._monitor.count("conflicts", conflicts)
        return (
            conflicts * _PER_CONFLICT + propagations * _PER_PROPAGATION + self.top * _PER_VARIABLE
        )
