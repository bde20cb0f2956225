"""Checks that sets are extensions, and that a list of them is whole.

An extension is any combination of one extension of each weakly connected component. They are
checked apart, alone or pooled as pieces, since one SAT solver would take quadratic time.
"""

from collections.abc import Iterable, Iterator
from itertools import product
from typing import Any

from semistable._core.framework import Framework
from semistable._core.monitor import Monitor
from semistable._model.constraints import DEFENDED, HOLDS_DEFENDED
from semistable._model.semantics.definition import EVERY, LEAST, RANGE, STABLE, Semantics
from semistable._native import subgraph, symmetric_closure
from semistable._proofs.checker.answers import WrongAnswerError
from semistable._proofs.checker.counterexamples import Counterexamples
from semistable._proofs.checker.definition import Definition, Members

# Components on which all sets agree share a SAT solver, up to this many arguments.
_POOLED_ARGUMENTS = 500

# A set's members in each piece, numbered by their place in it.
Split = tuple[Members, ...]


class Referee:
    """Raises WrongAnswerError at the first fault that it finds."""

    def __init__(self, framework: Framework[Any], semantics: Semantics, monitor: Monitor) -> None:
        self._semantics = semantics
        self._framework = framework
        self._graph = framework._graph
        self._monitor = monitor
        monitor.tick("checking admissibility")
        self._definition = Definition(self._graph)

    def check_extensions(self, sets: Iterable[Members], whole: bool) -> int:
        """Check the sets, and return their number. A `whole` list may lack no extension."""
        listed = self._distinct_solutions(sets)
        if not listed:
            self.check_absence("the list is empty")
            return 0
        if self._semantics.keeps != EVERY:
            self._check_unique(listed)
            return 1
        pieces = list(self._pieces(listed))
        splits = self._split(listed, pieces)
        options = [list(dict.fromkeys(column)) for column in zip(*splits, strict=True)]
        missing = None
        for k, piece in enumerate(pieces):
            search = self._counterexamples(piece, options[k])
            if (found := search.better()) is not None:
                smaller, larger, gain = found
                index = [split[k] for split in splits].index(smaller)
                than = f" than set {index + 1} of the list" if whole else ""
                ranged = self._semantics.maximises == RANGE
                more = f"a larger range{than}, which" if ranged else f"more members{than}, and"
                raise WrongAnswerError(
                    f"this {kind_of_set(self._semantics)} set has {more} "
                    f"also holds {self._name(piece[gain])}",
                    _joined(pieces, _replaced(splits[index], k, larger)),
                )
            if whole and missing is None and (extension := search.missing()) is not None:
                missing = _replaced(splits[0], k, extension)
        if whole and missing is None:
            present = set(splits)
            missing = next((split for split in product(*options) if split not in present), None)
        if missing is not None:
            raise WrongAnswerError("this extension is missing", _joined(pieces, missing))
        return len(listed)

    def is_admissible(self, members: Members) -> bool:
        return self._definition.flaw(members) is None

    def check_absence(self, claim: str) -> None:
        """Check that there is no extension. `claim` says for the message how that was claimed."""
        if STABLE not in self._semantics.holds:
            raise WrongAnswerError(f"{claim}, but there is always an extension")
        members: list[int] = []
        for piece in self._pieces([()]):
            found = self._counterexamples(piece).missing()
            if found is None:
                return
            members += map(piece.__getitem__, found)
        raise WrongAnswerError(f"{claim}, but this is an extension", members)

    def _name(self, argument: int) -> str:
        return self._framework._quoted(self._framework._names[argument], self._monitor.check)

    def _check_unique(self, listed: list[Members]) -> None:
        if self._semantics.keeps == LEAST:
            extension = self._definition.grounded()
        else:
            pieces = self._pieces([()])
            extension = tuple(
                sorted(p[i] for p in pieces for i in self._counterexamples(p).within_all())
            )
        for members in listed:
            if differences := set(members).symmetric_difference(extension):
                verb = "holds" if min(differences) in extension else "lacks"
                name = self._name(min(differences))
                cause = f"the {self._semantics.name} extension is this set, which {verb} {name}"
                raise WrongAnswerError(cause, extension)

    def _counterexamples(self, piece: list[int], listed: Iterable[Members] = ()) -> Counterexamples:
        graph, semantics = subgraph(self._graph, piece), self._semantics
        if semantics.symmetric is not None:
            graph, semantics = symmetric_closure(graph), semantics.symmetric
        return Counterexamples(graph, semantics, listed, self._monitor)

    def _distinct_solutions(self, sets: Iterable[Members]) -> list[Members]:
        listed: dict[Members, None] = {}
        for members in sets:
            self._monitor.tick("checking admissibility")
            self._monitor.count("extensions found")
            self._check_solution(members)
            if members in listed:
                raise WrongAnswerError("this set is listed twice", members)
            listed[members] = None
        return list(listed)

    def _check_solution(self, members: Members) -> None:
        flaw = self._definition.flaw(members, DEFENDED in self._semantics.constraints)
        if flaw is None:
            return self._check_whole(members)
        member, attacker = (self._name(argument) for argument in flaw)
        if flaw[0] == flaw[1]:
            cause = f"{member} attacks itself"
        elif flaw[1] in members:
            cause = f"two members conflict: {attacker} attacks {member}"
        else:
            cause = f"{member} is undefended against {attacker}"
        raise WrongAnswerError(f"in this set, {cause}", members)

    def _check_whole(self, members: Members) -> None:
        if STABLE in self._semantics.holds and (undecided := self._definition.undecided(members)):
            name = self._name(undecided[0])
            raise WrongAnswerError(f"this set neither holds nor attacks {name}", members)
        if HOLDS_DEFENDED in self._semantics.constraints:
            outsider = self._definition.defended_outsider(members)
            if outsider is not None:
                name = self._name(outsider)
                raise WrongAnswerError(f"this set defends {name}, but lacks it", members)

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


def kind_of_set(semantics: Semantics) -> str:
    return "admissible" if DEFENDED in semantics.constraints else "conflict-free"


def _replaced(split: Split, k: int, members: Members) -> Split:
    return (*split[:k], members, *split[k + 1 :])


def _joined(pieces: list[list[int]], split: Split) -> list[int]:
    return [piece[i] for piece, members in zip(pieces, split, strict=True) for i in members]
