"""Conflict-free sets with maximal ranges, without a SAT solver.

On a sparse graph, repairs enlarge a range or refute each gain. A dense one gets branch and bound.
Few calls need either, so their code loads only then.
"""

from __future__ import annotations

from semistable._core.query import ANY, Query
from semistable._model.semantics.definition import RANGE, UNDEFENDED
from semistable._search.components.component import Component, is_layered
from semistable._search.strategies.strategy import Strategy

TYPE_CHECKING = False
if TYPE_CHECKING:
    from semistable._core.steps import Steps


def _widening(component: Component, query: Query) -> Steps[None]:
    from semistable._search.components.repairs import widened

    members, gains = yield from widened(component, None, query)
    if query and not gains:
        members, gains = yield from widened(component, members, ANY)
    if not gains:
        component.known.add(members)


def _stage_search(component: Component, query: Query) -> Steps[None]:
    from semistable._search.strategies.branch_and_bound import branch_and_bound

    return branch_and_bound(component, query)


def _is_sparse(component: Component, _: Query) -> bool:
    dense = component.tiny or component.dense_matrix or is_layered(component)
    return component.semantics.maximises == RANGE and not dense


def _fits(component: Component, query: Query) -> bool:
    fits = component.fits_bitsets or is_layered(component)
    return component.semantics.maximises == RANGE and query.is_conjunction and fits


widening = Strategy(_widening, switch="repairs", needs={UNDEFENDED}, queries=_is_sparse)
stage_search = Strategy(_stage_search, switch="listing", needs={UNDEFENDED}, queries=_fits)
