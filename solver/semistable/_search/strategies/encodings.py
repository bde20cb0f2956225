"""Which formula states a component, and the SAT search that is kept on each.

The more is known about a component, the smaller its formula can be. Making one loads PySAT, so the
module that does so is imported only then.
"""

from __future__ import annotations

from semistable._model.semantics.definition import STABLE, STABLE_DECIDES
from semistable._search.components.component import AnyComponent

TYPE_CHECKING = False
if TYPE_CHECKING:
    from semistable._search.sat.search import Search

# The constraints of the semantics, those of the stable semantics, or the choices of a table.
ALL_CONSTRAINTS, STABLE_ONLY, TABLE = range(3)


def smallest_encoding(component: AnyComponent) -> int:
    """Return the encoding to search next. While a stable extension may exist, that is theirs."""
    known, holds = component.known, component.semantics.holds
    if known.choices is not None:
        return TABLE
    may_be_stable = STABLE_DECIDES in holds and known.has_stable is not False
    return STABLE_ONLY if may_be_stable or STABLE in holds else ALL_CONSTRAINTS


def searching(component: AnyComponent, encoding: int) -> Search:
    """Return the component's SAT search on that encoding, and free those that it supersedes."""
    searches = component.kept(_searches)
    if encoding not in searches:
        component.monitor.enter("loading PySAT")
        from semistable._search.strategies.formulas import new_search

        if encoding == TABLE or component.known.has_stable is False:
            searches.pop(STABLE_ONLY, None)
        if encoding == TABLE:
            searches.pop(ALL_CONSTRAINTS, None)
        searches[encoding] = new_search(component, encoding == STABLE_ONLY, encoding == TABLE)
        component.known.has_lemmas = True
    return searches[encoding]


def _searches(_: AnyComponent) -> dict[int, Search]:
    return {}
