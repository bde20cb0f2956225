"""The SAT solvers under the oracle: one small interface, and its two implementations.

Nothing above the oracle knows which of them runs.
"""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence
    from typing import IO, Protocol

    from semistable._core.monitor import Monitor
    from semistable._core.settings import Settings

    class SatSolver(Protocol):
        """An incremental SAT solver that works in slices. Literals are numbered as in DIMACS."""

        def add(self, clause: Sequence[int]) -> None: ...

        def add_all(self, clauses: Iterable[Sequence[int]]) -> int:
            """Add the clauses, and return their number."""

        def prefer(self, literals: list[int]) -> None:
            """Try these values first. This is a hint, which a solver may ignore."""

        def solve(self, assumptions: list[int], conflicts: int) -> bool | None:
            """Return whether there is a model, or None if that takes more conflicts."""

        def effort(self, top: int) -> tuple[int, int]:
            """Return the conflicts and propagations of the last `solve`. Call it once for each."""

        def model(self, top: int) -> list[int]:
            """Return a literal for each variable in order. Unused ones at the end may be absent."""

        def core(self, assumptions: list[int]) -> list[int]:
            """Return those of the last call's assumptions that its refutation needed."""


def new_solver(
    settings: Settings, monitor: Monitor, trace: IO[bytes] | None, eliminates: bool
) -> SatSolver:
    """Start the solver that the settings name. Only CaDiCaL can write its lemmas to `trace`.

    CaDiCaL `eliminates` variables only on request, and never with a trace.
    """
    if settings.sat_library is None:
        from semistable._model.sat_solvers.cadical import Cadical

        return Cadical(trace, eliminates and trace is None)
    from semistable._model.sat_solvers.ipasir import Ipasir

    assert trace is None
    return Ipasir(settings.sat_library, monitor)
