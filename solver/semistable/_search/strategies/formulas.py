"""States a component as a formula, and gives that to the SAT search for what is maximised."""

from __future__ import annotations

from _weakref import proxy

from semistable._model.choices import encode_choices
from semistable._model.clauses import Formula, encode, encode_merged
from semistable._model.constraints import HOLDS_DEFENDED, STABLE_CONSTRAINTS, condensed
from semistable._model.cuts import Cuts, GraphCuts
from semistable._model.semantics.definition import (
    ADMISSIBLE,
    COMPLETE,
    MEMBERS,
    PREFERRED,
    RANGE,
    STABLE,
    UNDEFENDED,
)
from semistable._native import Theory
from semistable._search.components.component import AnyComponent, Component, layers
from semistable._search.components.repairs import greedy, widened
from semistable._search.sat.search import Search

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# Each says more of all extensions than the one before. substitution.hpp draws on them.
_STRENGTHS = (ADMISSIBLE, COMPLETE, PREFERRED, STABLE)


def new_search(component: AnyComponent, stable: bool, on_table: bool) -> Search:
    """Return a SAT search on the table, on the stable extensions, or else on all constraints."""
    semantics, settings, known = component.semantics, component.settings, component.known
    cuts = _cuts_of(component, stable, on_table)
    if STABLE in semantics.holds:
        cuts.formula.covered = ()
    given = cuts, settings, component.monitor, known.labelling
    if semantics.maximises == RANGE and not stable:
        from semistable._search.sat.ranges import RangeSearch

        search = RangeSearch(*given, component.loading, lambda: known.has_stable)
        if settings.repairs and isinstance(component, Component) and not on_table:
            own: Any = proxy(component)
            if UNDEFENDED in semantics.holds:
                search.greedy = lambda query: greedy(own, query)
            if UNDEFENDED in semantics.holds or not component.high_degree:
                search.widened = lambda members, query: widened(own, members, query)
        return search
    # On a table, every solution has maximal members.
    if semantics.maximises == MEMBERS and not on_table:
        from semistable._search.sat.members import MemberSearch

        return MemberSearch(*given)
    return Search(*given)


def _cuts_of(component: AnyComponent, stable: bool, on_table: bool) -> Cuts:
    """Return the formula, as part of its source of cuts."""
    semantics, settings = component.semantics, component.settings
    if isinstance(component.shape, Theory):
        from semistable._model.rules import TheoryCuts

        return TheoryCuts(component.shape, semantics, stable, settings.merging)
    assert isinstance(component, Component)
    formula = _of_table(component) if on_table else formula_of(component, stable)
    return GraphCuts(formula, component.graph, ADMISSIBLE in semantics.holds, settings)


def formula_of(component: Component, stable: bool) -> Formula:
    """Return the formula of the semantics' constraints, or of those of the `stable` semantics."""
    graph, semantics = component.graph, component.semantics
    constraints = STABLE_CONSTRAINTS if stable else condensed(semantics.constraints)
    if COMPLETE in semantics.holds and not stable and HOLDS_DEFENDED not in constraints:
        # Without this constraint, a set would grow one by one.
        constraints += (HOLDS_DEFENDED,)
    if not component.settings.merging:
        return encode(graph, constraints)
    strength = sum(stable or one in semantics.holds for one in _STRENGTHS)
    excluded = component.known.labelling.excluded()
    return encode_merged(graph, constraints, excluded, strength, semantics.maximises == RANGE)


def _of_table(component: Component) -> Formula:
    table, choices = component.kept(layers), component.known.choices
    assert table is not None
    assert choices is not None
    return encode_choices(component.graph, table.kernel, choices, table.known)
