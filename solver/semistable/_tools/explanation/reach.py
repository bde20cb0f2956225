"""Arguments in the order of their distance, so that a reason stays close to its argument."""

from collections.abc import Callable, Iterable, Iterator

from semistable._core.monitor import Monitor
from semistable._native import Graph


def nearest_first(
    start: int, neighbours: Callable[[int], Iterable[int]], monitor: Monitor
) -> Iterator[int]:
    """Yield `start`, and then all that can be reached from it, breadth first."""
    reached, seen = [start], {start}
    for one in reached:
        monitor.check()
        yield one
        new = [other for other in sorted(set(neighbours(one))) if other not in seen]
        seen.update(new)
        reached += new


def adjacent(graph: Graph, argument: int) -> list[int]:
    """Return the argument's attackers and targets. One that is both stands twice."""
    return graph.attackers(argument) + graph.targets(argument)


def component_of(graph: Graph, argument: int, monitor: Monitor) -> Iterator[int]:
    """Yield the argument's weakly connected component, with the nearest arguments first."""
    return nearest_first(argument, lambda one: adjacent(graph, one), monitor)
