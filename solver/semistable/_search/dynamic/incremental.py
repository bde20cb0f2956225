"""Searches that outlive a change. Each may give a verdict on a conjunction of undecided arguments.

They know two kinds of set, the stable and the admissible. The semantics declares what those say of
its extensions.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from semistable._core.monitor import Monitor
from semistable._core.query import Query
from semistable._core.settings import Settings
from semistable._model.semantics.definition import EXTENSIBLE, STABLE, STABLE_DECIDES, Semantics
from semistable._search.dynamic.framework import ChangingFramework

if TYPE_CHECKING:
    from semistable._core.steps import Steps


class InconclusiveError(Exception):
    """A search has come to its end, and sets of its kind do not decide the query."""


class IncrementalSearch:
    """It catches up with the changes only when it is asked."""

    name: str
    stable: bool  # Or else its sets are the admissible ones.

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

    def entry(self) -> int:
        """The work that it takes to catch up, if that comes in slices of its own."""
        return 0

    def exists(self, query: Query) -> Steps[bool | None]:
        """Whether an extension meets the query, or None if it gives up. It may never end."""
        raise NotImplementedError

    def _pending(self) -> set[int]:
        """The touched arguments, for it to take out as it catches up."""
        if self._touched is None:
            self._touched = set(self._framework.names)
        return self._touched

    def _by_stable(self, found: bool | None, has_stable: bool | None) -> bool | None:
        """From whether a stable extension meets the query, and whether there is any."""
        decides = STABLE in self._holds or (STABLE_DECIDES in self._holds and has_stable)
        if found is False and not decides:
            raise InconclusiveError
        return found

    def _by_admissible(
        self, query: Query, defends: Callable[[Sequence[int]], Steps[bool | None]]
    ) -> Steps[bool | None]:
        """`defends` says whether an admissible set holds one of some arguments.

        The extensions must be admissible, and there must be one.
        """
        if len(query.arguments) != 1:
            return None
        extensible = EXTENSIBLE in self._holds
        opposed: bool | None = False
        if query.lacking and extensible:
            opposed = yield from defends(self._graph.undecided_attackers(*query.lacking))
            if opposed:
                return True  # An extension holds an attacker.
        defended = yield from defends(query.arguments)
        if defended is False:
            return bool(query.lacking)  # No extension holds the argument.
        if defended and query.holding and extensible:
            return True
        if defended is None or opposed is None:
            return None
        raise InconclusiveError
