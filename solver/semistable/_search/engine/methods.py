"""The choice between our method and the paper's."""

from __future__ import annotations

from semistable._core.errors import UsageError, excerpt
from semistable._core.monitor import Monitor
from semistable._core.settings import Settings
from semistable._model.constraints import PUBLISHED
from semistable._model.semantics.definition import EVERY, RANGE, Semantics
from semistable._native import Graph
from semistable._search.engine.engine import Engine

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence
    from typing import Protocol

    from semistable._core.query import Query
    from semistable._search.components.cache import ComponentCache
    from semistable._search.enumeration.product import Batch

    class AnyEngine(Protocol):
        def extension(self, query: Query = ...) -> list[int] | None: ...
        def exists(self, query: Query) -> bool: ...
        def batches(self, query: Query = ...) -> Iterator[Batch]: ...
        def count(self, query: Query = ...) -> int: ...
        def acceptance(self, query: Query = ...) -> tuple[list[int], list[int]] | None: ...
        def best(self, weights: Sequence[int], query: Query = ...) -> list[int] | None: ...


METHODS = ("default", "paper")


def check_method(method: str, semantics: Semantics) -> str:
    if method not in METHODS:
        raise UsageError(f"unknown method {excerpt(method)}; the methods are {', '.join(METHODS)}")
    stated = semantics.constraints, semantics.maximises, semantics.keeps
    if method == "paper" and stated != (PUBLISHED, RANGE, EVERY):
        raise UsageError(
            f"the paper's method finds semi-stable extensions, not {semantics.name} ones"
        )
    return method


def engine_for(
    graph: Graph,
    semantics: Semantics,
    method: str,
    monitor: Monitor,
    settings: Settings,
    cache: ComponentCache | None = None,
) -> AnyEngine:
    """Return the engine of a method. The paper's method has no use for the cache."""
    if method == "paper":
        from semistable._search.paper.algorithm import PaperEngine

        return PaperEngine(graph, monitor, settings)
    return Engine(graph, semantics, monitor, settings, cache=cache)
