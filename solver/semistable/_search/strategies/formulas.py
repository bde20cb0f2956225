"""States a component as a formula, and gives that to the SAT search for what is maximised."""

from __future__ import annotations

from _weakref import proxy

from semistable._model.choices import encode_choices
from semistable._model.clauses import Formula, encode, encode_merged
from semistable._model.constraints import HOLDS_DEFENDED, STABLE_CONSTRAINTS, condensed
from semistable._model.cuts import GraphCuts
from semistable._model.semantics.definition import (
    ADMISSIBLE,
    COMPLETE,
    MEMBERS,
    PREFERRED,
    RANGE,
    STABLE,
    UNDEFENDED,
)
from semistable._search.components.component import Component, layers
from semistable._search.components.repairs import widened
from semistable._search.sat.search import Search

# Each says more of all extensions than the one before. substitution.hpp draws on them.
_STRENGTHS = (ADMISSIBLE, COMPLETE, PREFERRED, STABLE)


def new_search(component: Component, stable: bool, on_table: bool) -> Search:
    """Return a SAT search on the table, on the stable extensions, or else on all constraints."""
    graph, semantics, settings = component.graph, component.semantics, component.settings
    formula = _of_table(component) if on_table else formula_of(component, stable)
    if STABLE in semantics.holds:
        formula.covered = ()
    known, cuts = (
        component.known,
        GraphCuts(formula, graph, ADMISSIBLE in semantics.holds, settings),
    )
    given = cuts, settings, component.monitor, known.labelling
    if semantics.maximises == RANGE and not stable:
        from semistable._search.sat.ranges import RangeSearch

        # Repairs keep a set conflict-free, but not admissible.
        own = proxy(component)
        repairs = UNDEFENDED in semantics.holds and settings.repairs
        widen = (lambda *asked: widened(own, *asked)) if repairs else None
        return RangeSearch(*given, component.loading, lambda: known.has_stable, widen)
    # On a table, every solution has maximal members.
    if semantics.maximises == MEMBERS and not on_table:
        from semistable._search.sat.members import MemberSearch

        return MemberSearch(*given)
    return Search(*given)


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
