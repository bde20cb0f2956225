"""A SAT solver from the user's shared library, behind the IPASIR interface.

IPASIR has no phases, no budget and no statistics. So preferences are dropped, a slice counts
learned clauses as conflicts, and propagations are estimated. No slice of a healthy search ends by
the clock, so a run is reproducible if the library is deterministic and reports its learned clauses.
"""

from __future__ import annotations

import os

from semistable._core.errors import InterruptError, TimeLimitError
from semistable._native import IpasirLibrary, IpasirSolver

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence

    from semistable._core.monitor import Monitor

_SATISFIABLE, _UNSATISFIABLE = 10, 20

# A library need not report learned clauses, so a slice also ends after so many seconds without one.
# The wait doubles each time, or a search that needs longer at a stretch would never finish.
_FIRST_PATIENCE = 0.25
# Such a slice is charged by its time, as if there had been conflicts at this rate.
_CONFLICTS_PER_SECOND = 20_000
# The propagations that lead to a conflict are taken to be this share of the variables, or the most.
_SHARE_PROPAGATED, _MOST_PROPAGATED = 8, 1000


class Ipasir:
    """Implements `SatSolver`. The monitor's limits are also checked within a slice."""

    def __init__(self, library: IpasirLibrary, monitor: Monitor) -> None:
        # CaDiCaL prints remarks by default, and IPASIR has no options, but it reads this variable.
        os.environ.setdefault("CADICAL_QUIET", "1")
        self._solver = IpasirSolver(library)
        self._monitor = monitor
        self._patience = _FIRST_PATIENCE
        self._conflicts = 0

    def add(self, clause: Sequence[int]) -> None:
        self._solver.add_all((clause,))

    def add_all(self, clauses: Iterable[Sequence[int]]) -> int:
        return self._solver.add_all(clauses)

    def prefer(self, literals: list[int]) -> None:
        """IPASIR has no way to pass this hint on."""

    def solve(self, assumptions: list[int], conflicts: int) -> bool | None:
        outcome = self._solver.solve(assumptions, conflicts, self._patience, self._must_stop)
        self._conflicts = self._solver.learned
        if self._solver.stalled:
            self._conflicts += int(self._patience * _CONFLICTS_PER_SECOND)
            self._patience *= 2
        return {_SATISFIABLE: True, _UNSATISFIABLE: False}.get(outcome)

    def effort(self, top: int) -> tuple[int, int]:
        per_conflict = min(top // _SHARE_PROPAGATED, _MOST_PROPAGATED)
        return self._conflicts, self._conflicts * per_conflict + top // _SHARE_PROPAGATED

    def model(self, top: int) -> list[int]:
        return self._solver.model(top)

    def core(self, assumptions: list[int]) -> list[int]:
        return self._solver.core(assumptions)

    def _must_stop(self) -> bool:
        """The caller's next check raises the error again, where it leaves the search resumable."""
        try:
            self._monitor.check()
        except (InterruptError, TimeLimitError):
            return True
        return False
