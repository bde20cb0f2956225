"""Which arguments of a component are in some extension, and which in all, without listing them.

Every extension that is found settles something for each argument, so few queries are needed.
"""

from __future__ import annotations

from semistable._core.query import Query
from semistable._search.enumeration.ranges import Extensions
from semistable._search.scheduler import settle

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from semistable._search.components.component import Component


def acceptance(
    extensions: Extensions, completed: Callable[[Component, Query], list[int]]
) -> tuple[set[int], set[int]]:
    """What all of them hold, and what some hold. `completed` makes a partial witness whole."""
    component, condition = extensions.component, extensions.query
    graph, known = component.graph, component.known
    listed = extensions.listed()
    example, *others = listed or [extensions.first, *filter(condition.is_met_by, known.examples)]
    always, ever = set(example).intersection(*others), set(example).union(*others)
    if listed is not None:
        return always, ever

    def unseen() -> list[int]:
        never = ever.union(condition.lacking, *map(graph.targets, condition.holding))
        return known.labelling.possible([one for one in range(graph.size) if one not in never])

    def ask(one_in: list[int], one_out: list[int]) -> bool:
        if not (one_in or one_out):
            return False
        query = condition.with_one_of(one_in, one_out)
        settle(component, query)
        if (witness := known.witness_for(query)) is None:
            return False
        ever.update(witness)
        always.difference_update(*map(graph.targets, witness))
        if known.extension_for(query) is not None:
            always.intersection_update(witness)
        elif len(one_out) == 1:
            always.difference_update(one_out)
        elif one_out and always.issuperset(one_out):
            always.intersection_update(completed(component, query))
        return True

    # Bitsets take one argument at a time, and a SAT call settles many that lie far apart.
    if component.suits_bitsets:
        for argument in sorted([*always, *unseen()]):
            if argument in always or argument not in ever:
                ask([argument] * (argument not in ever), [argument] * (argument in ever))
        return always, ever
    while ask(unseen(), []):
        continue
    while ask([], sorted(always.difference(condition.holding))):
        continue
    return always, ever
