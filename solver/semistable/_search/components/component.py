"""One weakly connected component, and the traits of its graph that decide how it is searched."""

from __future__ import annotations

from _weakref import proxy

from semistable._core.monitor import Monitor
from semistable._core.settings import Settings
from semistable._model.semantics.definition import STABLE, TABLES, UNDEFENDED, Semantics
from semistable._native import Components, Graph, strong_components
from semistable._search.components.knowledge import Knowledge
from semistable._search.presolve.table import Table

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, TypeVar

    from semistable._search.components.cache import History

    Kept = TypeVar("Kept")


class Component:
    """A part of a reduction, with all that is `known` about it. `depth` counts the reductions."""

    def __init__(
        self,
        graph: Graph,
        semantics: Semantics,
        settings: Settings,
        monitor: Monitor,
        depth: int = 0,
    ) -> None:
        self.graph = graph
        self.semantics = semantics
        self.settings = settings
        self.monitor = monitor
        self.depth = depth
        self.known = Knowledge(graph, semantics)
        self.history: History | None = None  # Only a framework that changes has one.
        # This is cleared when a listing begins, which could not go on in smaller components.
        self.reducible = depth < settings.deepest_reduction

        size, attacks = graph.size, graph.attack_count
        self.tiny = size <= settings.tiny
        self.high_degree = attacks >= settings.high_degree * size
        # With one attack in 32 bits, bitsets are no larger than the lists of attackers.
        self.widest = settings.widest_bitset if 32 * attacks >= size**2 else settings.widest_sparse
        self.fits_bitsets = size <= self.widest
        self.suits_bitsets = self.high_degree and self.fits_bitsets
        self.dense_matrix = self.fits_bitsets and is_dense(size, attacks, settings)
        # The work that it takes to start CaDiCaL on it.
        self.loading = settings.loading_work + settings.loading_per_attack * attacks
        self._kept: dict[object, Any] = {}

    @property
    def is_reduced(self) -> bool:
        """Whether the presolve has found a reduction, which then answers in its place."""
        return self.reducible and self.known.reduction is not None

    def kept(self, make: Callable[[Component], Kept]) -> Kept:
        """Return what `make` makes of this component. It is called once, for all questions."""
        if make not in self._kept:
            # It gets a weak reference, since a cycle would hold the memory until a collection.
            self._kept[make] = make(proxy(self))
        value: Kept = self._kept[make]
        return value

    def release(self) -> None:
        """Free all that is kept for the component's own searches."""
        self._kept.clear()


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
