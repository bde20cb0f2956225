"""The choice between our method and the paper's."""

from __future__ import annotations

from semistable._core.errors import UsageError, excerpt
from semistable._core.framework import refuse_theory
from semistable._core.monitor import Monitor
from semistable._core.settings import Settings
from semistable._model.constraints import PUBLISHED
from semistable._model.semantics.definition import EVERY, MEMBERS, RANGE, UNDEFENDED, Semantics
from semistable._native import Graph, Theory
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


def check_theory_method(method: str, semantics: Semantics) -> None:
    """Raise UsageError unless a theory can be searched that way."""
    if method == "paper":
        raise UsageError("the paper's method is for abstract frameworks, not for theories")
    # Defence cuts are all that serves maximal members, and they hold only for admissible sets.
    if semantics.maximises == MEMBERS and UNDEFENDED in semantics.holds:
        refuse_theory(f"{semantics.name} semantics")


def engine_for(
    graph: Graph | Theory,
    semantics: Semantics,
    method: str,
    monitor: Monitor,
    settings: Settings,
    cache: ComponentCache | None = None,
) -> AnyEngine:
    """Return the engine of a method. The paper's method has no use for the cache."""
    if isinstance(graph, Theory):
        from semistable._search.engine.theories import TheoryEngines

        check_theory_method(method, semantics)
        return TheoryEngines(graph, semantics, monitor, settings)
    if method == "paper":
        from semistable._search.paper.algorithm import PaperEngine

        return PaperEngine(graph, monitor, settings)
    return Engine(graph, semantics, monitor, settings, cache=cache)
