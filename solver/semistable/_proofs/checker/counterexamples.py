"""Looks for counterexamples to a list of extensions: a better set, or one that the list lacks.

This is the second opinion on the solver, so it uses a bare SAT encoding and no presolve or kernel.
"""

from collections import Counter
from collections.abc import Iterable
from itertools import chain

from semistable._core.monitor import Monitor
from semistable._core.settings import Settings
from semistable._core.steps import finish
from semistable._model.clauses import encode
from semistable._model.constraints import ALL_IN_RANGE, HOLDS_DEFENDED, U, condensed, variables
from semistable._model.oracle import Oracle
from semistable._model.semantics.definition import (
    COMPLETE,
    MEMBERS,
    RANGE,
    STABLE,
    STABLE_DECIDES,
    Semantics,
)
from semistable._native import Graph
from semistable._proofs.checker.definition import Definition, Members, Undecided

# One SAT call blocks so many extensions. A longer list is split by a sample of that other size.
_BLOCKED_AT_ONCE = 128
_SAMPLE = 32


class Counterexamples:
    """Searches one graph. The `listed` sets must satisfy the constraints of the semantics."""

    def __init__(
        self, graph: Graph, semantics: Semantics, listed: Iterable[Members], monitor: Monitor
    ) -> None:
        self._graph = graph
        self._semantics = semantics
        self._monitor = monitor
        self._definition = Definition(graph)
        self._ranges: dict[Undecided, list[Members]] = {}
        for members in listed:
            monitor.tick("checking ranges")
            self._ranges.setdefault(self._definition.undecided(members), []).append(members)
        self._search = self._searching(set().union(*self._ranges))

    def better(self) -> tuple[Members, Members, int] | None:
        """Return a listed set, a better one, and an argument that only the latter holds or covers.

        Return None if all are maximal. That depends on the range alone, so each is tried once.
        """
        for undecided, (members, *_) in self._ranges.items():
            if (better := self._search.better(members, undecided)) is not None:
                gains = set(undecided).difference(self._definition.undecided(better))
                held = gains.intersection(better) if self._semantics.maximises == MEMBERS else gains
                return members, better, min(held)
        return None

    def missing(self) -> Members | None:
        """Return an extension that is not listed, or None. All listed sets must be extensions."""
        for undecided, listed in self._ranges.items():
            if (extension := self._search.unlisted(undecided, listed)) is not None:
                return extension
        if () in self._ranges and STABLE_DECIDES in self._semantics.holds:
            return None
        search = self._searching(set(range(self._graph.size)))
        found = search.beyond(self._ranges)
        return None if found is None else self._grown(search, found)

    def within_all(self) -> Members:
        """Return the ideal or eager extension: the largest admissible set in all best solutions."""
        search = self._searching(set(range(self._graph.size)))
        members = self._grown(search, search.holding([], []) or ())
        while (
            attacking := self._best_holding(search, self._definition.attackers(members))
        ) is not None:
            attackers = set(attacking)
            spared = (i for i in members if attackers.isdisjoint(self._graph.attackers(i)))
            members = self._definition.largest_admissible(spared)
        return members

    def _best_holding(self, search: "_Search", arguments: set[int]) -> Members | None:
        """Return a subset of a best solution that holds one of the arguments, or None."""
        passed: list[Undecided] = []
        while arguments and (found := search.holding(arguments, passed)) is not None:
            if self._semantics.maximises == MEMBERS:
                return found
            passed.append(self._definition.undecided(self._grown(search, found)))
            if (found := search.holding(arguments, [], passed[-1])) is not None:
                return found
        return None

    def _grown(self, search: "_Search", members: Members) -> Members:
        while (better := search.better(members, self._definition.undecided(members))) is not None:
            members = better
        return members

    def _searching(self, optional: set[int]) -> "_Search":
        optional = set() if STABLE in self._semantics.holds else optional
        return _Search(self._graph, self._semantics, optional, self._monitor)


