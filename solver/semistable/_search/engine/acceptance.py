"""Which arguments of a component are in some extension, and which in all, without listing them.

Every extension that is found settles something for each argument, so few queries are needed.
"""

from __future__ import annotations

from semistable._core.query import Query
from semistable._core.steps import finish
from semistable._search.components.repairs import with_same_range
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

    def look_around(extension: list[int]) -> None:
        wanted, doubted = unseen(), sorted(always.difference(condition.holding))
        steps = with_same_range(component, extension, wanted, doubted, condition)
        not_held, not_lacked = finish(steps, component.monitor)
        ever.update(set(wanted).difference(not_held))
        always.difference_update(set(doubted).difference(not_lacked))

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
            look_around(witness)
        elif len(one_out) == 1:
            always.difference_update(one_out)
        elif one_out and always.issuperset(one_out):
            always.intersection_update(completed(component, query))
        return True

    look_around(example)
    # Bitsets and probes take one argument at a time; a SAT call settles many that lie far apart.
    few = graph.size if component.suits_bitsets else component.settings.wide
    while len(wanted := unseen()) > few and ask(wanted, []):
        continue
    for argument in wanted if len(wanted) <= few else ():
        if argument not in ever:
            ask([argument], [])
    while len(doubted := sorted(always.difference(condition.holding))) > few and ask([], doubted):
        continue
    for argument in doubted if len(doubted) <= few else ():
        if argument in always:
            ask([], [argument])
    return always, ever
