"""The largest admissible set within all best solutions: the ideal extension, or the eager one.

The best solutions are preferred, so each holds an admissible set unless it attacks that set. The
search starts from one of them. It takes out whatever another attacks and whatever then lacks its
defence, until no best solution holds an attacker of the rest.
"""

from __future__ import annotations

from semistable._core.query import ANY, Query
from semistable._core.steps import finish
from semistable._search.components.component import AnyComponent, Component
from semistable._search.components.repairs import never_lacked
from semistable._search.scheduler import settle


def is_opposed(component: AnyComponent, query: Query) -> bool:
    """Return True if a best solution is soon seen to lack the query's one argument.

    That spares finding the whole extension.
    """
    known, [argument] = component.known, query.arguments
    if settle(component, ANY) and argument not in (known.extension_for(ANY) or ()):
        known.opposed.add(argument)
    elif attackers := known.labelling.possible(component.attackers_of([argument])):
        attacked = ANY.with_one_of(attackers)
        if settle(component, attacked) and known.witness_for(attacked) is not None:
            known.opposed.add(argument)
    return argument in known.opposed


def within_all(component: AnyComponent) -> list[int] | None:
    """Return the one extension, or None if the presolve reduces the component first."""
    known = component.known
    if known.upper_bound is None and settle(component, ANY):
        first = known.extension_for(ANY) or []
        if isinstance(component, Component):
            first = finish(never_lacked(component, first), component.monitor)
        known.upper_bound = first
    while known.upper_bound:
        if not (attackers := known.labelling.possible(component.attackers_of(known.upper_bound))):
            break
        if not settle(component, query := ANY.with_one_of(attackers)):
            return None
        if (attacking := known.witness_for(query)) is None:
            break
        spared = set(known.upper_bound).intersection(attacking + known.undecided(attacking))
        known.upper_bound = component.largest_admissible(list(spared))
    return known.upper_bound
