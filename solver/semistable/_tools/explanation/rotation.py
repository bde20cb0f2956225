"""Model rotation (Marques-Silva and Lynce, 2011), on conflict-free sets and their requirements."""

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import islice

from semistable._core.monitor import Monitor
from semistable._native import Graph

# Where a requirement can be met in many ways, hardly any of them fails just one other.
_MOST_MOVES = 16


class Rotation:
    """A set that fails just one requirement shows it to be needed. Meeting it may fail another."""

    def __init__(
        self,
        graph: Graph,
        holding: list[int],
        requirements: list[int],
        cover: bool,
        monitor: Monitor,
    ) -> None:
        self.requirements = set(requirements)
        self.needed: set[int] = set()
        self._holding, self._cover, self._monitor = set(holding), cover, monitor
        self._attackers = cache(lambda one: frozenset(graph.attackers(one)))
        self._targets = cache(lambda one: frozenset(graph.targets(one)))
        self._members: set[int] = set()
        # How many members each argument attacks, and by how many it is attacked.
        self._threats = [0] * graph.size
        self._answers = [0] * graph.size

    def start_from(self, members: Iterable[int]) -> None:
        self._flip(self._members.symmetric_difference(members))
        failed = self._failed(self.requirements)
        if len(failed) != 1:
            return
        self.needed.update(failed)
        # A stack of our own, since a chain of requirements can be longer than Python's.
        stack = [(islice(self._moves(failed[0]), _MOST_MOVES), set[int]())]
        while stack and len(self.needed) < len(self.requirements):
            self._monitor.check()
            if (move := next(stack[-1][0], None)) is None:
                self._flip(stack.pop()[1])
                continue
            self._flip(move)
            touched = move.union(*map(self._attackers, move), *map(self._targets, move))
            failed = self._failed(touched & self.requirements)
            if len(failed) == 1 and failed[0] not in self.needed:
                self.needed.update(failed)
                stack.append((islice(self._moves(failed[0]), _MOST_MOVES), move))
            else:
                self._flip(move)

    def _moves(self, requirement: int) -> Iterator[set[int]]:
        """What to flip so that the requirement is met, and the set stays conflict-free."""
        members = self._members
        if not self._cover and self._holding.isdisjoint(self._targets(requirement)):
            yield members & self._targets(requirement)
        for newcomer in sorted(self._attackers(requirement)) + [requirement] * self._cover:
            attackers, targets = self._attackers(newcomer), self._targets(newcomer)
            ousted = (members & attackers) | (members & targets)
            if newcomer not in targets and self._holding.isdisjoint(ousted):
                yield ousted | {newcomer}

    def _flip(self, arguments: Iterable[int]) -> None:
        threats, answers = self._threats, self._answers
        for one in arguments:
            step = -1 if one in self._members else 1
            self._members ^= {one}
            # A requirement that is deleted never comes back, so its counts may go stale.
            for attacker in self._attackers(one) & self.requirements:
                threats[attacker] += step
            for target in self._targets(one) & self.requirements:
                answers[target] += step

    def _failed(self, requirements: Iterable[int]) -> list[int]:
        unanswered = (one for one in requirements if not self._answers[one])
        if self._cover:
            return [one for one in unanswered if one not in self._members]
        return [one for one in unanswered if self._threats[one]]
