"""Maximises (5), the size of the range, guided by cores.

All U_i are assumed. A core shows that one of its assumptions must fail, so they give way to a
totalizer that lets exactly one fail, and later one more. The first model that meets all current
assumptions has a largest range, and a largest range is maximal.
"""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

    from semistable._core.turns import Steps
    from semistable._model.sat.oracle import Oracle
    from semistable._model.sat.totalizer import Totalizer

    # Each assumption, with the totalizer and the number of failures that it stands for, if any.
    Assumed = dict[int, tuple[Totalizer, int] | None]

_ENDLESS = float("inf")


def maximise(
    oracle: Oracle,
    solve: Callable[[list[int]], Steps[bool]],
    goals: Iterable[int],
    cores: float = _ENDLESS,
    widest: float = _ENDLESS,
) -> Steps[bool]:
    """Leave a model with the most goals true in the oracle.

    False if there is no model at all, or at the first core that is beyond one of the limits.
    """
    assumed: Assumed = dict.fromkeys(goals)
    # Totalizers wait until the cores run dry, since they may not be needed.
    waiting: list[list[int]] = []
    while True:
        if (yield from solve(list(assumed))):
            if all(_failures(oracle.model, core) == 1 for core in waiting):
                return True
            while waiting:
                _relax(oracle, waiting.pop(), assumed)
            continue
        core = oracle.core
        cores -= 1
        if not core or cores < 0 or len(core) > widest:
            return False
        for literal in core:
            if (bound := assumed.pop(literal)) is not None:
                _allow_one_more(oracle, *bound, assumed)
        if len(core) > 1:
            waiting.append(core)


def _failures(model: list[int], core: list[int]) -> int:
    return sum(model[abs(literal) - 1] != literal for literal in core)


def _relax(oracle: Oracle, core: list[int], assumed: Assumed) -> None:
    from semistable._model.sat.totalizer import Totalizer

    _assume(oracle, Totalizer([-literal for literal in core], oracle.top), 1, assumed)


def _allow_one_more(oracle: Oracle, totalizer: Totalizer, failures: int, assumed: Assumed) -> None:
    if failures + 1 < totalizer.size:
        totalizer.extend(failures + 1, oracle.top)
        _assume(oracle, totalizer, failures + 1, assumed)


def _assume(oracle: Oracle, totalizer: Totalizer, failures: int, assumed: Assumed) -> None:
    oracle.top = max(oracle.top, totalizer.top)
    oracle.add_all(totalizer.clauses)
    assumed[-totalizer.more_than[failures]] = totalizer, failures
