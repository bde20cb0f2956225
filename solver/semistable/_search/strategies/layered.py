"""Strategies that go SCC by SCC. Few components need them, so their code loads only then."""

from __future__ import annotations

from semistable._core.query import GeneralQuery
from semistable._model.semantics.definition import (
    EXTENSIBLE,
    PREFERRED,
    RANGE,
    STABLE_DECIDES,
    TABLES,
    UNDEFENDED,
)
from semistable._search.components.component import Component, is_layered, layers
from semistable._search.strategies import Strategy

TYPE_CHECKING = False
if TYPE_CHECKING:
    from semistable._core.steps import Steps


def _scc_search(component: Component, query: GeneralQuery) -> Steps[None]:
    if component.tiny or component.known.choices is not None:
        return
    if (table := component.kept(layers)) is not None:
        from semistable._search.strategies.and_or import search_sccs

        yield from search_sccs(component, table, query)


def _stage_search(component: Component, query: GeneralQuery) -> Steps[None]:
    from semistable._search.strategies.branch_and_bound import branch_and_bound

    return branch_and_bound(component, query)


def _is_decided_by_tables(component: Component, query: GeneralQuery) -> bool:
    """Tables hold preferred extensions, which stand for smaller sets only in what they hold."""
    holds = component.semantics.holds
    if EXTENSIBLE not in holds:
        return query.is_conjunction and holds >= {PREFERRED, STABLE_DECIDES}
    plain = query.is_conjunction or not (query.holding or query.lacking)
    return plain and (query.is_monotone or PREFERRED in holds)


def _fits_in_layers(component: Component, query: GeneralQuery) -> bool:
    fits = component.fits_bitsets or is_layered(component)
    return component.semantics.maximises == RANGE and query.is_conjunction and fits


scc_search = Strategy(
    _scc_search, switch="scc_search", needs={TABLES}, queries=_is_decided_by_tables
)
stage_search = Strategy(
    _stage_search, switch="bitsets", needs={UNDEFENDED}, queries=_fits_in_layers
)
