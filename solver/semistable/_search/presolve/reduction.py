"""Propagates, fixes the ideal extension, and splits what is left, as far as a semantics allows.

With the fixed arguments gone, weakly connected components are independent: a union of sets, or of
their ranges, is maximal exactly if each is.
"""

from __future__ import annotations

from semistable._core.monitor import Monitor
from semistable._core.settings import Settings
from semistable._model.semantics.definition import (
    HAS_GROUNDED,
    IDEAL_FIXING,
    LEAST,
    PROPAGATION,
    SPLITTING,
    STABLE,
    UNDEFENDED,
    Semantics,
)
from semistable._native import Graph, Labelling, symmetric_closure, without_idle_attacks

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence


def searched_form(graph: Graph, semantics: Semantics) -> tuple[Graph, Semantics]:
    """The same extensions, on the attacks that matter to them."""
    if semantics.symmetric is not None:
        return symmetric_closure(graph), semantics.symmetric
    # A self-attacker is never a member, so its attacks could only call for a defence.
    return without_idle_attacks(graph) if UNDEFENDED in semantics.holds else graph, semantics


class Reduction:
    """The extensions are `fixed` together with one extension of each copy of each shape.

    A shape is a graph, and the arguments of all components that look like it, one after another.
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
    excluded: Sequence[int] = (),
    assumed: Sequence[int] = (),
) -> Reduction | None:
    """Draw the consequences of what is excluded. None if that leaves the graph as it is.

    With an admissible set that is `assumed`, only the extensions that hold it are left.
    """
    monitor.enter("reducing")
    labelling, sound = Labelling(graph), semantics.holds
    labelling.assume(assumed)
    labelling.exclude(excluded)
    propagates = PROPAGATION in sound and (settings.propagation or HAS_GROUNDED in sound)
    if propagates:
        labelling.propagate()
    grounded = labelling.member_count
    monitor.count("fixed by propagation", grounded)
    if semantics.keeps == LEAST:
        return Reduction(labelling.members(), [])
    if propagates and STABLE in sound:
        # This fixes the ideal extension too, as it does any argument that nothing can attack.
        if not labelling.propagate_stable():
            return Reduction(None, [])
    elif propagates and settings.ideal and IDEAL_FIXING in sound:
        for _ in range(settings.attempts):
            if not labelling.fix_ideal():
                break
            labelling.propagate()
    apart = settings.splitting and SPLITTING in sound
    if labelling.is_irreducible(apart):
        return None

    fixed, shapes = labelling.members(), labelling.split(apart)
    count = sum(len(copies) // shape.size for shape, copies in shapes)
    left = sum(len(copies) for _, copies in shapes)
    monitor.count("fixed as ideal", len(fixed) - grounded)
    monitor.count("removed as attacked or undecided", graph.size - left - len(fixed))
    monitor.count("parts split off", max(count - 1, 0))
    return Reduction(fixed, shapes)
