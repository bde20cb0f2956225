"""Maximises (5), the size of the range, guided by cores.

All U_i are assumed. A core shows that one of its assumptions must fail, so they give way to a
totalizer that lets exactly one fail, and later one more. The first model that meets all current
assumptions has a largest range, and a largest range is maximal.
"""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

    from pysat.card import ITotalizer

    from semistable._core.turns import Steps
    from semistable._search.oracle import Oracle


def maximise(
    oracle: Oracle, solve: Callable[[list[int]], Steps[bool]], goals: Iterable[int], cores: float
) -> Steps[bool]:
    """Leave a model with the most goals true in the oracle.

    False if there is no model at all, or if that takes more than so many `cores`.
    """
    assumed = dict.fromkeys(goals)
    sums: dict[int, tuple[ITotalizer, int]] = {}
    # Totalizers wait until the cores run dry: they may not be needed, and cost an import.
    waiting: list[list[int]] = []
    while True:
        if (yield from solve(list(assumed))):
            if all(_failures(oracle.model, core) == 1 for core in waiting):
                return True
            for core in waiting:
                _allow(oracle, _totalizer(oracle, core), 1, assumed, sums)
            waiting.clear()
            continue
        core = oracle.core
        cores -= 1
        if not core or cores < 0:
            return False
        for literal in core:
            del assumed[literal]
            if literal in sums:
                totalizer, allowed = sums.pop(literal)
                _allow(oracle, totalizer, allowed + 1, assumed, sums)
        if len(core) > 1:
            waiting.append(core)


def _failures(model: list[int], core: list[int]) -> int:
    return sum(model[abs(literal) - 1] != literal for literal in core)


def _totalizer(oracle: Oracle, core: list[int]) -> ITotalizer:
    from pysat.card import ITotalizer

    totalizer = ITotalizer([-literal for literal in core], ubound=1, top_id=oracle.top)
    oracle.top = totalizer.top_id
    oracle.add_all(totalizer.cnf.clauses)
    return totalizer


def _allow(
    oracle: Oracle,
    totalizer: ITotalizer,
    failures: int,
    assumed: dict[int, None],
    sums: dict[int, tuple[ITotalizer, int]],
) -> None:
    """Assume that no more than `failures` of the totalizer's inputs hold."""
    if failures >= len(totalizer.lits):
        return
    if failures > totalizer.ubound:
        loaded = len(totalizer.cnf.clauses)
        totalizer.increase(ubound=failures, top_id=oracle.top)
        oracle.top = max(oracle.top, totalizer.top_id)
        oracle.add_all(totalizer.cnf.clauses[loaded:])
    literal = -totalizer.rhs[failures]
    assumed[literal] = None
    sums[literal] = totalizer, failures
