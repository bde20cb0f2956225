"""A subset-minimal defence within an admissible set, in polynomial time.

Within a conflict-free set, admissible sets are closed under union. So a member can go exactly if
the largest admissible set without it still holds the argument.
"""

from collections.abc import Iterable

from semistable._core.monitor import Monitor
from semistable._model.cuts import defence_of
from semistable._native import Graph, largest_admissible


def minimal_defence(
    graph: Graph, argument: int, admissible: Iterable[int], monitor: Monitor
) -> list[int]:
    """The argument comes first, and each other member after one that it defends."""
    defence = defence_of(graph, argument, set(admissible))
    if len(defence) <= 2:
        # The second was called for by an attacker that the argument does not answer.
        return defence
    members = set(defence)
    needed: set[int] = set()
    _need(graph, argument, members, needed)
    for member in defence:
        if member in members and member not in needed:
            monitor.check()
            rest = largest_admissible(graph, list(members - {member}))
            if argument in rest:
                members = set(defence_of(graph, argument, set(rest)))
            else:
                _need(graph, member, members, needed)
    return defence_of(graph, argument, members)


def _need(graph: Graph, member: int, members: set[int], needed: set[int]) -> None:
    """The only answer to an attack on a needed member is needed too, which spares it a test."""
    needed.add(member)
    queue, seen = [member], set[int]()
    for defended in queue:
        attackers = set(graph.attackers(defended)).difference(graph.targets(defended)) - seen
        seen |= attackers
        for attacker in attackers:
            if len(needed) == len(members):
                return
            own = members.intersection(graph.attackers(attacker))
            if len(own) == 1 and needed.isdisjoint(own):
                needed |= own
                queue += own


def answers(graph: Graph, defence: list[int]) -> list[tuple[int, int, int]]:
    """Each attacker once, with a member that it attacks and a member that attacks it."""
    answer: dict[int, int] = {}
    for member in reversed(defence):
        answer.update(dict.fromkeys(graph.targets(member), member))
    found = []
    for member in defence:
        own = set(graph.targets(member))
        for attacker in graph.attackers(member):
            if (first := answer.pop(attacker, None)) is not None:
                found.append((attacker, member, member if attacker in own else first))
    return found
