"""The largest admissible set that no admissible set attacks, which is the ideal extension.

It lies within any preferred extension. So start from one, and take out whatever an admissible set
attacks and whatever then lacks its defence, until no admissible set holds an attacker of the rest.
"""

from __future__ import annotations

from semistable._native import attackers_of, largest_admissible, outside_range
from semistable._search.components.component import Part
from semistable._search.scheduler import settle


class _Progress:
    def __init__(self, _: Part) -> None:
        self.members: list[int] | None = None


def ideal(part: Part) -> list[int] | None:
    """None if the part gives way first."""
    graph, known, progress = part.graph, part.known, part.kept(_Progress)
    if progress.members is None and settle(part, None):
        progress.members = known.extension_for(None)
    while progress.members:
        demand = tuple(known.labelling.unbarred(attackers_of(graph, progress.members))), True
        if not settle(part, demand):
            return None
        rival = known.witness_for(demand)
        if rival is None:
            break
        spared = set(progress.members).intersection(rival + outside_range(graph, rival))
        progress.members = largest_admissible(graph, list(spared))
    return progress.members
