"""Core-guided maximisation of a weighted sum of literals, such as (5). This is the OLL algorithm.

All goals are assumed. A core shows that one of its goals must fail, which costs the least weight
among them. That much of each goal's weight moves to a totalizer that lets one of them fail, and
later one more. The first model that meets all current goals is an optimum.

A row of the program says as much as a core does, so weight can be moved along known rows before the
search starts. With the dual values of the linear relaxation as those weights, only the cores that
the relaxation misses are left to find.
"""

from __future__ import annotations

from itertools import compress, filterfalse

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from semistable._core.steps import Steps
    from semistable._model.oracle import Oracle
    from semistable._model.totalizer import Totalizer

_ENDLESS = float("inf")


class Optimum:
    """`goals` maps literals to positive weights. Clauses may be added between calls of `find`.

    Every weight must be a multiple of the `unit`, unless that is 0. A `lazy` search assumes a goal
    only once a model has failed it, which pays if the solver's phases are close to an optimum.
    """

    def __init__(
        self,
        oracle: Oracle,
        solve: Callable[[list[int]], Steps[bool]],
        goals: dict[int, int],
        unit: int = 0,
        lazy: bool = False,
    ) -> None:
        self._oracle = oracle
        self._solve = solve
        self._objective = goals
        self._unit = unit
        self._goals = dict(goals)
        # The weight that every model loses, besides that of the current goals which it fails.
        self._lost = 0
        # For each goal that bounds a totalizer: the totalizer, and the failures that it allows.
        self._bounds: dict[int, tuple[Totalizer, int]] = {}
        # Totalizers wait until the cores run dry, since they may not be needed.
        self._waiting: list[tuple[Sequence[int], int]] = []
        # Stratification: lighter goals wait until the heavier ones are met.
        self._least = max(goals.values(), default=0)
        self._failed: dict[int, int] | None = {} if lazy else None

    def at_most_one(self, literals: Sequence[int]) -> None:
        """Move weight along a set of literals of which no model meets two.

        The SAT solver would otherwise have to find a core for each of them but one.
        """
        goals = self._goals
        while len(literals := [literal for literal in literals if literal in goals]) > 1:
            self.take_row(literals, 1, min(map(goals.__getitem__, literals)))

    def take_row(self, literals: Sequence[int], most: int, weight: int) -> None:
        """Move this weight from each literal to a goal that asks for `most` of them.

        No model may meet more than `most`, which is either one or all but one. Every model then
        keeps its total, whatever the weight is. Literals may be repeated or opposite.
        """
        goals, oracle = self._goals, self._oracle
        self._lost += (len(literals) - most) * weight
        # A literal may be left with a negative weight -w. Losing -w when it fails is the same as
        # losing w when its opposite fails, and taking w off what every model loses.
        for literal in literals:
            if literal in goals:
                left = goals.pop(literal) - weight
                self._lost += min(left, 0)
            else:
                left = -goals.pop(-literal, 0) - weight
                self._lost -= weight
            if left:
                goals[literal if left > 0 else -literal] = abs(left)
        if most == 1:
            goals[either := oracle.fresh()] = weight
            oracle.add([-either, *literals])
        elif most:
            self._waiting.append((literals, weight))

    def find(self, cores: float = _ENDLESS, widest: float = _ENDLESS) -> Steps[bool]:
        """Leave an optimal model in the oracle.

        Return False if there is no model, or if it takes more `cores` or a wider one than allowed.
        """
        goals, oracle = self._goals, self._oracle
        while True:
            asked = goals if self._failed is None else self._failed
            assumed = [goal for goal in asked if goal in goals and goals[goal] >= self._least]
            if not (yield from self._solve(assumed)):
                # A goal that is also a condition is assumed twice.
                core = [literal for literal in dict.fromkeys(oracle.core) if literal in goals]
                cores -= 1
                if not core or cores < 0 or len(core) > widest:
                    return False
                self._take(core)
                continue
            model = set(oracle.model)
            # Every model loses at least `_lost`, and losses differ by whole units. So a model that
            # comes within a unit of that bound is an optimum.
            if self._unit and self._loss(model) < self._lost + self._unit:
                return True
            failed = {goal: goals[goal] for goal in filterfalse(model.__contains__, goals)}
            broken = [_failures(model, core) > 1 for core, _ in self._waiting]
            if not (failed or any(broken)):
                return True
            if self._failed is not None:
                failed |= self._relax_all(broken)
                self._failed |= failed
            elif any(broken):
                self._relax_all([True] * len(broken))
                continue
            self._least = min(self._least, (max(failed.values()) + 1) // 2)

    def _loss(self, model: set[int]) -> int:
        return sum(map(self._objective.__getitem__, self._objective.keys() - model))

    def _take(self, core: list[int]) -> None:
        weight = min(map(self._goals.__getitem__, core))
        for totalizer, failures in filter(None, map(self._bounds.get, core)):
            if failures + 1 < totalizer.size:
                self._allow(totalizer, failures + 1, weight)
        self.take_row(core, len(core) - 1, weight)

    def _relax_all(self, chosen: list[bool]) -> dict[int, int]:
        """Give the chosen ones of the waiting cores their totalizers, and return the new goals."""
        from semistable._model.totalizer import Totalizer

        waiting, added = self._waiting, {}
        self._waiting = [one for one, goes in zip(waiting, chosen, strict=True) if not goes]
        for core, weight in reversed([*compress(waiting, chosen)]):
            totalizer = Totalizer([-literal for literal in core], self._oracle.top)
            added[self._allow(totalizer, 1, weight)] = weight
        return added

    def _allow(self, totalizer: Totalizer, failures: int, weight: int) -> int:
        oracle = self._oracle
        if failures >= len(totalizer.more_than):
            totalizer.extend(failures, oracle.top)
        oracle.top = max(oracle.top, totalizer.top)
        oracle.add_all(totalizer.clauses)
        totalizer.clauses = []
        goal = -totalizer.more_than[failures]
        self._goals[goal] = self._goals.get(goal, 0) + weight
        self._bounds[goal] = totalizer, failures
        return goal


def _failures(model: set[int], core: Sequence[int]) -> int:
    return len(core) - sum(map(model.__contains__, core))
