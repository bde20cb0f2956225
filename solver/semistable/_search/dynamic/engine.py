"""Answers questions after changes, at a cost that depends on what the changes touch.

A kernel keeps the grounded labelling of the changing graph. What that leaves undecided falls into
weakly connected components, which are independent, so only the touched ones are looked at again.
"""

from __future__ import annotations

from semistable._core.monitor import Monitor
from semistable._core.query import Query
from semistable._core.settings import Settings
from semistable._model.semantics.definition import Semantics
from semistable._search.components.cache import ComponentCache
from semistable._search.dynamic.framework import ChangingFramework
from semistable._search.dynamic.regions import Regions
from semistable._search.dynamic.statuses import Statuses
from semistable._search.dynamic.verdicts import Verdicts


class DynamicEngine:
    """Hands each question, and the changes before it, to the part that answers it."""

    def __init__(
        self,
        framework: ChangingFramework,
        semantics: Semantics,
        monitor: Monitor,
        settings: Settings,
        cache: ComponentCache | None,
    ) -> None:
        self._graph = framework.graph
        self._regions = Regions(framework, semantics, monitor, settings, cache)
        self._verdicts = Verdicts(self._regions)
        self._statuses = Statuses(self._regions)

    def exists(self, query: Query) -> bool:
        """Return whether some extension meets a query in the changing framework's numbers."""
        self._catch_up()
        return self._verdicts.exists(query)

    def statuses(self) -> dict[object, str]:
        """Return the status of each name."""
        self._catch_up()
        return self._statuses.current()

    def _catch_up(self) -> None:
        if touched := self._graph.take_touched():
            for part in (self._regions, self._verdicts, self._statuses):
                part.note(touched)
