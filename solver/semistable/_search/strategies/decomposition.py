"""Answers a query by one pass over the circuit of a tree decomposition."""

from __future__ import annotations

from semistable._core.query import GeneralQuery
from semistable._search.components.component import Component
from semistable._search.strategies import Strategy

TYPE_CHECKING = False
if TYPE_CHECKING:
    from semistable._core.steps import Steps


def _decomposition(component: Component, query: GeneralQuery) -> Steps[None]:
    """The heaviest extension meets as much of a disjunction as any does."""
    from semistable._search.components.decomposition import evaluated

    if not set(query.one_in).isdisjoint(query.one_out):
        return
    weights = [0] * (0 if query.is_conjunction else component.graph.size)
    for weight, arguments in ((1, query.one_in), (-1, query.one_out)):
        for argument in arguments:
            weights[argument] = weight
    if (evaluation := (yield from evaluated(component, query, weights))) is not None:
        members = evaluation.members()
        met = members is not None and query.is_met_by(members)
        component.known.conclude(query, members if met else None)


decomposition = Strategy(_decomposition, switch="decomposition")
