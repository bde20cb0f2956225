"""The largest admissible set within all best solutions: the ideal extension, or the eager one.

The best solutions are preferred, so each holds an admissible set unless it attacks it. Start from
one, and take out whatever another attacks and whatever then lacks its defence, until none holds an
attacker of the rest.
"""

from __future__ import annotations

from semistable._core.query import ANY, Query
from semistable._core.steps import finish
from semistable._native import attackers_of, largest_admissible, outside_range
from semistable._search.components.component import Component
from semistable._search.components.repairs import never_lacked
from semistable._search.scheduler import settle


class _Progress:
    def __init__(self, _: Component) -> None:
        self.members: list[int] | None = None


def is_opposed(component: Component, argument: int) -> bool:
    """True if a best solution is soon seen to lack it, which spares finding all the rest."""
    known = component.known
    attackers = Query(one_in=known.labelling.possible(component.graph.attackers(argument)))
    if settle(component, ANY) and argument not in (known.extension_for(ANY) or ()):
        return True
    return (
        bool(attackers)
        and settle(component, attackers)
        and known.witness_for(attackers) is not None
    )


def within_all(component: Component) -> list[int] | None:
    """None if the component gives way first."""
    graph, known, progress = component.graph, component.known, component.kept(_Progress)
    if progress.members is None and settle(component, ANY):
        first = known.extension_for(ANY) or []
        progress.members = finish(never_lacked(component, first), component.monitor)
    while progress.members:
        query = Query(one_in=known.labelling.possible(attackers_of(graph, progress.members)))
        if query and not settle(component, query):
            return None
        rival = known.witness_for(query) if query else None
        if rival is None:
            break
        spared = set(progress.members).intersection(rival + outside_range(graph, rival))
        progress.members = largest_admissible(graph, list(spared))
    return progress.members
