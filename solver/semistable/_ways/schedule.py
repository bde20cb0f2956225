"""How long each way to an answer waits, and its share of the turns; the presolve's share is 1.

Structure decides. Bitsets win by orders of magnitude on dense graphs that fit them, and clause
learning wins on sparse or large ones. The likely loser always keeps a share.
"""

from __future__ import annotations

from semistable._core.settings import Settings
from semistable._native import Graph
from semistable._presolve.presolver import Presolver


class Schedule:
    def __init__(self, graph: Graph, presolver: Presolver, settings: Settings) -> None:
        self.loading = settings.loading_work + settings.loading_per_attack * graph.attack_count
        self._tiny = graph.size <= settings.tiny_part
        self._fits = graph.size <= presolver.widest
        self.compact = presolver.dense and self._fits
        self._presolver = presolver
        self._slice = settings.kernel_slice

    def tries_stable_search(self) -> bool:
        return self._fits and self._presolver.choices is None

    def for_stable_search(self) -> tuple[int, float]:
        """It goes first, as it often ends at once. A tiny part's table answers more, as fast."""
        if self._tiny:
            return self._slice, 1
        if not self.compact or self._presolver.layers() is not None:
            return 0, 0.1
        # It ends long before the probing would, so little is lost if it finds nothing.
        return 0, 6

    def for_clauses(self, loaded: bool) -> tuple[int, float]:
        if self._presolver.layers() is not None:
            return 0 if loaded else 4 * self.loading, 0.25
        if self.compact:
            return 0 if loaded else self.loading, 0.25
        return 0 if loaded else self.loading // 4, 4

    def for_counting(self) -> tuple[int, float]:
        """Against the listing, whose share is 1."""
        return self._slice, 0.25 if self.compact else 8
