"""The 0-1 program, solved by CaDiCaL. It takes every query, and never ends without an answer."""

from __future__ import annotations

from semistable._core.query import ANY, GeneralQuery
from semistable._core.steps import within
from semistable._model.semantics.definition import RANGE
from semistable._search.components.component import AnyComponent
from semistable._search.strategies import Strategy
from semistable._search.strategies.encodings import ALL_CONSTRAINTS, searching, smallest_encoding

TYPE_CHECKING = False
if TYPE_CHECKING:
    from semistable._core.steps import Steps
    from semistable._search.components.knowledge import Knowledge
    from semistable._search.sat.search import Search


def _until_settled(component: AnyComponent, query: GeneralQuery) -> Steps[None]:
    """Search the smallest encoding, and start again whenever a better one applies."""
    known = component.known
    while not known.settles(query):
        encoding = smallest_encoding(component)
        search = searching(component, encoding)
        if component.semantics.maximises == RANGE and known.has_stable is not False:
            steps = _among_stable(component, search, query)
        else:
            steps = _among_all(known, search, query)
        for done in steps:
            yield done
            if encoding != smallest_encoding(component):
                break


def _among_all(known: Knowledge, search: Search, query: GeneralQuery) -> Steps[None]:
    """Run the search's own loop, and record its witness or that there is none."""
    found, whole = yield from search.find(query, known.extension_for(ANY))
    if whole or found is None:
        known.conclude(query, found)
    else:
        known.add_partial(query, found)


def _among_stable(component: AnyComponent, search: Search, query: GeneralQuery) -> Steps[None]:
    """Settle the query by stable extensions, or else record that there are none.

    Where stable extensions exist, no other range is maximal.
    """
    known = component.known
    if (yield from _finds_stable(known, search, query)):
        return
    if known.has_stable is None:
        # No stable extension meets the query, and it is still open whether there is any.
        existence = _finds_stable(known, search, ANY)
        yield from within(existence, component.loading)
        if known.has_stable is None:
            # That no solution at all meets the query is often the shorter proof.
            wider = search if known.choices is not None else searching(component, ALL_CONSTRAINTS)
            if not (yield from wider.meet(query)):
                return known.refute(query)
            yield from existence
    if known.has_stable:
        known.refute(query)


def _finds_stable(known: Knowledge, search: Search, query: GeneralQuery) -> Steps[bool]:
    """Return whether a stable extension meets the query, and record what that shows."""
    if (yield from search.meet(query, search.covering(()), known.extension_for(ANY))):
        known.add_stable(search.members())
        return True
    if not known.has_stable and not (query and search.oracle.core):
        known.has_stable = False
    return False


clauses = Strategy(_until_settled)
