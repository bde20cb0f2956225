"""Chooses which atoms of a theory to keep for a question, and hands that to an engine.

Most atoms only pass derivations on, and the search is faster without them. So the first question
gets a reduction that keeps just the assumptions and the atoms that it speaks of. Questions about
other atoms share a second one, which keeps them all.
"""

from __future__ import annotations

from semistable._core.monitor import Monitor
from semistable._core.query import ANY, Query
from semistable._core.settings import Settings
from semistable._model.semantics.definition import STABLE, Semantics
from semistable._native import Theory
from semistable._search.engine.engine import Engine
from semistable._search.presolve.reduction import place_in
from semistable._search.presolve.theories import narrow, propagate_theory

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
        self._narrow: tuple[Engine, set[int]] | None = None
        self._whole: Engine | None = None

    def exists(self, query: Query) -> bool:
        reduction = self._propagated
        parts = reduction.lower(query, whole=STABLE in reduction.semantics.holds)
        return parts is not None and (not parts or self._keeping(query.arguments).exists(query))

    def extension(self, query: Query = ANY) -> list[int] | None:
        return self._assumptions(self._keeping(query.arguments).extension(query))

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

    def _keeping(self, atoms: Iterable[int]) -> Engine:
        """Return an engine whose reduction answers for these atoms."""
        theory, parts = self._theory, self._propagated.parts
        open_atoms = parts[0].labels if parts else []
        kept = {i for i in atoms if not theory.is_assumption(i) and place_in(open_atoms, i) >= 0}
        if self._narrow is None:
            self._narrow = self._engine(kept), kept
        if kept <= self._narrow[1]:
            return self._narrow[0]
        if self._whole is None:
            self._whole = self._engine(None)
        return self._whole

    def _engine(self, kept: set[int] | None) -> Engine:
        reduction = narrow(self._propagated, kept, self._settings, self._monitor)
        given = reduction.semantics, self._monitor, self._settings
        return Engine(self._theory, *given, reduction=reduction)

    def _assumptions(self, atoms: list[int] | None) -> list[int] | None:
        return None if atoms is None else sorted(self._theory.assumptions_among(atoms))
