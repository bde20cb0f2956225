"""The statuses of a large sparse component, kept up while changes only decide its arguments.

That is what a new post does to a debate: it is accepted, and some arguments leave the undecided
part. The component must have a stable extension, under a semantics where those then decide.
"""

from __future__ import annotations

from collections.abc import Iterable

from semistable._core.monitor import Monitor
from semistable._core.settings import Settings
from semistable._core.steps import advance
from semistable._native import Graph, Labelling, StableStatuses
from semistable._search.engine.copies import place_in

_WORDS = ("rejected", "credulous", "skeptical")


class KeptStatuses:
    """`arguments` ascend, and the graph and its stable `extension` number them by their place."""

    def __init__(
        self, graph: Graph, arguments: list[int], extension: list[int], settings: Settings
    ) -> None:
        limits = settings.blind_steps, settings.compared, settings.repair_steps
        self._kernel = StableStatuses(graph, Labelling(graph).excluded(), extension, *limits)
        self._arguments = arguments
        self._slice = settings.kernel_slice

    def has(self, argument: int) -> bool:
        place = place_in(self._arguments, argument)
        return place >= 0 and self._kernel.has(place)

    def arguments(self) -> list[int]:
        """Also those that have left."""
        return self._arguments

    def remove(self, arguments: Iterable[int]) -> None:
        self._kernel.remove([place_in(self._arguments, one) for one in arguments if self.has(one)])

    def fresh(self, monitor: Monitor) -> dict[int, str] | None:
        """The statuses that may have changed since the last call. None if it cannot tell."""
        while not self._kernel.done:
            monitor.check()
            advance(self._kernel, self._slice, monitor, "repairing")
        if self._kernel.failed:
            return None
        found = self._kernel.take()
        return {self._arguments[i]: _WORDS[status] for i, status in found if self._kernel.has(i)}
