"""Obstacles: sets of attackers against which an argument cannot be defended.

An argument has a defence in some subframework that keeps a set exactly if a conflict-free set holds
it and answers every attack from that set: keep those two sets, and nothing else. So an obstacle is
the argument with some attackers whose requirements cannot be met together.
"""

from collections.abc import Iterator
from itertools import islice

from semistable._core.monitor import Monitor
from semistable._core.settings import Settings
from semistable._native import Graph
from semistable._tools.explanation.effort import paced
from semistable._tools.explanation.reach import adjacent, nearest_first
from semistable._tools.explanation.refutation import Refuter
from semistable._tools.explanation.requirements import Requirements

# Propagation first tries so many of the nearest ancestors, and then ever more by this factor.
_NEAREST, _GROWTH = 256, 4


def obstacles(
    graph: Graph, argument: int, monitor: Monitor, settings: Settings
) -> Iterator[list[int]]:
    """Yield the attackers of ever smaller obstacles, and last those of a minimal one.

    The argument must have no defence, and must not attack itself.
    """

    def requirements(arguments: list[int]) -> Requirements:
        return Requirements(graph, [argument], arguments, False, monitor, settings)

    attackers, conflicts = graph.attackers(argument), set(adjacent(graph, argument))
    for attacker in attackers:
        monitor.check()
        answers = paced(graph.attackers(attacker), monitor)
        if all(one in conflicts or one in graph.attackers(one) for one in answers):
            yield [attacker]
            return
    core: list[int] | None = None
    if (short := Refuter(graph, None, False, monitor).shortest((argument,))) is not None:
        core = short.arguments()
    above, farther = list[int](), islice(nearest_first(argument, graph.attackers, monitor), 1, None)
    while core is None and (more := list(islice(farther, _NEAREST + (_GROWTH - 1) * len(above)))):
        above += more
        core = _propagated(graph, argument, above, conflicts, monitor)
    if core is None and len(attackers) < len(above):
        # On a dense graph its own attackers are often enough, and make a far smaller formula.
        core = requirements(attackers).refute()
    core = core or requirements(above).refute() or []
    yield core
    yield from requirements(core).shrinking()


def _propagated(
    graph: Graph, argument: int, above: list[int], conflicts: set[int], monitor: Monitor
) -> list[int] | None:
    """Return attackers from `above` by which propagation excludes the argument, or else None.

    Self-attackers are excluded from a defence, and so are the argument's `conflicts`. An attacker
    whose own attackers are all excluded cannot be answered, and so excludes its targets.
    """
    # How many answers to each argument are left, and which attacker excluded an argument, if any.
    possible, causes = {}, dict[int, int | None]()
    unanswerable = []
    for one in above:
        monitor.check()
        own = graph.attackers(one)
        possible[one] = len(own)
        if not own:
            unanswerable.append(one)
        if one in conflicts or one in own:
            causes[one] = None

    def exclude(excluded: int) -> None:
        monitor.check()
        for target in graph.targets(excluded):
            if target in possible:
                possible[target] -= 1
                if not possible[target]:
                    unanswerable.append(target)

    def earlier(attacker: int) -> list[int]:
        return [cause for one in graph.attackers(attacker) if (cause := causes[one]) is not None]

    for one in causes:
        exclude(one)
    for attacker in unanswerable:
        monitor.check()
        for target in graph.targets(attacker):
            if target == argument:
                return list(nearest_first(attacker, earlier, monitor))
            if target in possible and target not in causes:
                causes[target] = attacker
                exclude(target)
    return None
