"""Steps 1, 3 and 4: propagate, fix the ideal extension, and split what is left.

Every semi-stable extension is preferred, and so holds the fixed arguments. With those gone, the
ranges of weakly connected parts are independent: a union of ranges is maximal exactly if each is.
"""

from __future__ import annotations

from semistable._core.monitor import Monitor
from semistable._core.settings import Settings
from semistable._native import Graph, Labelling


class Reduction:
    """The extensions are `fixed` together with one extension of each copy of each shape.

    A shape is a graph, and the arguments of all parts that look like it, one part after another.
    """

    def __init__(self, fixed: list[int], shapes: list[tuple[Graph, list[int]]]) -> None:
        self.fixed = fixed
        self.shapes = shapes


def reduce(
    graph: Graph, barred: list[int], settings: Settings, monitor: Monitor
) -> Reduction | None:
    """Draw the consequences of what is barred. None if that leaves the graph as it is."""
    monitor.enter("reducing")
    labelling = Labelling(graph)
    labelling.bar(barred)
    grounded = 0
    if settings.propagation:
        labelling.propagate()
        grounded = labelling.member_count
        for _ in range(settings.ideal_rounds if settings.ideal else 0):
            if not labelling.fix_ideal():
                break
            labelling.propagate()
    if labelling.is_irreducible(settings.splitting):
        return None

    reduction = Reduction(labelling.members(), labelling.split(settings.splitting))
    parts = sum(len(copies) // shape.size for shape, copies in reduction.shapes)
    left = sum(len(copies) for _, copies in reduction.shapes)
    monitor.count("fixed by propagation", grounded)
    monitor.count("fixed as ideal", len(reduction.fixed) - grounded)
    monitor.count("removed as attacked or undecided", graph.size - left - len(reduction.fixed))
    monitor.count("parts split off", max(parts - 1, 0))
    return reduction
