"""Looks for admissible sets that prove a list of admissible sets wrong or incomplete.

This is the second opinion on the solver, so it uses a bare SAT encoding and no presolve or kernel.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain

from semistable._checker.definition import Definition, Members, Undecided
from semistable._core.monitor import Monitor
from semistable._core.settings import Settings
from semistable._core.turns import race
from semistable._model.clauses import encode
from semistable._model.rows import COMPACT, S_PLUS, U, variables
from semistable._native import Graph
from semistable._sat.oracle import Oracle

# How many extensions one SAT call rules out, and from how many a longer list's split is chosen.
_BLOCKED_AT_ONCE = 128
_SAMPLE = 32


class Rivals:
    def __init__(self, graph: Graph, listed: Iterable[Members], monitor: Monitor) -> None:
        self._graph = graph
        self._monitor = monitor
        self._definition = Definition(graph)
        self._ranges: dict[Undecided, list[Members]] = {}
        for members in listed:
            monitor.tick("checking ranges")
            self._ranges.setdefault(self._definition.undecided(members), []).append(members)
        self._search = _Search(graph, set().union(*self._ranges), monitor)

    def larger(self) -> tuple[Members, Members, int] | None:
        """A listed set, a set with a larger range, and an argument that only the latter covers."""
        for undecided, (members, *_) in self._ranges.items():
            if (larger := self._search.larger(undecided)) is not None:
                gains = set(undecided).difference(self._definition.undecided(larger))
                return members, larger, min(gains)
        return None

    def missing(self) -> Members | None:
        """An extension that is not listed, given that all listed sets are extensions."""
        for undecided, listed in self._ranges.items():
            if (extension := self._search.unlisted(undecided, listed)) is not None:
                return extension
        if () in self._ranges:
            return None
        search = _Search(self._graph, set(range(self._graph.size)), self._monitor)
        larger = search.beyond(self._ranges)
        while larger is not None:
            extension, larger = larger, search.larger(self._definition.undecided(larger))
        return extension


class _Search:
    """Searches the complete extensions whose range holds all arguments but those in `optional`.

    Every admissible set lies within a complete extension, whose range is no smaller.
    """

    def __init__(self, graph: Graph, optional: set[int], monitor: Monitor) -> None:
        self._size = graph.size
        self._monitor = monitor
        self._optional = optional
        self._covered = variables(U, graph.size)
        formula = encode(graph, COMPACT)
        # As clauses, since a solver decides assumptions again after every fact that it learns.
        units = ([u] for i, u in enumerate(self._covered) if i not in optional)
        formula.clauses = chain(units, formula.clauses, _completeness(graph))
        self._oracle = Oracle(formula, Settings(), monitor)

    def larger(self, undecided: Undecided) -> Members | None:
        """A set whose range is strictly larger than the given one."""
        if not undecided:
            return None
        return self._find(self._covering(undecided), [self._reaching(undecided)])

    def unlisted(self, undecided: Undecided, listed: list[Members]) -> Members | None:
        """A further set with this maximal range, which the `listed` extensions all have.

        Many blocking clauses at once slow every step of the SAT solver. So the search is split on
        members, into cases that each hold few of the listed extensions.
        """
        cases = [(self._covering(undecided), listed)]
        while cases:
            literals, extensions = cases.pop()
            if len(extensions) > _BLOCKED_AT_ONCE:
                pivot = _pivot(extensions)
                cases.append(([*literals, pivot + 1], [e for e in extensions if pivot in e]))
                cases.append(([*literals, -pivot - 1], [e for e in extensions if pivot not in e]))
                continue
            # No admissible set is a proper superset of an extension.
            blocking = ([-member - 1 for member in members] for members in extensions)
            if (found := self._find(literals, blocking)) is not None:
                return found
        return None

    def beyond(self, ranges: Iterable[Undecided]) -> Members | None:
        """A set whose range lies within none of the given ones."""
        return self._find([], map(self._reaching, ranges))

    def _covering(self, undecided: Undecided) -> list[int]:
        return [self._covered[i] for i in sorted(self._optional.difference(undecided))]

    def _reaching(self, undecided: Undecided) -> list[int]:
        return [self._covered[i] for i in undecided]

    def _find(self, literals: list[int], clauses: Iterable[list[int]]) -> Members | None:
        """The members in a model of these literals and clauses, which hold for this call only."""
        oracle = self._oracle
        selector = oracle.fresh()
        oracle.add_all([-selector, *clause] for clause in clauses)
        found = race(self._monitor, (oracle.solve([selector, *literals]), 0, 1))
        oracle.add([-selector])
        return tuple(oracle.members(self._size)) if found else None


def _completeness(graph: Graph) -> Iterator[list[int]]:
    """An argument whose attackers are all attacked is a member."""
    attacked = variables(S_PLUS, graph.size)
    for argument in range(graph.size):
        yield [argument + 1, *(-attacked[attacker] for attacker in graph.attackers(argument))]


def _pivot(extensions: list[Members]) -> int:
    """An argument that about half of these different sets hold, and never all or none."""
    sample = extensions[:: max(1, len(extensions) // _SAMPLE)]
    holders = Counter(chain.from_iterable(sample))
    return min(holders, key=lambda argument: abs(2 * holders[argument] - len(sample)))
