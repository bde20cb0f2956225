"""Depth-first searches of a whole component on bitsets. Each takes conjunctions."""

from __future__ import annotations

from semistable._core.query import ANY, Query
from semistable._core.steps import Slice, advance
from semistable._model.semantics.definition import (
    COMPLETE,
    EXTENSIBLE,
    HAS_STABLE,
    MEMBERS,
    RANGE,
    STABLE,
    STABLE_DECIDES,
    UNDEFENDED,
)
from semistable._native import Labelling, Lister, outside_range
from semistable._search.components.component import Component
from semistable._search.strategies.strategy import Strategy

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Literal

    from semistable._core.steps import Steps


def _stable_search(component: Component, query: Query) -> Steps[None]:
    """A stable extension is the quickest best solution to find."""
    known, holds = component.known, component.semantics.holds
    if known.has_stable is False or known.choices is not None:
        return
    if STABLE_DECIDES not in holds and query.holding and query.is_monotone:
        return  # Any admissible set will do.
    for asked in dict.fromkeys([query, ANY]):
        if not asked and known.has_stable:
            break
        found = yield from _next(_lister(component, "stable", asked), component, "stable search")
        if found is not None:
            known.add_stable(found)
            if asked == query:
                return
        elif STABLE in holds:
            return known.refute(query)
        elif not asked:
            known.has_stable = False
        if STABLE_DECIDES not in holds or known.has_stable is False:
            return
    known.refute(query)


def _stage_search(component: Component, query: Query) -> Steps[None]:
    """Branch and bound for a maximal range that meets the query, and then for one above it.

    If there is one above it, the next attempt must cover an argument that this one does not.
    """
    everything = range(component.graph.size)
    outside: Sequence[int] = everything
    for attempt in range(component.settings.attempts):
        candidate = yield from _widest(component, query, outside)
        if candidate is None:
            return component.known.refute(query) if attempt == 0 else None
        gaps = outside_range(component.graph, candidate)
        best = (yield from _widest(component, ANY, gaps)) if query else candidate
        assert best is not None
        left = outside_range(component.graph, best)
        if len(left) == len(gaps):
            return component.known.add(candidate)
        component.known.add(best)
        if not left:
            return
        outside = [one for one in everything if one != left[attempt % len(left)]]


def _widest(component: Component, query: Query, outside: Sequence[int]) -> Steps[list[int] | None]:
    lister, best = _lister(component, "stage", query, outside), None
    while (found := (yield from _next(lister, component, "stage search"))) is not None:
        best = found
    return best


def _defence(component: Component, query: Query) -> Steps[None]:
    """Where every admissible set has an extension above it, look for such a set directly.

    Each admissible set that meets the query holds one of those that the search reports.
    """
    known, semantics = component.known, component.semantics
    if not query.holding:
        if not query and semantics.maximises == MEMBERS and component.suits_bitsets:
            lister = _lister(component, "preferred", query)
            known.conclude(query, (yield from _next(lister, component, "defending")))
        return
    lister = _lister(component, "admissible", query)
    while (found := (yield from _next(lister, component, "defending"))) is not None:
        if query.is_monotone:
            return known.add_partial(query, found)
        if semantics.maximises is not None:
            return
        if COMPLETE in semantics.holds:
            labelling = Labelling(component.graph)
            labelling.assume(found)
            labelling.propagate()
            found = labelling.members()
        if query.is_met_by(found):
            return known.add(found)
    known.refute(query)


def _lister(
    component: Component,
    sets: Literal["admissible", "preferred", "stable", "stage"],
    query: Query,
    outside: Sequence[int] = (),
) -> Lister:
    excluded, processor = component.known.excluded_by(query), component.settings.processor
    return Lister(component.graph, sets, outside, excluded, query.holding, processor)


def _next(lister: Lister, component: Component, phase: str) -> Steps[list[int] | None]:
    while not lister.done:
        work = advance(lister, component.settings.kernel_slice, component.monitor, phase)
        found = lister.take()
        yield Slice(work, 0 if found else lister.depth)
        if found:
            return found[0]
    return None


def _fits(component: Component, query: Query) -> bool:
    return component.fits_bitsets and query.is_conjunction


def _maximises_ranges(component: Component, query: Query) -> bool:
    return _fits(component, query) and component.semantics.maximises == RANGE


stable_search = Strategy(_stable_search, switch="listing", needs={HAS_STABLE}, queries=_fits)
stage_search = Strategy(
    _stage_search, switch="listing", needs={UNDEFENDED}, queries=_maximises_ranges
)
defence = Strategy(_defence, switch="listing", needs={EXTENSIBLE}, queries=_fits)
