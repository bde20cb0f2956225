"""One connected part of a theory."""

from __future__ import annotations

from semistable._core.monitor import Monitor
from semistable._core.query import Query
from semistable._core.settings import Settings
from semistable._model.semantics.definition import Semantics
from semistable._native import Graph, Theory
from semistable._search.components.component import AnyComponent
from semistable._search.components.knowledge import Knowledge
from semistable._search.presolve.reduction import Reduction
from semistable._search.presolve.steps import simplify
from semistable._search.presolve.theories import alternate, propagate_theory, to_ancestor_atoms

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence


class TheoryComponent(AnyComponent):
    """Its elements are atoms, and a set holds all that it derives. It has no facts.

    If all atoms are assumptions, it is reduced at once to the graph of their contraries.
    """

    def __init__(
        self, theory: Theory, semantics: Semantics, settings: Settings, monitor: Monitor, depth: int
    ) -> None:
        known = Knowledge(Graph(theory.size, (), ()), semantics, theory.outside_range)
        super().__init__(theory, known, semantics, settings, monitor, depth)
        self.theory = theory
        # CaDiCaL is soon started on a small part, and a theory may have thousands of them.
        entries = settings.loading_per_attack * theory.length
        self.loading = entries + min(settings.loading_work, entries)
        if settings.disguises and not theory.rule_count:
            monitor.count("graphs in disguise")
            known.reduction = simplify(theory.contrariness(), semantics, settings, monitor)

    def attackers_of(self, arguments: Sequence[int]) -> list[int]:
        return sorted(set().union(*map(self.theory.contraries, arguments)))

    def largest_admissible(self, members: Sequence[int]) -> list[int]:
        return alternate(self.theory, (), members, True, self.settings, self.monitor).upper()

    def reduced_above(self, admissible: list[int], excluded: Sequence[int]) -> Reduction:
        given = self.semantics, self.settings, self.monitor
        return propagate_theory(self.theory, *given, admissible)

    def reduced_to_ancestors(self, query: Query) -> Reduction | None:
        return to_ancestor_atoms(self.theory, query, self.semantics, self.settings, self.monitor)
