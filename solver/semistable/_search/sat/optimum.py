"""Core-guided maximisation of a weighted sum of literals, such as (5). This is the OLL algorithm.

All goals are assumed. A core shows that one of its goals must fail, which costs the least weight
among them. That much of each goal's weight moves to a totalizer that lets one of them fail, and
later one more. The first model that meets all current goals is an optimum.
"""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from semistable._core.steps import Steps
    from semistable._model.oracle import Oracle
    from semistable._model.totalizer import Totalizer

_ENDLESS = float("inf")


class Optimum:
    """`goals` maps literals to positive weights. Clauses may be added between calls of `find`."""

    def __init__(
        self, oracle: Oracle, solve: Callable[[list[int]], Steps[bool]], goals: dict[int, int]
    ) -> None:
        self._oracle = oracle
        self._solve = solve
        self._goals = dict(goals)
        # For each goal that bounds a totalizer: the totalizer, and the failures that it allows.
        self._bounds: dict[int, tuple[Totalizer, int]] = {}
        # Totalizers wait until the cores run dry, since they may not be needed.
        self._waiting: list[tuple[list[int], int]] = []
        # Stratification: lighter goals wait until the heavier ones are met.
        self._least = max(goals.values(), default=0)

    def at_most_one(self, literals: Sequence[int]) -> None:
        """Take note that no model meets two of these goals. That spares a core for all but one."""
        goals, oracle = self._goals, self._oracle
        while len(literals := [literal for literal in literals if literal in goals]) > 1:
            weight, either = self._pay(literals), oracle.fresh()
            oracle.add([-either, *literals])
            goals[either] = weight

    def find(self, cores: float = _ENDLESS, widest: float = _ENDLESS) -> Steps[bool]:
        """Leave an optimal model in the oracle.

        Return False if there is no model, or if it takes more `cores` or a wider one than allowed.
        """
        goals, oracle = self._goals, self._oracle
        while True:
            assumed = [literal for literal, weight in goals.items() if weight >= self._least]
            if not (yield from self._solve(assumed)):
                # A goal that is also a condition is assumed twice.
                core = [literal for literal in dict.fromkeys(oracle.core) if literal in goals]
                cores -= 1
                if not core or cores < 0 or len(core) > widest:
                    return False
                self._take(core)
                continue
            model = oracle.model
            failed = [weight for goal, weight in goals.items() if model[abs(goal) - 1] != goal]
            if any(_failures(model, core) > 1 for core, _ in self._waiting):
                while self._waiting:
                    self._relax(*self._waiting.pop())
            elif failed:
                self._least = (max(failed) + 1) // 2
            else:
                return True

    def _pay(self, literals: Sequence[int]) -> int:
        weight = min(map(self._goals.__getitem__, literals))
        for literal in literals:
            self._goals[literal] -= weight
            if not self._goals[literal]:
                del self._goals[literal]
        return weight

    def _take(self, core: list[int]) -> None:
        weight = self._pay(core)
        for totalizer, failures in filter(None, map(self._bounds.get, core)):
            if failures + 1 < totalizer.size:
                self._allow(totalizer, failures + 1, weight)
        if len(core) > 1:
            self._waiting.append((core, weight))

    def _relax(self, core: list[int], weight: int) -> None:
        from semistable._model.totalizer import Totalizer

        self._allow(Totalizer([-literal for literal in core], self._oracle.top), 1, weight)

    def _allow(self, totalizer: Totalizer, failures: int, weight: int) -> None:
        oracle = self._oracle
        if failures >= len(totalizer.more_than):
            totalizer.extend(failures, oracle.top)
        oracle.top = max(oracle.top, totalizer.top)
        oracle.add_all(totalizer.clauses)
        totalizer.clauses = []
        goal = -totalizer.more_than[failures]
        self._goals[goal] = self._goals.get(goal, 0) + weight
        self._bounds[goal] = totalizer, failures


def _failures(model: list[int], core: list[int]) -> int:
    return sum(model[abs(literal) - 1] != literal for literal in core)
