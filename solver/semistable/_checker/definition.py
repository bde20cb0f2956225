"""Admissibility and ranges by their definitions, on Python's lists and sets."""

from collections.abc import Iterator, Sequence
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

    def flaw(self, members: Sequence[int]) -> tuple[int, int] | None:
        """A member and an attacker that keep the set from being admissible.

        The attacker is a member too if there is any conflict; otherwise no member attacks it.
        """
        attackers = set(chain.from_iterable(map(self._attackers, members)))
        attacked = chain.from_iterable(map(self._targets, members))
        culprits = attackers.intersection(members) or attackers.difference(attacked)
        if not culprits:
            return None
        return next((i, j) for i in members for j in self._attackers(i) if j in culprits)

    def undecided(self, members: Sequence[int]) -> Undecided:
        attacked = chain.from_iterable(map(self._targets, members))
        return tuple(sorted(self._arguments.difference(members, attacked)))

    def components(self) -> Iterator[list[int]]:
        """The sets of arguments that attacks connect, in either direction."""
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
