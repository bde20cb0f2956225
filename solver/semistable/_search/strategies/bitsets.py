"""Depth-first searches of a whole component on bitsets. Each takes conjunctions."""

from __future__ import annotations

from semistable._core.query import ANY, GeneralQuery
from semistable._core.steps import Slice, next_set
from semistable._model.semantics.definition import (
    COMPLETE,
    EXTENSIBLE,
    HAS_STABLE,
    MEMBERS,
    STABLE,
    STABLE_DECIDES,
)
from semistable._native import Labelling, Lister
from semistable._search.components.component import Component
from semistable._search.strategies import Strategy

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Literal

    from semistable._core.steps import Steps


def _stable_search(component: Component, query: GeneralQuery) -> Steps[None]:
    """Look for a stable extension that meets the query, since it is the quickest to find.

    If stable extensions exist and none meets the query, no semi-stable or stage extension does.
    """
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


def _defence(component: Component, query: GeneralQuery) -> Steps[None]:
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
        yield Slice(component.loading // component.settings.repairs_per_call)
    known.refute(query)


def _lister(
    component: Component,
    sets: Literal["admissible", "preferred", "stable"],
    query: GeneralQuery,
) -> Lister:
    excluded, processor = component.known.excluded_by(query), component.settings.processor
    return Lister(component.graph, sets, (), excluded, query.holding, processor)


def _next(lister: Lister, component: Component, phase: str) -> Steps[list[int] | None]:
    return next_set(lister, component.settings.kernel_slice, component.monitor, phase)


def _fits(component: Component, query: GeneralQuery) -> bool:
    return component.fits_bitsets and query.is_conjunction


stable_search = Strategy(_stable_search, switch="bitsets", needs={HAS_STABLE}, queries=_fits)
defence = Strategy(_defence, switch="bitsets", needs={EXTENSIBLE}, queries=_fits)
