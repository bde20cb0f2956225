"""A stage extension without a SAT solver: repairs enlarge a range, or refute each gain."""

from __future__ import annotations

from semistable._core.query import ANY, Query
from semistable._model.semantics.definition import RANGE, UNDEFENDED
from semistable._search.components.component import Component
from semistable._search.components.repairs import widened
from semistable._search.strategies.strategy import Strategy

TYPE_CHECKING = False
if TYPE_CHECKING:
    from semistable._core.steps import Steps


def _widening(component: Component, query: Query) -> Steps[None]:
    members, gains = yield from widened(component, None, query)
    if query and not gains:
        members, gains = yield from widened(component, members, ANY)
    if not gains:
        component.known.add(members)


widening = Strategy(
    _widening,
    switch="repairs",
    needs={UNDEFENDED},
    queries=lambda component, _: component.semantics.maximises == RANGE and not component.tiny,
)
