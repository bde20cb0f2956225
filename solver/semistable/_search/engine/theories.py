"""Chooses which atoms of a theory to keep for a question, and hands that to an engine.

Most atoms only pass derivations on, and the search is faster without them. So the first question
that speaks of such atoms gets a reduction that keeps just those and the assumptions. Questions
about further atoms share another one, which keeps them all.
"""

from __future__ import annotations

from semistable._core.monitor import Monitor
from semistable._core.query import ANY, Query
from semistable._core.settings import Settings
from semistable._model.semantics.definition import STABLE, Semantics
from semistable._native import Theory
from semistable._search.engine.engine import Engine
from semistable._search.presolve.reduction import place_in
from semistable._search.presolve.theories import narrow, propagate_theory, supporters

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator, Sequence

    from semistable._search.enumeration.product import Batch


class TheoryEngines:
    """Has the methods of an engine. Queries are about atoms, and extensions are assumptions."""

    def __init__(
        self, theory: Theory, semantics: Semantics, monitor: Monitor, settings: Settings
    ) -> None:
        self._theory = theory
        self._monitor = monitor
        self._settings = settings
        self._propagated = propagate_theory(theory, semantics, settings, monitor, split=False)
        # Each with the atoms that it keeps besides the assumptions, or None for all.
        self._engines: list[tuple[Engine, set[int] | None]] = []

    def exists(self, query: Query) -> bool:
        reduction = self._propagated
        parts = reduction.lower(query, whole=STABLE in reduction.semantics.holds)
        if not parts:
            return parts is not None
        return any(self._keeping(case.arguments).exists(case) for case in self._cases(query))

    def extension(self, query: Query = ANY) -> list[int] | None:
        found = (self._keeping(case.arguments).extension(case) for case in self._cases(query))
        return self._assumptions(next((one for one in found if one is not None), None))

    def batches(self, query: Query = ANY) -> Iterator[Batch]:
        among = self._theory.assumptions_among
        for shared, tails in self._keeping(query.arguments).batches(query):
            yield among(shared), list(map(among, tails))

    def count(self, query: Query = ANY) -> int:
        return self._keeping(query.arguments).count(query)

    def acceptance(self, query: Query = ANY) -> tuple[list[int], list[int]] | None:
        """Unlike an extension, this speaks of all atoms."""
        return self._keeping(range(self._theory.size)).acceptance(query)

    def best(self, weights: Sequence[int], query: Query = ANY) -> list[int] | None:
        """An extension weighs as much as all the atoms that it derives."""
        weighted = [atom for atom, weight in enumerate(weights) if weight]
        return self._assumptions(self._keeping(weighted + query.arguments).best(weights, query))

    def _cases(self, query: Query) -> list[Query]:
        """Return queries of which an extension meets one exactly if it meets this one.

        An atom above a graph in disguise is derived by any one of some assumptions. Asking for
        those in its place leaves the graph to the strategies for graphs.
        """
        asked = self._open(query.arguments)
        if not (asked and self._settings.disguises) or len(asked.intersection(query.holding)) > 1:
            return [query]
        [theory], labels = self._propagated.shapes, self._propagated.parts[0].labels
        assert isinstance(theory, Theory)
        sources = {}
        for atom in asked:
            if (own := supporters(theory, place_in(labels, atom))) is None:
                return [query]
            sources[atom] = [labels[one] for one in own]
        engine = self._keeping(())
        parts = engine.reduction.lower(Query(set().union(*sources.values())), whole=False)
        if not all(engine.component(part.number).is_reduced for part in parts or ()):
            return [query]
        holding = set(query.holding) - asked
        lacking = [one for atom in query.lacking for one in sources.get(atom, [atom])]
        for atom in asked.intersection(query.holding):
            return [Query([*holding, one], lacking) for one in sources[atom]]
        return [Query(holding, lacking)]

    def _open(self, atoms: Iterable[int]) -> set[int]:
        """Return those of the atoms that are no assumptions, and that propagation has left."""
        theory, parts = self._theory, self._propagated.parts
        labels = parts[0].labels if parts else []
        return {i for i in atoms if not theory.is_assumption(i) and place_in(labels, i) >= 0}

    def _keeping(self, atoms: Iterable[int]) -> Engine:
        """Return an engine whose reduction answers for these atoms."""
        kept = self._open(atoms)
        for engine, own in self._engines:
            if own is None or kept <= own:
                return engine
        chosen = None if any(own for _, own in self._engines) else kept
        self._engines.append((self._engine(chosen), chosen))
        return self._engines[-1][0]

    def _engine(self, kept: set[int] | None) -> Engine:
        reduction = narrow(self._propagated, kept, self._settings, self._monitor)
        given = reduction.semantics, self._monitor, self._settings
        return Engine(self._theory, *given, reduction=reduction)

    def _assumptions(self, atoms: list[int] | None) -> list[int] | None:
        return None if atoms is None else sorted(self._theory.assumptions_among(atoms))
