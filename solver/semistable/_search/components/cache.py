"""Keeps components by their graphs, so that one which a change has spared keeps its knowledge."""

from __future__ import annotations

from semistable._native import Graph
from semistable._search.components.component import Component

TYPE_CHECKING = False
if TYPE_CHECKING:
    from semistable._search.components.history import History

_SIZE_OF_RECORDS = 50  # Of a component, in arguments.


class ComponentCache:
    """Holds two generations. The older one goes once the younger has outgrown the `capacity`.

    Sizes are in arguments and attacks. A generation's largest component does not count.
    All share one `history`.
    """

    def __init__(self, capacity: int, history: History | None) -> None:
        self._history = history
        self._capacity = capacity
        self.clear()

    def clear(self) -> None:
        self._young: dict[Graph, Component] = {}
        self._old: dict[Graph, Component] = {}
        self._size = self._largest = 0

    def get(self, graph: Graph) -> Component | None:
        component = self._young.get(graph)
        if component is None and (component := self._old.get(graph)) is not None:
            self.add(component)
        return component

    def add(self, component: Component) -> None:
        if self._size - self._largest > self._capacity:
            self._young, self._old, self._size, self._largest = {}, self._young, 0, 0
        size = _SIZE_OF_RECORDS + component.graph.size + component.graph.attack_count
        component.history = self._history
        self._young[component.graph] = component
        self._size, self._largest = self._size + size, max(self._largest, size)
