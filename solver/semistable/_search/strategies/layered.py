"""Strategies for a component made of many dense SCCs. Few are, so their code loads only then."""

from __future__ import annotations

from semistable._core.query import Query
from semistable._model.semantics.definition import EXTENSIBLE, PREFERRED, STABLE_DECIDES, TABLES
from semistable._search.components.component import Component, layers
from semistable._search.strategies import Strategy

TYPE_CHECKING = False
if TYPE_CHECKING:
    from semistable._core.steps import Steps
    from semistable._search.presolve.table import Table


def _tree_search(component: Component, query: Query) -> Steps[None]:
    if (table := _open_table(component)) is not None:
        from semistable._search.strategies.scc_tree import is_tree, search_tree

        if is_tree(table.parents):
            yield from search_tree(component, table, query)


def _dynamic_programming(component: Component, query: Query) -> Steps[None]:
    if (table := _open_table(component)) is not None:
        from semistable._search.strategies.scc_programming import search_layers

        yield from search_layers(component, table, query)


def _open_table(component: Component) -> Table | None:
    return None if component.tiny or component.known.choices is not None else component.kept(layers)


def _is_decided_by_layers(component: Component, query: Query) -> bool:
    """Tables hold preferred extensions, which stand for smaller ones only in what they hold."""
    holds = component.semantics.holds
    if EXTENSIBLE not in holds:
        return query.is_conjunction and holds >= {PREFERRED, STABLE_DECIDES}
    plain = query.is_conjunction or not (query.holding or query.lacking)
    return plain and (query.is_monotone or PREFERRED in holds)


tree_search = Strategy(
    _tree_search,
    switch="tree",
    needs={TABLES, PREFERRED, STABLE_DECIDES},
    queries=lambda _, query: query.is_conjunction,
)
dynamic_programming = Strategy(
    _dynamic_programming, switch="sweep", needs={TABLES}, queries=_is_decided_by_layers
)
