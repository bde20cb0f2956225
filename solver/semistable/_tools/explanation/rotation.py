"""Model rotation (Marques-Silva and Lynce, 2011), on conflict-free sets and their requirements."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import islice

from semistable._core.monitor import Monitor
from semistable._native import Graph
from semistable._tools.explanation.effort import paced

# Where a requirement can be met in many ways, often none of them fails just one other. So it is
# given up after this many moves in a row that show nothing.
_MOST_MOVES = 16
# Millions of kept sets would make each run of the garbage collector outlast a time limit.
_MOST_CACHED = 4096


class Rotation:
    """Finds requirements that are `needed` in every subset of `requirements` that cannot be met.

    A conflict-free set that fails just one requirement shows that one to be needed. A small change
    that meets it often fails just one other, which is then needed too, without a SAT call.
    """

    def __init__(
        self,
        graph: Graph,
        holding: list[int],
        requirements: list[int],
        cover: bool,
        monitor: Monitor,
    ) -> None:
        self.requirements = set(paced(requirements, monitor))
        self.needed: set[int] = set()
        self._holding, self._cover, self._monitor = set(holding), cover, monitor
        self._attackers = lru_cache(_MOST_CACHED)(lambda one: frozenset(graph.attackers(one)))
        self._targets = lru_cache(_MOST_CACHED)(lambda one: frozenset(graph.targets(one)))
        self._newcomers = lru_cache(_MOST_CACHED)(lambda one: graph.attackers(one) + [one] * cover)
        self._members: set[int] = set()
        # How many members each argument attacks, and by how many it is attacked.
        self._threats = [0] * graph.size
        self._answers = [0] * graph.size

    def start_from(self, members: Iterable[int]) -> None:
        """Add to `needed` what this conflict-free set and its rotations show."""
        self._flip(self._members.symmetric_difference(members))
        failed = self._failed(paced(self.requirements, self._monitor))
        if len(failed) != 1:
            return
        self.needed.update(failed)
        # A stack of our own, since a chain of requirements can be longer than Python's.
        # An entry has a failed requirement, its next move's number, and the move that led to it.
        stack: list[tuple[int, int, tuple[int, ...]]] = [(failed[0], 0, ())]
        while stack and len(self.needed) < len(self.requirements):
            requirement, first, entered = stack.pop()
            for number, move in islice(self._moves(requirement, first), _MOST_MOVES):
                self._flip(move)
                touched = move.union(*map(self._attackers, move), *map(self._targets, move))
                failed = self._failed(touched & self.requirements)
                if len(failed) == 1 and failed[0] not in self.needed:
                    self.needed.update(failed)
                    stack += (requirement, number + 1, entered), (failed[0], 0, tuple(move))
                    break
                self._flip(move)
            else:
                self._flip(entered)

    def _moves(self, requirement: int, first: int) -> Iterator[tuple[int, set[int]]]:
        """Yield sets of arguments to flip, so that the requirement is met without a conflict.

        Each comes with its number, from `first` on. Move 0 drops the members that the argument
        attacks, and each other takes in one new member.
        """
        members, newcomers = self._members, self._newcomers(requirement)
        if first == 0 and not self._cover and self._holding.isdisjoint(self._targets(requirement)):
            yield 0, members & self._targets(requirement)
        for number in range(max(first, 1), len(newcomers) + 1):
            self._monitor.check()
            newcomer = newcomers[number - 1]
            attackers, targets = self._attackers(newcomer), self._targets(newcomer)
            ousted = (members & attackers) | (members & targets)
            if newcomer not in targets and self._holding.isdisjoint(ousted):
                yield number, ousted | {newcomer}

    def _flip(self, arguments: Iterable[int]) -> None:
        """Make members of those that are none, and the reverse."""
        threats, answers = self._threats, self._answers
        for one in arguments:
            self._monitor.check()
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
