"""A subset-minimal defence within an admissible set, in polynomial time.

Within a conflict-free set, admissible sets are closed under union. So a member can go exactly if
the largest admissible set without it still holds the argument.
"""

from collections.abc import Iterable, Iterator

from semistable._core.monitor import Monitor
from semistable._native import Graph, largest_admissible
from semistable._tools.explanation.effort import paced


def defence_within(
    graph: Graph, argument: int, admissible: Iterable[int], monitor: Monitor
) -> list[int]:
    """Return a defence that takes one member of the admissible set for each unanswered attacker.

    The argument comes first, and each other member after one that it defends.
    """
    available = set(paced(admissible, monitor))
    defence, answered = [argument], set(graph.targets(argument))
    for defended in defence:
        for attacker in graph.attackers(defended):
            monitor.check()
            if attacker not in answered:
                defence.append(min(available.intersection(graph.attackers(attacker))))
                answered.update(graph.targets(defence[-1]))
    return defence


def defences(graph: Graph, defence: list[int], monitor: Monitor) -> Iterator[list[int]]:
    """Yield a defence from `defence_within`, then ever smaller ones, and last a minimal one."""
    yield defence
    if len(defence) <= 2:
        # A second member was taken for an attacker that the argument does not answer.
        return
    argument, members, needed = defence[0], set(paced(defence, monitor)), set[int]()
    _need(graph, argument, members, needed, monitor)
    for member in paced(defence, monitor):
        if member in members and member not in needed:
            others = [one for one in paced(members, monitor) if one != member]
            monitor.work += graph.size + graph.attack_count
            if argument in (rest := largest_admissible(graph, others)):
                yield (smaller := defence_within(graph, argument, rest, monitor))
                members = set(paced(smaller, monitor))
            else:
                _need(graph, member, members, needed, monitor)


def _need(graph: Graph, member: int, members: set[int], needed: set[int], monitor: Monitor) -> None:
    """Add the member to `needed`, and with it each sole answer to an attack on a needed member."""
    needed.add(member)
    queue, seen = [member], set[int]()
    for defended in queue:
        attackers = set(graph.attackers(defended)).difference(graph.targets(defended)) - seen
        seen |= attackers
        for attacker in attackers:
            monitor.check()
            if len(needed) == len(members):
                return
            own = members.intersection(graph.attackers(attacker))
            if len(own) == 1 and needed.isdisjoint(own):
                needed |= own
                queue += own


def answers(graph: Graph, defence: list[int], monitor: Monitor) -> list[tuple[int, int, int]]:
    """Return each attacker once, with a member that it attacks and a member that attacks it."""
    answer: dict[int, int] = {}
    for member in reversed(defence):
        monitor.check()
        answer.update(dict.fromkeys(graph.targets(member), member))
    found = []
    for member in defence:
        own = set(graph.targets(member))
        for attacker in graph.attackers(member):
            monitor.check()
            if (first := answer.pop(attacker, None)) is not None:
                found.append((attacker, member, member if attacker in own else first))
    return found
