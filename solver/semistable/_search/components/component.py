"""One weakly connected component, and the traits of its graph that decide how it is searched."""

from __future__ import annotations

from _weakref import proxy

from semistable._core.monitor import Monitor
from semistable._core.query import Query
from semistable._core.settings import Settings
from semistable._model.semantics.definition import STABLE, TABLES, UNDEFENDED, Semantics
from semistable._native import (
    Components,
    Graph,
    Theory,
    attackers_of,
    largest_admissible,
    outside_range,
    strong_components,
)
from semistable._search.components.knowledge import Knowledge
from semistable._search.presolve.reduction import Reduction
from semistable._search.presolve.steps import propagate, to_ancestors
from semistable._search.presolve.table import Table

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any, Self, TypeVar

    from semistable._search.components.cache import History

    Kept = TypeVar("Kept")


class AnyComponent:
    """A part of a reduction, with all that is `known` about it. `depth` counts the reductions.

    This is what the engine, the scheduler and the SAT strategy see of a graph or of a theory.
    """

    # Only a graph can have these traits.
    tiny = suits_bitsets = dense_matrix = False
    # Whether each admissible set that has the range of a preferred extension is one too.
    preferred_by_range = False
    loading: int  # The work that it takes to start CaDiCaL on it.

    def __init__(
        self,
        shape: Graph | Theory,
        known: Knowledge,
        semantics: Semantics,
        settings: Settings,
        monitor: Monitor,
        depth: int,
    ) -> None:
        self.shape = shape
        self.known = known
        self.semantics = semantics
        self.settings = settings
        self.monitor = monitor
        self.depth = depth
        self.history: History | None = None  # Only a framework that changes has one.
        # This is cleared when a listing begins, which could not go on in smaller components.
        self.reducible = depth < settings.deepest_reduction
        self._kept: dict[object, Any] = {}

    @property
    def is_reduced(self) -> bool:
        """Whether the presolve has found a reduction, which then answers in its place."""
        return self.reducible and self.known.reduction is not None

    def kept(self, make: Callable[[Self], Kept]) -> Kept:
        """Return what `make` makes of this component. It is called once, for all questions."""
        if make not in self._kept:
            # It gets a weak reference, since a cycle would hold the memory until a collection.
            self._kept[make] = make(proxy(self))
        value: Kept = self._kept[make]
        return value

    def release(self) -> None:
        """Free all that is kept for the component's own searches."""
        self._kept.clear()

    def attackers_of(self, arguments: Sequence[int]) -> list[int]:
        """Return the elements of which a set holds one exactly if it attacks one of these."""
        raise NotImplementedError

    def largest_admissible(self, members: Sequence[int]) -> list[int]:
        """Return the largest admissible subset of a conflict-free set."""
        raise NotImplementedError

    def reduced_above(self, admissible: list[int], excluded: Sequence[int]) -> Reduction | None:
        """Return a reduction to the extensions that hold the set, or None if that is no step.

        None of those extensions may hold one of the `excluded`.
        """
        raise NotImplementedError

    def reduced_to_ancestors(self, query: Query) -> Reduction | None:
        """Return a reduction to what the query depends on, or None if that is nearly all."""
        raise NotImplementedError


class Component(AnyComponent):
    """A component of a graph."""

    preferred_by_range = True

    def __init__(
        self,
        graph: Graph,
        semantics: Semantics,
        settings: Settings,
        monitor: Monitor,
        depth: int = 0,
    ) -> None:
        known = Knowledge(graph, semantics, lambda members: outside_range(graph, members))
        super().__init__(graph, known, semantics, settings, monitor, depth)
        self.graph = graph
        size, attacks = graph.size, graph.attack_count
        self.tiny = size <= settings.tiny
        self.high_degree = attacks >= settings.high_degree * size
        # With one attack in 32 bits, bitsets are no larger than the lists of attackers.
        self.widest = settings.widest_bitset if 32 * attacks >= size**2 else settings.widest_sparse
        self.fits_bitsets = size <= self.widest
        self.suits_bitsets = self.high_degree and self.fits_bitsets
        self.dense_matrix = self.fits_bitsets and is_dense(size, attacks, settings)
        self.loading = settings.loading_work + settings.loading_per_attack * attacks

    def attackers_of(self, arguments: Sequence[int]) -> list[int]:
        return attackers_of(self.graph, arguments)

    def largest_admissible(self, members: Sequence[int]) -> list[int]:
        return largest_admissible(self.graph, members)

    def reduced_above(self, admissible: list[int], excluded: Sequence[int]) -> Reduction | None:
        excluded = [*excluded, *self.known.labelling.excluded()]
        given = self.semantics, self.settings, self.monitor
        return propagate(self.graph, *given, excluded, admissible)

    def reduced_to_ancestors(self, query: Query) -> Reduction | None:
        return to_ancestors(self.graph, query, self.semantics, self.settings, self.monitor)


def is_dense(size: int, attacks: int, settings: Settings) -> bool:
    """Return whether a graph has an attack for each word of its bitsets, and a high degree."""
    return attacks >= settings.high_degree * size and 64 * attacks >= size**2


def sccs(component: Component) -> Components:
    component.monitor.enter("reducing")
    return strong_components(component.graph)


def is_layered(component: Component) -> bool:
    """Return whether the component is made of dense SCCs, of which none dominates.

    Each such SCC has few options, and their numbers add up where those of extensions multiply.
    """
    graph, settings = component.graph, component.settings
    if not (component.high_degree and settings.tables):
        return False
    own = component.kept(sccs)
    narrow = own.largest() <= min(graph.size // 2, settings.widest_bitset)
    # Where self-attackers attack nothing else, each is an SCC, and must not count as one.
    idle = component.known.self_attackers if UNDEFENDED in component.semantics.holds else 0
    return narrow and settings.high_degree * (len(own) - idle) <= graph.size


def layers(component: Component) -> Table | None:
    """Return an empty table for the SCCs of a layered component, or None for any other."""
    holds = component.semantics.holds
    if not (TABLES in holds and is_layered(component)):
        return None
    given = STABLE in holds, component.settings, component.monitor
    return Table(component.graph, component.kept(sccs), *given)
