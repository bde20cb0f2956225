"""Which arguments of a part are in some extension, and which in all, without listing them.

Every extension that is found settles something for each argument, so few questions are needed.
"""

from __future__ import annotations

from semistable._native import outside_range
from semistable._search.components.component import Part
from semistable._search.enumeration.ranges import range_search
from semistable._search.scheduler import beside_presolve, settle


def acceptance(part: Part) -> tuple[set[int], set[int]]:
    """Of a prepared part that has an extension: what all of them hold, and what some hold."""
    graph, known = part.graph, part.known
    example, *others = known.extensions or known.examples
    always, ever = set(example).intersection(*others), set(example).union(*others)
    if known.extensions is not None:
        return always, ever

    def unseen() -> list[int]:
        return known.labelling.unbarred([one for one in range(graph.size) if one not in ever])

    def ask(arguments: list[int], member: bool) -> bool:
        demand = tuple(arguments), member
        settle(part, demand)
        if (extension := known.extension_for(demand)) is not None:
            always.intersection_update(extension)
        if (witness := known.witness_for(demand)) is not None:
            ever.update(witness)
            always.difference_update(*map(graph.targets, witness), () if member else arguments)
        return witness is not None

    if part.semantics.extensible:
        while ask(unseen(), True):
            continue
    elif not part.compact:
        # On one range, nothing needs a proof of maximality. A stable range is the only one.
        while (wanted := unseen()) or always:
            sibling = beside_presolve(
                part, range_search(part).sibling(example, wanted, sorted(always))
            )
            if sibling is None:
                break
            always.intersection_update(sibling)
            ever.update(sibling)
        if not outside_range(graph, example):
            return always, ever
    for argument in sorted([*always, *unseen()]):
        if argument in always or argument not in ever:
            ask([argument], argument not in ever)
    return always, ever
