"""The 0-1 program, solved by CaDiCaL. There is one search for each thing that is maximised."""

from __future__ import annotations

from semistable._parts.part import Part
from semistable._semantics.definition import MEMBERS, RANGE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from semistable._core.turns import Steps
    from semistable._parts.knowledge import Demand
    from semistable._ways.clauses.search import Search


def by_clauses(part: Part, demand: Demand) -> Steps[None]:
    """Never ends without settling the demand. It starts again if a table becomes whole."""
    while True:
        search = searching(part)
        for work in search.settle(demand):
            yield work
            if search.choices is not part.known.choices:
                break
        else:
            return


def searching(part: Part, on_rows: bool = False) -> Search:
    """The part's SAT solver: on its table if that is whole, unless it is to be `on_rows`."""
    searches, tabulated = part.kept(_searches), part.known.choices is not None and not on_rows
    if tabulated not in searches:
        part.monitor.enter("loading PySAT")
        if tabulated:
            searches.clear()
        searches[tabulated] = _kind(part.semantics.maximises)(part, tabulated)
    return searches[tabulated]


def is_loaded(part: Part) -> bool:
    return bool(part.kept(_searches))


def _searches(_: Part) -> dict[bool, Search]:
    return {}


def _kind(maximises: int | None) -> type[Search]:
    if maximises == RANGE:
        from semistable._ways.clauses.ranges import RangeSearch

        return RangeSearch
    if maximises == MEMBERS:
        from semistable._ways.clauses.members import MemberSearch

        return MemberSearch
    from semistable._ways.clauses.search import Search

    return Search
