"""The 0-1 program, solved by CaDiCaL. It takes every query, and never ends without an answer."""

from __future__ import annotations

from semistable._core.query import ANY, Query
from semistable._core.steps import within
from semistable._model.semantics.definition import RANGE, STABLE, STABLE_DECIDES
from semistable._search.components.component import Component
from semistable._search.strategies import Strategy

TYPE_CHECKING = False
if TYPE_CHECKING:
    from semistable._core.steps import Steps
    from semistable._search.sat.search import Search

# What a search is stated on. The more is known of a component, the smaller its formula is.
ALL_CONSTRAINTS, STABLE_ONLY, TABLE = range(3)


def _until_settled(component: Component, query: Query) -> Steps[None]:
    """Starts again whenever a better formula applies."""
    while not component.known.settles(query):
        basis = smallest_basis(component)
        for done in _settle(component, searching(component, basis), query):
            yield done
            if basis != smallest_basis(component):
                break


def smallest_basis(component: Component) -> int:
    known, holds = component.known, component.semantics.holds
    if known.choices is not None:
        return TABLE
    may_be_stable = STABLE_DECIDES in holds and known.has_stable is not False
    return STABLE_ONLY if may_be_stable or STABLE in holds else ALL_CONSTRAINTS


def searching(component: Component, basis: int) -> Search:
    """The component's SAT solver on that formula."""
    searches = component.kept(_searches)
    if basis not in searches:
        component.monitor.enter("loading PySAT")
        from semistable._search.strategies.formulas import new_search

        if basis == TABLE or component.known.has_stable is False:
            searches.pop(STABLE_ONLY, None)
        if basis == TABLE:
            searches.pop(ALL_CONSTRAINTS, None)
        searches[basis] = new_search(component, basis == STABLE_ONLY, basis == TABLE)
        component.known.has_lemmas = True
    return searches[basis]


def _settle(component: Component, search: Search, query: Query) -> Steps[None]:
    """Where there are stable extensions, no other range is maximal."""
    known = component.known
    if component.semantics.maximises != RANGE or known.has_stable is False:
        found, whole = yield from search.find(query, known.extension_for(ANY))
        known.conclude(query, found) if whole or found is None else known.add_partial(query, found)
    elif (yield from search.meet(query, search.covering(()), known.extension_for(ANY))):
        known.add_stable(search.members())
    elif known.has_stable:
        known.refute(query)
    elif not query or not search.oracle.core:
        known.has_stable = False
    else:
        deciding = _settle(component, search, ANY)
        yield from within(deciding, component.loading)
        if known.has_stable is None:
            # That no solution meets the query is often the shorter proof.
            wider = search if known.choices is not None else searching(component, ALL_CONSTRAINTS)
            if not (yield from wider.meet(query)):
                return known.refute(query)
            yield from deciding
        if known.has_stable:
            known.refute(query)


def _searches(_: Component) -> dict[int, Search]:
    return {}


clauses = Strategy(_until_settled)