class _Search:
    """Searches the solutions whose range holds all arguments but those in `optional`.

    Where extensions are complete, it takes only such sets: every admissible set lies within one.
    """

    def __init__(
        self, graph: Graph, semantics: Semantics, optional: set[int], monitor: Monitor
    ) -> None:
        self._size = graph.size
        self._maximises = semantics.maximises
        self._monitor = monitor
        self._optional = optional
        self._covered = variables(U, graph.size)
        constraints = [
            constraint
            for constraint in semantics.constraints
            if constraint not in (ALL_IN_RANGE, HOLDS_DEFENDED)
        ]
        formula = encode(
            graph, condensed((*constraints, *[HOLDS_DEFENDED] * (COMPLETE in semantics.holds)))
        )
        # As clauses, since a solver decides assumptions again after every fact that it learns.
        units = ([u] for i, u in enumerate(self._covered) if i not in optional)
        formula.clauses = chain(units, formula.clauses)
        self._oracle = Oracle(formula, Settings(), monitor)

    def better(self, members: Members, undecided: Undecided) -> Members | None:
        """Return a solution with strictly more of what is maximised, or None."""
        if not undecided or self._maximises is None:
            return None
        kept = self._covering(undecided) if self._maximises == RANGE else [i + 1 for i in members]
        return self._find(kept, [self._reaching(undecided)])

    def holding(
        self, arguments: Iterable[int], passed: list[Undecided], kept: Undecided | None = None
    ) -> Members | None:
        """Return a solution that holds one of the arguments, or any if none is given, or None.

        Ranges are given by what they leave undecided. The solution's range lies within none of
        those `passed`, and holds the one that is `kept`. The phases favour many of the arguments.
        """
        wanted = [i + 1 for i in sorted(arguments)]
        finish(self._oracle.load(), self._monitor)
        self._oracle.prefer([-i - 1 for i in range(self._size) if wanted] + wanted)
        clauses = [*[wanted] * bool(wanted), *map(self._reaching, passed)]
        return self._find([] if kept is None else self._covering(kept), clauses)

    def unlisted(self, undecided: Undecided, listed: list[Members]) -> Members | None:
        """Return a solution that has the range of the `listed` ones but is not listed, or None.

        Many blocking clauses at once slow every step of the SAT solver. So the search is split on
        members, into cases that each hold few of the listed extensions.
        """
        cases = [(self._exactly(undecided), listed)]
        while cases:
            literals, extensions = cases.pop()
            if len(extensions) > _BLOCKED_AT_ONCE:
                pivot = _pivot(extensions)
                cases.append(([*literals, pivot + 1], [e for e in extensions if pivot in e]))
                cases.append(([*literals, -pivot - 1], [e for e in extensions if pivot not in e]))
                continue
            # Sets with one range never hold one another.
            blocking = ([-member - 1 for member in members] for members in extensions)
            if (found := self._find(literals, blocking)) is not None:
                return found
        return None

    def beyond(self, ranges: dict[Undecided, list[Members]]) -> Members | None:
        """Return a solution that no extension with one of these ranges equals or beats, or None."""
        if self._maximises == RANGE:
            return self._find([], map(self._reaching, ranges))
        if self._maximises == MEMBERS:
            listed = map(set, chain.from_iterable(ranges.values()))
            return self._find(
                [], ([i + 1 for i in range(self._size) if i not in e] for e in listed)
            )
        return self._find([], ([-literal for literal in self._exactly(one)] for one in ranges))

    def _exactly(self, undecided: Undecided) -> list[int]:
        return self._covering(undecided) + [-literal for literal in self._reaching(undecided)]

    def _covering(self, undecided: Undecided) -> list[int]:
        return [self._covered[i] for i in sorted(self._optional.difference(undecided))]

    def _reaching(self, undecided: Undecided) -> list[int]:
        return [self._covered[i] for i in undecided]

    def _find(self, literals: list[int], clauses: Iterable[list[int]]) -> Members | None:
        """Return the members in a model, or None. The literals and clauses bind only this call."""
        oracle = self._oracle
        selector = oracle.fresh()
        oracle.add_all([-selector, *clause] for clause in clauses)
        found = finish(oracle.solve([selector, *literals]), self._monitor)
        oracle.add([-selector])
        return tuple(oracle.members()) if found else None


def _pivot(extensions: list[Members]) -> int:
    """Return an argument that about half of these different sets hold, and never all or none."""
    sample = extensions[:: max(1, len(extensions) // _SAMPLE)]
    holders = Counter(chain.from_iterable(sample))
    return min(holders, key=lambda argument: abs(2 * holders[argument] - len(sample)))
