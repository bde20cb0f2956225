"""The 0-1 program, solved by CaDiCaL. There is one search for each thing that is maximised."""

from __future__ import annotations

from semistable._core.turns import on_credit, within
from semistable._model.semantics.definition import MEMBERS, RANGE
from semistable._search.components.component import Part

TYPE_CHECKING = False
if TYPE_CHECKING:
    from semistable._core.turns import Steps
    from semistable._search.components.knowledge import Demand
    from semistable._search.strategies.clauses.search import Search

# What a search is stated on.
_ROWS, _STABLE_ROWS, _TABLE = range(3)


def by_clauses(part: Part, demand: Demand) -> Steps[None]:
    """Never ends without settling the demand."""
    # After the cost of loading, a little solving at once is worth it, however small the share.
    credit = 0 if is_loaded(part) else 3 * part.loading // 4
    yield from on_credit(_until_settled(part, demand), credit)


def _until_settled(part: Part, demand: Demand) -> Steps[None]:
    """Starts again whenever a better formula applies."""
    while True:
        basis = _basis(part)
        for work in _settle(part, _on(part, basis), demand):
            yield work
            if basis != _basis(part):
                break
        if part.known.settles(demand):
            return


def searching(part: Part, on_rows: bool = False) -> Search:
    """The part's SAT solver: on the smallest formula that will do, or else `on_rows`."""
    return _on(part, _ROWS if on_rows else _basis(part))


def is_loaded(part: Part) -> bool:
    return bool(part.kept(_searches))


def _settle(part: Part, search: Search, demand: Demand) -> Steps[None]:
    """Where there are stable extensions, no other range is maximal."""
    known = part.known
    if part.semantics.maximises != RANGE or known.has_stable is False:
        yield from search.settle(demand)
    elif (yield from search.stable(demand)):
        known.add(search.members())
        known.has_stable = True
    elif known.has_stable:
        known.refute(demand)
    elif demand is None or not search.oracle.core:
        known.has_stable = False
    else:
        deciding = _settle(part, search, None)
        yield from within(deciding, part.loading)
        if known.has_stable is None:
            # That no admissible set meets the demand is often the shorter proof.
            whole = search if known.choices is not None else _on(part, _ROWS)
            if not (yield from whole.solve(whole.demanding(demand))):
                return known.refute(demand)
            yield from deciding
        if known.has_stable:
            known.refute(demand)


def _basis(part: Part) -> int:
    if part.known.choices is not None:
        return _TABLE
    may_be_stable = part.semantics.stable_decides and part.known.has_stable is not False
    return _STABLE_ROWS if may_be_stable or part.semantics.total else _ROWS


def _on(part: Part, basis: int) -> Search:
    searches = part.kept(_searches)
    if basis not in searches:
        part.monitor.enter("loading PySAT")
        if basis == _TABLE or part.known.has_stable is False:
            searches.pop(_STABLE_ROWS, None)
        if basis == _TABLE:
            searches.pop(_ROWS, None)
        searches[basis] = _new(part, basis)
    return searches[basis]


def _searches(_: Part) -> dict[int, Search]:
    return {}


def _new(part: Part, basis: int) -> Search:
    from semistable._search.strategies.clauses import formulas
    from semistable._search.strategies.clauses.search import Search

    if basis == _STABLE_ROWS:
        return Search(part, formulas.of_stable_rows(part))
    formula = formulas.of_table(part) if basis == _TABLE else formulas.of_rows(part)
    if part.semantics.maximises == RANGE:
        from semistable._search.strategies.clauses.ranges import RangeSearch

        return RangeSearch(part, formula)
    if part.semantics.maximises == MEMBERS and basis != _TABLE:
        from semistable._search.strategies.clauses.members import MemberSearch

        return MemberSearch(part, formula)
    # On a table, every solution has maximal members.
    return Search(part, formula)
