"""Engines for regions of a changing framework. Each lasts until a change touches its region.

A region is some of the components that the grounded labelling leaves undecided, or under a
directional semantics the ancestors of a query. Its engine has a reduction whose scope is the
region, and takes over from the cache each smaller component that is as it was.
"""

from __future__ import annotations

from sys import maxsize

from semistable._core.monitor import Monitor
from semistable._core.settings import Settings
from semistable._model.semantics.definition import ANCESTORS, STABLE, Semantics
from semistable._native import Graph
from semistable._search.components.cache import ComponentCache
from semistable._search.dynamic.framework import ChangingFramework
from semistable._search.engine.engine import Engine
from semistable._search.presolve.reduction import Reduction
from semistable._search.presolve.steps import simplify

# Looking up one argument in a region takes as long as putting so many into a set.
_SCANNED_PER_LOOKUP = 16


class Regions:
    """`unchecked` holds the arguments whose component may have no extension at all."""

    def __init__(
        self,
        framework: ChangingFramework,
        semantics: Semantics,
        monitor: Monitor,
        settings: Settings,
        cache: ComponentCache | None,
    ) -> None:
        self.framework = framework
        self.semantics = semantics
        self.monitor = monitor
        self.settings = settings
        self.unchecked = set(framework.names) if STABLE in semantics.holds else set()
        self._cache = cache
        self._engines: list[Engine] = []

    def note(self, touched: list[int]) -> None:
        """Drop the engine of each region that holds one of the touched arguments."""
        self.unchecked.update(touched if STABLE in self.semantics.holds else ())
        self._engines = [one for one in self._engines if _is_spared(one.reduction, touched)]

    def engine_for(self, arguments: list[int]) -> Engine:
        """Return an engine that can decide a query on these undecided arguments."""
        for engine in self._engines:
            if engine.reduction.covers(arguments):
                return engine
        # Many ancestors would be much the same for the next query, so their component serves both.
        directional, most = ANCESTORS in self.semantics.holds, self.settings.small
        found = self.framework.graph.region(arguments, True, most) if directional else None
        return self.new_engine(*found or self.components(arguments))

    def components(self, arguments: list[int]) -> tuple[Graph, list[int]]:
        """Return the undecided components that hold these, as one graph, and its arguments."""
        found = self.framework.graph.region(arguments, False, maxsize)
        assert found is not None  # Only a limit on the size gives None.
        return found

    def new_engine(self, graph: Graph, arguments: list[int]) -> Engine:
        """Return an engine for a region's graph, and keep it in place of the smallest one."""
        semantics, monitor, settings = self.semantics, self.monitor, self.settings
        monitor.check_after(graph.size)
        reduction = simplify(graph, semantics, settings, monitor).within(arguments)
        engine = Engine(graph, semantics, monitor, settings, cache=self._cache, reduction=reduction)
        monitor.work += self.building(graph.size, graph.attack_count)
        self._engines.sort(key=lambda one: -one.graph.size)
        self._engines[settings.kept_regions :] = [engine]
        return engine

    def building(self, arguments: int, attacks: int) -> int:
        """Return the work that it takes to build and reduce a region of this size."""
        settings = self.settings
        return settings.region_per_argument * arguments + settings.region_per_attack * attacks


def _is_spared(reduction: Reduction, touched: list[int]) -> bool:
    """Return whether no touched argument lies in the scope, by the cheaper of two ways."""
    scope = reduction.scope or []
    if len(touched) * _SCANNED_PER_LOOKUP < len(scope):
        return all(reduction.place(argument) < 0 for argument in touched)
    return not scope or set(scope).isdisjoint(touched)
