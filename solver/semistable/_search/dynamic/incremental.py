"""Searches that outlive a change. Each may give a verdict on a conjunction of undecided arguments.

They know two kinds of set, the stable and the admissible. The semantics declares what those say of
its extensions.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from semistable._core.monitor import Monitor
from semistable._core.query import Query
from semistable._core.settings import Settings
from semistable._model.semantics.definition import STABLE, STABLE_DECIDES, Semantics
from semistable._search.dynamic.framework import ChangingFramework

if TYPE_CHECKING:
    from semistable._core.steps import Steps


class IncrementalSearch:
    """It catches up with the changes only when it is asked."""

    name: str

    def __init__(
        self,
        framework: ChangingFramework,
        semantics: Semantics,
        monitor: Monitor,
        settings: Settings,
    ) -> None:
        self._framework = framework
        self._graph = framework.graph
        self._holds = semantics.holds
        self._monitor = monitor
        self._settings = settings
        self._touched: set[int] | None = None  # Until it has started, all count as touched.

    def note(self, touched: list[int]) -> None:
        if self._touched is not None:
            self._touched.update(touched)

    def exists(self, query: Query) -> Steps[bool | None]:
        """Whether an extension meets the query, or None if it cannot tell. It may never end."""
        raise NotImplementedError

    def _pending(self) -> set[int]:
        """The touched arguments, for it to take out as it catches up."""
        if self._touched is None:
            self._touched = set(self._framework.names)
        return self._touched

    def _by_stable(self, found: bool | None, has_stable: bool | None) -> bool | None:
        """From whether a stable extension meets the query, and whether there is any."""
        decides = STABLE in self._holds or (STABLE_DECIDES in self._holds and has_stable)
        return found if found or decides else None
