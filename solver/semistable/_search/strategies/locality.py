"""Short depth-first searches around single arguments, where bitsets do not suit the graph."""

from __future__ import annotations

from semistable._core.query import ANY, GeneralQuery
from semistable._model.semantics.definition import (
    BY_RANGE,
    EXCLUSION,
    EXTENSIBLE,
    RANGE,
    STABLE_DECIDES,
    UNDEFENDED,
)
from semistable._native import attackers_of
from semistable._search.components.component import Component, is_layered
from semistable._search.strategies import Strategy

TYPE_CHECKING = False
if TYPE_CHECKING:
    from semistable._core.steps import Steps


def _local_defence(component: Component, query: GeneralQuery) -> Steps[None]:
    """Look for an admissible set that holds the query's argument, or else attacks it."""
    from semistable._search.components.repairs import defence_of_one

    wanted = query.holding or attackers_of(component.graph, query.lacking)
    found = yield from defence_of_one(component, wanted)
    if found is not None and EXTENSIBLE in component.semantics.holds:
        component.known.add_partial(query, found)


def _local_repair(component: Component, query: GeneralQuery) -> Steps[None]:
    """Repair a known extension so that it meets the query and keeps its range.

    If the stable extensions are the only ones, there is no other range, so a refutation is final.
    """
    from semistable._search.components.repairs import repaired

    known = component.known
    if (extension := known.extension_for(ANY)) is None:
        return
    found = yield from repaired(component, extension, query)
    if isinstance(found, list):
        known.add(found)
    elif found and known.has_stable and STABLE_DECIDES in component.semantics.holds:
        known.refute(query)


def _widening(component: Component, query: GeneralQuery) -> Steps[None]:
    """Look for a stage extension by repairs, which enlarge a range or refute each gain."""
    from semistable._search.components.repairs import greedy, widened

    members, gains = yield from widened(component, (yield from greedy(component, query)), query)
    if query and not gains:
        members, gains = yield from widened(component, members, ANY)
    if not gains:
        component.known.add(members)


def _is_sparse(component: Component, _: GeneralQuery) -> bool:
    dense = component.tiny or component.dense_matrix or is_layered(component)
    return component.semantics.maximises == RANGE and not dense


def _is_local(component: Component, query: GeneralQuery) -> bool:
    small = component.suits_bitsets or component.graph.size <= component.settings.small
    return len(query.arguments) == 1 and not (small or is_layered(component))


def _needs_defence(component: Component, query: GeneralQuery) -> bool:
    useful = query.holding or EXTENSIBLE in component.semantics.holds
    return bool(useful) and _is_local(component, query)


widening = Strategy(_widening, switch="repairs", needs={UNDEFENDED}, queries=_is_sparse)
local_repair = Strategy(_local_repair, switch="repairs", needs={BY_RANGE}, queries=_is_local)
local_defence = Strategy(
    _local_defence, switch="repairs", needs={EXCLUSION}, queries=_needs_defence
)
