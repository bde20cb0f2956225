"""What the components of a framework that changes hand on from one version to the next."""

from __future__ import annotations

from semistable._core.settings import Settings
from semistable._native import Graph
from semistable._search.components.budget import Budget
from semistable._search.components.component import Component

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Hashable

_SIZE_OF_RECORDS = 50  # A component's own records take as much memory as so many arguments.


class History:
    """Which searches have answered the latest questions. It changes no answer.

    After a small change the next question is much like the last, and is best left to the same
    search. `won` has, for each kind of question, the work of the latest searches by the row of the
    policy that ended them. `local` is the budget of the local strategies.
    """

    def __init__(self, settings: Settings) -> None:
        self.local = Budget(settings)
        self.won: dict[Hashable, dict[int, float]] = {}
        self._fading = 1 - 1 / settings.remembered

    def add(self, kind: Hashable, row: int, work: int) -> None:
        won = {other: earlier * self._fading for other, earlier in self.won.get(kind, {}).items()}
        self.won[kind] = won | {row: won.get(row, 0) + work}


class ComponentCache:
    """Keeps components by their graphs, so that one which a change has spared keeps its knowledge.

    It holds two generations, and drops the older once the younger has outgrown the capacity. Sizes
    are in arguments and attacks, and a generation's largest component does not count.
    """

    def __init__(self, settings: Settings) -> None:
        self._history = History(settings) if settings.history else None
        self._capacity = settings.cached_members // 8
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
