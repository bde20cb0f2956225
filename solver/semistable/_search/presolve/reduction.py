"""Propagates, fixes the ideal extension, and splits what is left, as far as a semantics allows.

With the fixed arguments gone, weakly connected parts are independent: a union of sets, or of their
ranges, is maximal exactly if each is.
"""

from __future__ import annotations

from semistable._core.monitor import Monitor
from semistable._core.settings import Settings
from semistable._model.semantics.definition import (
    IDEAL_FIXING,
    LEAST,
    PROPAGATION,
    SPLITTING,
    Semantics,
)
from semistable._native import Graph, Labelling

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence


class Reduction:
    """The extensions are `fixed` together with one extension of each copy of each shape.

    A shape is a graph, and the arguments of all parts that look like it, one part after another.
    `fixed` is None if there is no extension.
    """

    def __init__(self, fixed: list[int] | None, shapes: list[tuple[Graph, list[int]]]) -> None:
        self.fixed = fixed
        self.shapes = shapes
        self.largest = max((shape.size for shape, _ in shapes), default=0)


def reduce(
    graph: Graph,
    semantics: Semantics,
    settings: Settings,
    monitor: Monitor,
    barred: Sequence[int] = (),
    assumed: Sequence[int] = (),
) -> Reduction | None:
    """Draw the consequences of what is barred. None if that leaves the graph as it is.

    With an admissible set that is `assumed`, only the extensions that hold it are left.
    """
    monitor.enter("reducing")
    labelling, sound = Labelling(graph), semantics.reductions
    labelling.assume(assumed)
    labelling.bar(barred)
    propagates = PROPAGATION in sound and (settings.propagation or semantics.has_grounded)
    if propagates:
        labelling.propagate()
    grounded = labelling.member_count
    monitor.count("fixed by propagation", grounded)
    if semantics.keeps == LEAST:
        return Reduction(labelling.members(), [])
    if propagates and semantics.total:
        # This fixes the ideal extension too, as it does any argument that nothing can attack.
        if not labelling.propagate_stable():
            return Reduction(None, [])
    elif propagates and settings.ideal and IDEAL_FIXING in sound:
        for _ in range(settings.ideal_rounds):
            if not labelling.fix_ideal():
                break
            labelling.propagate()
    apart = settings.splitting and SPLITTING in sound
    if labelling.is_irreducible(apart):
        return None

    fixed, shapes = labelling.members(), labelling.split(apart)
    parts = sum(len(copies) // shape.size for shape, copies in shapes)
    left = sum(len(copies) for _, copies in shapes)
    monitor.count("fixed as ideal", len(fixed) - grounded)
    monitor.count("removed as attacked or undecided", graph.size - left - len(fixed))
    monitor.count("parts split off", max(parts - 1, 0))
    return Reduction(fixed, shapes)
