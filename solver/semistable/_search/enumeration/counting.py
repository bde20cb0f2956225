"""Counts extensions without listing them, as the models of their clauses (#SAT).

The members fix every other variable, so no set is counted twice. counter.hpp has the method.
"""

from __future__ import annotations

from itertools import chain, islice

from semistable._core.query import ANY, Query
from semistable._core.steps import Slice, run
from semistable._model.clauses import encode
from semistable._model.constraints import (
    COVERS_DEFENDED,
    HOLDS_DEFENDED,
    STABLE_CONSTRAINTS,
    Constraint,
    condensed,
)
from semistable._native import Elimination, Graph, ModelCounter
from semistable._search.components.component import Component
from semistable._search.presolve.steps import to_range
from semistable._search.scheduler import NoAnswerError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from semistable._core.steps import Steps


def count_solutions(component: Component, query: Query) -> Steps[int]:
    """Return the number of solutions of the semantics' constraints that meet the query."""
    yield Slice(component.loading)
    stated = condensed(component.semantics.constraints)
    constraints = [COVERS_DEFENDED if one is HOLDS_DEFENDED else one for one in stated]
    query = Query(query.holding, component.known.excluded_by(query))
    return (yield from _models(component, component.graph, constraints, query))


def count_range(
    component: Component, undecided: list[int], excluded: list[int], holding: Sequence[int]
) -> Steps[int]:
    """Return the number of extensions that leave just these undecided. There must be one."""
    yield Slice(component.loading)
    reduction, total = to_range(component.graph, undecided, excluded, holding), 1
    for graph, part in zip(reduction.graphs, reduction.parts, strict=True):
        total *= (yield from _models(component, graph, STABLE_CONSTRAINTS, ANY)) ** part.count
    return total


def _models(
    component: Component, graph: Graph, constraints: Sequence[Constraint], query: Query
) -> Steps[int]:
    """Return the number of models of the constraints on a graph that meet the query."""
    settings, monitor = component.settings, component.monitor
    elimination = Elimination(graph, settings.widest_separator, True)
    yield from run(elimination, settings.kernel_slice, monitor, "counting")
    if graph.size - elimination.nodes > settings.widest_sparse:
        raise NoAnswerError  # No separator breaks up so large a core.
    formula = encode(graph, constraints)
    order = (elimination.order() + elimination.rest())[::-1]
    del elimination
    counter = ModelCounter(order, formula.top, settings.counted_bytes)
    held = ([formula.held[one]] for one in query.holding)
    clauses = chain(formula.clauses, held, ([-formula.held[one]] for one in query.lacking))
    while some := list(islice(clauses, settings.clauses_per_slice)):
        counter.add(some)
        yield Slice(0)  # The callers have paid for the loading.
    yield from run(counter, settings.kernel_slice, monitor, "counting")
    component.monitor.count("parts counted", counter.nodes)
    return counter.count
