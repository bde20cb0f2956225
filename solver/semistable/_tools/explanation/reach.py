"""Arguments in the order of their distance, so that a reason stays close to its argument."""

from collections.abc import Callable, Iterable

from semistable._core.monitor import Monitor
from semistable._native import Graph


def nearest_first(
    start: int, neighbours: Callable[[int], Iterable[int]], monitor: Monitor
) -> list[int]:
    """All that can be reached, breadth first."""
    reached, seen = [start], {start}
    for one in reached:
        monitor.check()
        new = sorted(set(neighbours(one)) - seen)
        seen.update(new)
        reached += new
    return reached


def component_of(graph: Graph, argument: int, monitor: Monitor) -> list[int]:
    """The weakly connected one."""
    return nearest_first(argument, lambda one: graph.attackers(one) + graph.targets(one), monitor)
