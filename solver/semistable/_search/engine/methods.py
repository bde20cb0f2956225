"""The choice between our method and the paper's."""

from __future__ import annotations

from semistable._core.errors import UsageError, excerpt
from semistable._core.framework import Framework
from semistable._core.monitor import Monitor
from semistable._core.settings import Settings
from semistable._model.constraints import PUBLISHED
from semistable._model.semantics.definition import RANGE, Semantics
from semistable._search.engine.engine import Engine

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any, Protocol

    from semistable._search.enumeration.product import Batch

    class AnyEngine(Protocol):
        def extension(self) -> list[int] | None: ...
        def exists(self, query: int, member: bool) -> bool: ...
        def witness(self, query: int, member: bool) -> list[int] | None: ...
        def batches(self) -> Iterator[Batch]: ...
        def count(self) -> int: ...
        def acceptance(self) -> tuple[list[int], list[int]] | None: ...


METHODS = ("default", "paper")


def check_method(method: str, semantics: Semantics) -> str:
    if method not in METHODS:
        raise UsageError(f"unknown method {excerpt(method)}; the methods are {', '.join(METHODS)}")
    if method == "paper" and (semantics.rows, semantics.maximises) != (PUBLISHED, RANGE):
        raise UsageError(
            f"the paper's method finds semi-stable extensions, not {semantics.name} ones"
        )
    return method


def engine_for(
    framework: Framework[Any],
    semantics: Semantics,
    method: str,
    monitor: Monitor,
    settings: Settings,
) -> AnyEngine:
    graph = framework._graph
    if method == "paper":
        from semistable._search.paper.algorithm import PaperEngine

        return PaperEngine(graph, monitor, settings)
    return Engine(graph, semantics, monitor, settings)
