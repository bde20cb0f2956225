"""Cuts: clauses that hold for every extension, and are added only once a model calls for them.

A SAT loop knows its formula and one source of cuts. Whatever needs the framework is in the source.
"""

from __future__ import annotations

from semistable._core.settings import Settings
from semistable._model.clauses import Formula
from semistable._native import Graph, SwapCuts, SwapRules

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Collection, Iterable

    Clauses = list[list[int]]


class Cuts:
    """A source of cuts that knows nothing but the formula. Subclasses know more, and cut deeper."""

    def __init__(self, formula: Formula) -> None:
        self.formula = formula

    def against_model(self, model: list[int], fresh: Callable[[], int]) -> Clauses:
        """Return clauses that refute a model which is no solution, or none if it is a solution.

        `fresh` gives a new variable.
        """
        return []

    def swaps(
        self, candidate: list[int], better: list[int], fresh: Callable[[], int]
    ) -> tuple[Clauses, Clauses]:
        """Return definitions of new variables, and swap cuts against a range that is not maximal.

        `better` has a larger range than the candidate. A solution that breaks a cut can make the
        same change, and so has no maximal range either.
        """
        return [], []

    def phase_hints(self) -> list[int]:
        """Return literals that lead the next candidate away from the flaws of the earlier ones."""
        return []

    def defence(self, member: int, admissible: set[int]) -> list[int]:
        """Return a defence cut: a preferred extension holds the member or attacks its defence.

        Two admissible sets of which neither attacks the other have an admissible union.
        """
        attacked = self.formula.attacked
        return [
            self.formula.held[member],
            *(attacked[one] for one in self.needed(member, admissible)),
        ]

    def needed(self, member: int, admissible: set[int]) -> Iterable[int]:
        """Return an admissible subset that holds the member. The smaller, the deeper the cut."""
        return sorted(admissible)

    def in_conflict_with(self, arguments: Collection[int]) -> list[int]:
        """Return other arguments that a set should avoid if it is to hold many of these."""
        return []


class GraphCuts(Cuts):
    """Swap cuts and defence cuts from the attacks of a graph. cuts.hpp explains the swaps."""

    def __init__(
        self, formula: Formula, graph: Graph, admissible: bool, settings: Settings
    ) -> None:
        super().__init__(formula)
        self._graph = graph
        self._rules = SwapRules(admissible, settings.most_defenders)
        self._noise = settings.hint_noise
        self._kernel: SwapCuts | None = None

    def swaps(
        self, candidate: list[int], better: list[int], fresh: Callable[[], int]
    ) -> tuple[Clauses, Clauses]:
        if self._kernel is None:
            held, covered = self.formula.held, self.formula.covered
            self._kernel = SwapCuts(self._graph, held, covered, self._rules, self._noise)
        return self._kernel.clauses(candidate, better, fresh)

    def phase_hints(self) -> list[int]:
        return [] if self._kernel is None else self._kernel.phase_hints()

    def needed(self, member: int, admissible: set[int]) -> Iterable[int]:
        return defence_of(self._graph, member, admissible)

    def in_conflict_with(self, arguments: Collection[int]) -> list[int]:
        return sorted(set().union(*map(self._graph.targets, arguments)).difference(arguments))


def defence_of(graph: Graph, member: int, admissible: set[int]) -> list[int]:
    """Return the member, and then the few others of the admissible set that its defence needs."""
    defence, answered = [member], set(graph.targets(member))
    for defended in defence:
        for attacker in graph.attackers(defended):
            if attacker not in answered:
                defence.append(min(admissible.intersection(graph.attackers(attacker))))
                answered.update(graph.targets(defence[-1]))
    return defence
