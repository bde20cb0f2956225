"""What a solver holds between calls: the framework as it now is, and engines for it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

from semistable._core.errors import TimeLimitError
from semistable._core.framework import Framework, Named, check_abstract
from semistable._core.monitor import Monitor
from semistable._core.query import Query
from semistable._core.settings import Settings
from semistable._model.semantics.definition import PROPAGATION, Semantics
from semistable._search.components.component import Component
from semistable._search.engine.engine import Engine
from semistable._search.engine.methods import engine_for

if TYPE_CHECKING:
    from semistable._core.monitor import Sliced
    from semistable._search.components.cache import ComponentCache
    from semistable._search.dynamic.engine import DynamicEngine
    from semistable._search.dynamic.framework import ChangingFramework
    from semistable._search.engine.methods import AnyEngine


class State:
    """After a change, verdicts and statuses go to the dynamic engine, and the rest to a new one."""

    def __init__(
        self,
        framework: Named[Any],
        semantics: Semantics,
        method: str,
        monitor: Monitor,
        settings: Settings,
    ) -> None:
        self.semantics = semantics
        self.method = method
        self.monitor = monitor
        self.settings = settings
        self.losses = 0  # How often all that was learned had to be dropped.
        self._snapshot = framework, 0  # With the number of changes that it has seen.
        self._changing: ChangingFramework | None = None
        self._engine: tuple[AnyEngine, int] | None = None
        self._dynamic: DynamicEngine | None = None
        self._cache: ComponentCache | None = None

    def changing(self) -> ChangingFramework:
        if self._changing is None:
            from semistable._search.dynamic.framework import ChangingFramework

            propagates = PROPAGATION in self.semantics.holds
            self._changing = ChangingFramework(self.framework("changes"), propagates)
        return self._changing

    def changes(self) -> int:
        return 0 if self._changing is None else self._changing.graph.changes

    def framework(self, feature: str = "such feature") -> Framework[Any]:
        """Return the framework as it now is, for a feature that takes no theory."""
        return check_abstract(self.current(), feature)

    def current(self, timed: bool = True) -> Named[Any]:
        """Return the framework or the theory as it now is. Only questions are `timed`."""
        if self._snapshot[1] != self.changes():
            sliced: Sliced = self.monitor.sliced if timed else iter
            self._snapshot = self.changing().snapshot(sliced), self.changes()
        return self._snapshot[0]

    def query(self, holding: Iterable[object], lacking: Iterable[object]) -> Query:
        number, sliced = self.current()._number, self.monitor.sliced
        return Query(map(number, sliced(holding)), map(number, sliced(lacking)))

    def named(self, members: list[int] | None) -> frozenset[Any] | None:
        return None if members is None else self.current()._named(members)

    def engine(self) -> AnyEngine:
        """Return an engine for the whole framework as it now is."""
        if self._engine is None or self._engine[1] != self.changes():
            given = self.semantics, self.method, self.monitor, self.settings, self._components()
            shape = self.current()._shape
            self.monitor.check_after(shape.size)
            self._engine = engine_for(shape, *given), self.changes()
        return self._engine[0]

    def exists(self, holding: list[Any], lacking: list[Any]) -> bool:
        if (dynamic := self._dynamic_engine()) is None:
            return self.engine().exists(self.query(holding, lacking))
        number = self.changing().number
        return dynamic.exists(Query(map(number, holding), map(number, lacking)))

    def statuses(self, holding: list[Any], lacking: list[Any]) -> dict[Any, str]:
        """Return each name's status. A TimeLimitError carries those that are certain."""
        try:
            if not (holding or lacking) and (dynamic := self._dynamic_engine()) is not None:
                return dynamic.statuses()
            return self._statuses(self.query(holding, lacking))
        except TimeLimitError as error:
            error._translate(lambda certain: certain, {})
            raise

    def _statuses(self, query: Query) -> dict[Any, str]:
        from semistable._search.engine.acceptance import certain_statuses, statuses_of

        framework, sliced = self.current(), self.monitor.sliced
        try:
            skeptical, credulous = self.engine().acceptance(query) or ([], [])
        except TimeLimitError as error:
            error._translate(lambda own: certain_statuses(enumerate(framework._spelled()), own), {})
            raise
        try:
            names = sliced(framework._spelled(sliced(range(len(framework)))))
            return statuses_of(enumerate(names), sliced(skeptical), sliced(credulous))
        except TimeLimitError as error:
            error._progress = lambda: statuses_of(
                enumerate(framework._spelled()), skeptical, credulous
            )
            raise

    def best(
        self, weights: Sequence[int], holding: list[Any], lacking: list[Any]
    ) -> frozenset[Any] | None:
        """Return the heaviest extension. A TimeLimitError carries the heaviest that was seen."""
        named = self.current()._named
        try:
            return self.named(self.engine().best(weights, self.query(holding, lacking)))
        except TimeLimitError as error:
            error._translate(named)
            raise

    def forget(self) -> None:
        """Drop all that was learned, and keep only the framework."""
        self._engine = self._dynamic = None
        self.losses += 1
        cache, self._cache = self._cache, None
        if cache is not None:
            cache.clear()

    def _components(self) -> ComponentCache | None:
        """Return the cache of components, which is worth its hashing only after a change."""
        if self._cache is None and self.changes():
            from semistable._search.components.cache import ComponentCache

            self._cache = ComponentCache(self.settings)
            if self._engine is not None and isinstance(self._engine[0], Engine):
                for component in self._engine[0].components.values():
                    assert isinstance(component, Component)
                    self._cache.add(component)
        return self._cache

    def _dynamic_engine(self) -> DynamicEngine | None:
        if self._dynamic is None and self.changes() and self.method == "default":
            from semistable._search.dynamic.engine import DynamicEngine

            given = self.semantics, self.monitor, self.settings, self._components()
            self._dynamic = DynamicEngine(self.changing(), *given)
        return self._dynamic
