"""PySAT's CaDiCaL, the default SAT solver. No other module talks to PySAT's solvers.

It calls PySAT's compiled module, not its `Solver` class. The class takes several Python starts to
import, and turns Ctrl-C into a jump out of CaDiCaL that loses the solver. Here every call has a
conflict budget instead, so control soon comes back.

The version is 1.9.5. PySAT also has 3.0, which was no faster on sparse graphs or on theories.
"""

from __future__ import annotations

import pysolvers

from semistable._native import Guard

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence
    from typing import IO

# Each slice starts CaDiCaL's schedule anew, so it would never reach its stable mode, which halves
# the time on sparse graphs. Eliminated variables have to come back for later assumptions.
# Keeping the last call's decisions (ilb) costs more than it saves.
_OPTIONS = {"stabilizeonly": 1, "chrono": 0, "lucky": 0, "ilb": 0}
_OWN_SIGINT_HANDLER = 0


class Cadical:
    """Implements `SatSolver`. The lemmas go to `trace` as text, one line at a time."""

    def __init__(self, trace: IO[bytes] | None, eliminates: bool = False) -> None:
        self._solver = Guard(pysolvers.cadical195_new(), pysolvers.cadical195_del, (trace,))
        self._conflicts = self._propagations = 0
        for option, value in (_OPTIONS | {"elim": int(eliminates)}).items():
            self._solver.call(pysolvers.cadical195_set, option, value)
        if trace is not None:
            self._solver.call(pysolvers.cadical195_set, "binary", 0)
            self._solver.call(pysolvers.cadical195_tracepr, trace)

    def add(self, clause: Sequence[int]) -> None:
        self._solver.call(pysolvers.cadical195_add_cl, clause)

    def add_all(self, clauses: Iterable[Sequence[int]]) -> int:
        return self._solver.call_each(pysolvers.cadical195_add_cl, clauses)

    def prefer(self, literals: list[int]) -> None:
        self._solver.call(pysolvers.cadical195_setphases, literals)

    def solve(self, assumptions: list[int], conflicts: int) -> bool | None:
        self._solver.call(pysolvers.cadical195_cbudget, conflicts)
        outcome: int = self._solver.call(
            pysolvers.cadical195_solve_lim, assumptions, _OWN_SIGINT_HANDLER
        )
        return None if outcome == 0 else outcome > 0

    def effort(self, top: int) -> tuple[int, int]:
        totals = self._solver.call(pysolvers.cadical195_acc_stats)
        spent = totals["conflicts"] - self._conflicts, totals["propagations"] - self._propagations
        self._conflicts, self._propagations = totals["conflicts"], totals["propagations"]
        return spent

    def model(self, top: int) -> list[int]:
        return self._solver.call(pysolvers.cadical195_model) or []

    def core(self, assumptions: list[int]) -> list[int]:
        return self._solver.call(pysolvers.cadical195_core, assumptions) or []
