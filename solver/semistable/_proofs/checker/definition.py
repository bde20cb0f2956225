"""Admissibility and ranges by their definitions, on Python's lists and sets."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from semistable._native import Graph

# Both in ascending order: the members of a set, and the arguments outside a range.
Members = tuple[int, ...]
Undecided = tuple[int, ...]


class Definition:
    def __init__(self, graph: Graph) -> None:
        self._arguments = frozenset(range(graph.size))
        self._attackers = list(map(graph.attackers, range(graph.size))).__getitem__
        self._targets = list(map(graph.targets, range(graph.size))).__getitem__

    def flaw(self, members: Sequence[int], defends: bool = True) -> tuple[int, int] | None:
        """Return a member and an attacker that keep the set from being admissible, or None.

        Unless the set `defends` its members, it need only be conflict-free.
        The attacker is a member too if there is any conflict; otherwise no member attacks it.
        """
        attackers = self.attackers(members)
        attacked = chain.from_iterable(map(self._targets, members))
        culprits = attackers.intersection(members)
        if defends and not culprits:
            culprits = attackers.difference(attacked)
        if not culprits:
            return None
        return next((i, j) for i in members for j in self._attackers(i) if j in culprits)

    def undecided(self, members: Sequence[int]) -> Undecided:
        attacked = chain.from_iterable(map(self._targets, members))
        return tuple(sorted(self._arguments.difference(members, attacked)))

    def defended_outsider(self, members: Sequence[int]) -> int | None:
        """Return an argument that the admissible set defends but lacks, or None."""
        undecided = set(self.undecided(members))
        return min((i for i in undecided if undecided.isdisjoint(self._attackers(i))), default=None)

    def grounded(self) -> Members:
        """Return the grounded extension: the least set that holds all that it defends."""
        threats = [len(self._attackers(i)) for i in range(len(self._arguments))]
        members = [i for i, count in enumerate(threats) if count == 0]
        attacked: set[int] = set()
        for member in members:
            for loser in set(self._targets(member)) - attacked:
                attacked.add(loser)
                for target in self._targets(loser):
                    threats[target] -= 1
                    members += [target] * (threats[target] == 0)
        return tuple(sorted(members))

    def attackers(self, members: Iterable[int]) -> set[int]:
        return set(chain.from_iterable(map(self._attackers, members)))

    def largest_admissible(self, members: Iterable[int]) -> Members:
        """Return the largest admissible subset of a conflict-free set."""
        kept = set(members)
        waiting = self.attackers(kept)
        while waiting:
            attacker = waiting.pop()
            if kept.isdisjoint(self._attackers(attacker)):
                for loser in kept.intersection(self._targets(attacker)):
                    kept.remove(loser)
                    waiting.update(self._targets(loser))
        return tuple(sorted(kept))

    def components(self) -> Iterator[list[int]]:
        """Yield the weakly connected components."""
        unseen = set(self._arguments)
        for start in range(len(self._arguments)):
            if start in unseen:
                unseen.remove(start)
                component = [start]
                for argument in component:
                    near = unseen.intersection(self._attackers(argument) + self._targets(argument))
                    unseen -= near
                    component += near
                yield component
