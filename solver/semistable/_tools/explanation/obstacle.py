"""A subset-minimal obstacle.

An argument has a defence in some subframework that keeps a set exactly if a conflict-free set holds
it and answers every attack from that set: keep those two sets, and nothing else. So an obstacle is
the argument with some attackers whose requirements cannot be met together.
"""

from semistable._core.monitor import Monitor
from semistable._core.settings import Settings
from semistable._native import Graph
from semistable._tools.explanation.reach import nearest_first
from semistable._tools.explanation.requirements import Requirements


def minimal_obstacle(
    graph: Graph, argument: int, monitor: Monitor, settings: Settings
) -> list[int]:
    """For an argument that has no defence, and does not attack itself. It comes first."""

    def requirements(arguments: list[int]) -> Requirements:
        return Requirements(graph, [argument], arguments, False, monitor, settings)

    attackers = graph.attackers(argument)
    conflicts = {*attackers, *graph.targets(argument)}
    for attacker in attackers:
        monitor.check()
        if all(one in conflicts or _is_loop(graph, one) for one in graph.attackers(attacker)):
            return [argument, attacker]
    above = nearest_first(argument, graph.attackers, monitor)[1:]
    core = _propagated(graph, argument, above, conflicts, monitor)
    if core is None and len(attackers) < len(above):
        # On a dense graph its own attackers are often enough, and make a far smaller formula.
        core = requirements(attackers).refute()
    return [argument, *requirements(core or requirements(above).refute() or []).minimal()]


def _is_loop(graph: Graph, argument: int) -> bool:
    return argument in graph.attackers(argument)


def _propagated(
    graph: Graph, argument: int, above: list[int], conflicts: set[int], monitor: Monitor
) -> list[int] | None:
    """The attackers that propagation needs to exclude the argument, if it can.

    Self-attackers are excluded, and what is in conflict with the argument. An attacker whose own
    attackers are all excluded cannot be answered, and so excludes its targets.
    """
    possible, causes = {}, dict[int, int | None]()
    for one in above:
        own = graph.attackers(one)
        possible[one] = len(own)
        if one in conflicts or one in own:
            causes[one] = None
    unanswerable = [one for one in above if not possible[one]]

    def exclude(excluded: int) -> None:
        for target in graph.targets(excluded):
            if target in possible:
                possible[target] -= 1
                if not possible[target]:
                    unanswerable.append(target)

    for one in causes:
        monitor.check()
        exclude(one)
    for attacker in unanswerable:
        monitor.check()
        for target in graph.targets(attacker):
            if target == argument:
                return nearest_first(attacker, lambda i: _causes(graph, i, causes), monitor)
            if target in possible and target not in causes:
                causes[target] = attacker
                exclude(target)
    return None


def _causes(graph: Graph, attacker: int, causes: dict[int, int | None]) -> list[int]:
    return [cause for one in graph.attackers(attacker) if (cause := causes[one]) is not None]
