"""Checks that sets are semi-stable extensions, and that a list of them is whole.

An extension is any combination of one extension of each unconnected piece of the framework. Pieces
are checked apart, since a SAT solver would take quadratic time over many of them.
"""

from collections.abc import Iterable, Iterator
from itertools import product
from typing import Any

from semistable._checker.answers import WrongAnswerError
from semistable._checker.definition import Definition, Members
from semistable._checker.rivals import Rivals
from semistable._core.errors import excerpt
from semistable._core.framework import Framework
from semistable._core.monitor import Monitor
from semistable._core.subgraph import subgraph

# Components on which all sets agree share a SAT solver, up to this many arguments.
_POOLED_ARGUMENTS = 500

# A set's members in each piece, numbered by their place in it.
Split = tuple[Members, ...]


class Referee:
    """Raises WrongAnswerError at the first fault that it finds."""

    def __init__(self, framework: Framework[Any], monitor: Monitor) -> None:
        self._names = framework._names
        self._graph = framework._graph
        self._monitor = monitor
        monitor.tick("checking admissibility")
        self._definition = Definition(self._graph)

    def check_extensions(self, sets: Iterable[Members], whole: bool) -> int:
        """Returns their number. If the list is to be `whole`, no extension may be missing."""
        listed = self._admissible_and_distinct(sets)
        if not listed:
            raise WrongAnswerError("the list is empty, but there is always an extension")
        pieces = list(self._pieces(listed))
        splits = self._split(listed, pieces)
        options = [list(dict.fromkeys(column)) for column in zip(*splits, strict=True)]
        missing = None
        for k, piece in enumerate(pieces):
            rivals = Rivals(subgraph(self._graph, piece), options[k], self._monitor)
            if (found := rivals.larger()) is not None:
                smaller, larger, gain = found
                index = [split[k] for split in splits].index(smaller)
                than = f" than set {index + 1} of the list" if whole else ""
                raise WrongAnswerError(
                    f"this admissible set has a larger range{than}, "
                    f"which also holds {excerpt(self._names[piece[gain]])}",
                    _joined(pieces, _replaced(splits[index], k, larger)),
                )
            if whole and missing is None and (extension := rivals.missing()) is not None:
                missing = _replaced(splits[0], k, extension)
        if whole and missing is None:
            present = set(splits)
            missing = next((split for split in product(*options) if split not in present), None)
        if missing is not None:
            raise WrongAnswerError("this extension is missing", _joined(pieces, missing))
        return len(listed)

    def _admissible_and_distinct(self, sets: Iterable[Members]) -> list[Members]:
        listed: dict[Members, None] = {}
        for members in sets:
            self._monitor.tick("checking admissibility")
            self._monitor.count("extensions found")
            self._check_admissible(members)
            if members in listed:
                raise WrongAnswerError("this set is listed twice", members)
            listed[members] = None
        return list(listed)

    def _check_admissible(self, members: Members) -> None:
        flaw = self._definition.flaw(members)
        if flaw is None:
            return
        member, attacker = (excerpt(self._names[argument]) for argument in flaw)
        if flaw[0] == flaw[1]:
            cause = f"{member} attacks itself"
        elif flaw[1] in members:
            cause = f"two members conflict: {attacker} attacks {member}"
        else:
            cause = f"{member} is undefended against {attacker}"
        raise WrongAnswerError(f"in this set, {cause}", members)

    def _pieces(self, listed: list[Members]) -> Iterator[list[int]]:
        varying = set().union(*listed) - set(listed[0]).intersection(*listed)
        pool: list[int] = []
        for component in self._definition.components():
            if len(component) >= _POOLED_ARGUMENTS or not varying.isdisjoint(component):
                yield sorted(component)
                continue
            pool += component
            if len(pool) >= _POOLED_ARGUMENTS:
                yield sorted(pool)
                pool = []
        if pool:
            yield sorted(pool)

    def _split(self, listed: list[Members], pieces: list[list[int]]) -> list[Split]:
        places = {a: (k, i) for k, piece in enumerate(pieces) for i, a in enumerate(piece)}
        splits = []
        for members in listed:
            self._monitor.tick("checking ranges")
            split: list[list[int]] = [[] for _ in pieces]
            for k, i in map(places.__getitem__, members):
                split[k].append(i)
            splits.append(tuple(map(tuple, split)))
        return splits


def _replaced(split: Split, k: int, members: Members) -> Split:
    return (*split[:k], members, *split[k + 1 :])


def _joined(pieces: list[list[int]], split: Split) -> list[int]:
    return [piece[i] for piece, members in zip(pieces, split, strict=True) for i in members]
