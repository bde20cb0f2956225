"""One part, and the traits of its graph that decide how it is best answered."""

from __future__ import annotations

from semistable._core.monitor import Monitor
from semistable._core.settings import Settings
from semistable._model.semantics.definition import Semantics
from semistable._native import Components, Graph, strong_components
from semistable._search.components.knowledge import Knowledge
from semistable._search.presolve.table import Table

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, TypeVar

    Kept = TypeVar("Kept")


class Part:
    """A graph, and in `labels` the framework's arguments for each copy of it in turn.

    `stalls` counts the reductions in a row that led to it and removed little.
    """

    def __init__(
        self,
        graph: Graph,
        labels: list[int],
        stalls: int,
        semantics: Semantics,
        settings: Settings,
        monitor: Monitor,
    ) -> None:
        self.graph = graph
        self.labels = labels
        self.stalls = stalls
        self.semantics = semantics
        self.settings = settings
        self.monitor = monitor
        self.known = Knowledge(graph, semantics)
        # Cleared once a listing has begun, which could not go on in smaller parts.
        self.may_give_way = stalls < settings.slow_reductions

        self.tiny = graph.size <= settings.tiny_part
        self.dense = graph.attack_count >= settings.dense * graph.size
        # Bitsets for a whole component are no larger than its lists if it is dense enough.
        full = 32 * graph.attack_count >= graph.size**2
        self.widest = settings.widest_bitset if full else settings.widest_probe
        self.fits = graph.size <= self.widest
        self.compact = self.dense and self.fits
        # At least one attack in each word of a bitset. Extensions are small, so searches are short.
        self.crowded = self.compact and 64 * graph.attack_count >= graph.size**2
        # The work that it takes to start CaDiCaL on it.
        self.loading = settings.loading_work + settings.loading_per_attack * graph.attack_count
        self._kept: dict[object, Any] = {}

    @property
    def gives_way(self) -> bool:
        return self.may_give_way and self.known.reduction is not None

    def kept(self, make: Callable[[Part], Kept]) -> Kept:
        """What `make` returns for this part. It is made once, and lasts between questions."""
        if make not in self._kept:
            self._kept[make] = make(self)
        value: Kept = self._kept[make]
        return value

    def release(self) -> None:
        """What is kept refers back to the part, and would hold its memory until a collection."""
        self._kept.clear()


def components(part: Part) -> Components:
    part.monitor.enter("reducing")
    return strong_components(part.graph)


def layers(part: Part) -> Table | None:
    """A table, if the part has dense components of which none dominates.

    Each of those has few choices, and they add up where extensions multiply.
    """
    graph, settings, semantics = part.graph, part.settings, part.semantics
    if not (part.dense and settings.tables and semantics.defends):
        return None
    blocks = part.kept(components)
    narrow = blocks.largest() <= min(graph.size // 2, settings.widest_bitset)
    if not (narrow and settings.dense * len(blocks) <= graph.size):
        return None
    return Table(graph, blocks, semantics.total, settings, part.monitor)
