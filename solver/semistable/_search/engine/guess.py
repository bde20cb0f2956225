"""Whether an extension seems to meet a query, from what an unfinished search has learned.

This is the only module that guesses, and nothing but --guess calls it.
"""

from __future__ import annotations

from semistable._core.query import Query
from semistable._model.semantics.definition import EVERY, STABLE, UNDEFENDED, Semantics
from semistable._search.components.component import AnyComponent, Component, is_layered
from semistable._search.engine.engine import Engine

# Local search that leaves at most one argument in so many uncovered is close to a stable extension.
_CLOSE = 200


def first_guess(credulous: bool, semantics: Semantics) -> bool:
    """Guess before any search. Stable extensions are rare, and a unique one tends to be small."""
    return STABLE not in semantics.holds and not (credulous and semantics.keeps != EVERY)


def seems_met(engine: Engine, query: Query) -> bool:
    """Return whether an extension seems to meet the query. This starts no search."""
    parts = engine.lower(query, whole=False)
    if parts is None:
        return False
    return all(_seems_met(engine, engine.component(one.number), one.query) for one in parts)


def _seems_met(engine: Engine, component: AnyComponent, query: Query) -> bool:
    assert isinstance(component, Component), "a theory has no guesses"
    known, semantics = component.known, component.semantics
    if known.opposed and known.opposed.issuperset(query.arguments):
        return not query.holding
    if (inner := engine.below(component, query)) is not None:
        return seems_met(inner, query)
    if semantics.keeps != EVERY:
        best = known.extensions or known.examples
        best = best if known.upper_bound is None else [known.upper_bound]
        held = {one for one in query.arguments if best and all(one in members for members in best)}
        return query.is_met_by(held - known.opposed)
    if known.settles(query):
        return known.witness_for(query) is not None
    if known.examples and not query.is_monotone:
        return False  # A search for a counterexample has found none so far.
    if STABLE in semantics.holds:
        return _seems_to_have_stable(component)
    # Where admissible sets are hard to find, they are few, and most arguments lie in none.
    plenty = UNDEFENDED in semantics.holds or is_layered(component) or component.tiny
    return not query.holding or plenty or _seems_to_have_stable(component)


def _seems_to_have_stable(component: Component) -> bool:
    known = component.known
    if known.has_stable is not None:
        return known.has_stable
    # A small component that is still unknown has only been waiting for its turn.
    return component.tiny or _CLOSE * known.closest <= component.graph.size
