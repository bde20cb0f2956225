"""Ways for a part made of many dense components. Few parts are, so their code loads only then."""

from __future__ import annotations

from semistable._search.components.component import Part, layers

TYPE_CHECKING = False
if TYPE_CHECKING:
    from semistable._core.turns import Steps
    from semistable._search.components.knowledge import Demand
    from semistable._search.presolve.table import Table


def by_tree(part: Part, demand: Demand) -> Steps[None]:
    if part.semantics.stable_decides and (table := _open_table(part)) is not None:
        from semistable._search.strategies.layered.tree import is_tree, search_tree

        if is_tree(table.parents):
            yield from search_tree(part, table, demand)


def by_sweep(part: Part, demand: Demand) -> Steps[None]:
    if (table := _open_table(part)) is not None:
        from semistable._search.strategies.layered.sweep import sweep

        yield from sweep(part, table, demand)


def _open_table(part: Part) -> Table | None:
    return None if part.tiny or part.known.choices is not None else part.kept(layers)
