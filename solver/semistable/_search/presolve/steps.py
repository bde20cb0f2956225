"""The steps of the presolve that take linear time. Each returns a reduction, and says why."""

from __future__ import annotations

from semistable._core.monitor import Monitor
from semistable._core.query import Query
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
from semistable._native import (
    Graph,
    Labelling,
    ancestors,
    subgraph,
    symmetric_closure,
    without_idle_attacks,
)
from semistable._search.presolve.reduction import Reduction

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence


def simplify(graph: Graph, semantics: Semantics, settings: Settings, monitor: Monitor) -> Reduction:
    """Keep the attacks that matter to the semantics, and then propagate. Every search starts here.

    If only conflicts matter, each becomes a mutual attack. If members need no defence, the attacks
    of a self-attacker are dropped, because it is never a member.
    """
    if semantics.symmetric is not None:
        graph, semantics = symmetric_closure(graph), semantics.symmetric
    elif UNDEFENDED in semantics.holds:
        graph = without_idle_attacks(graph)

    def between() -> None:
        monitor.check_after(graph.size)

    between()
    reduction = propagate(graph, semantics, settings, monitor, between=between)
    return reduction or Reduction(semantics, [], [(graph, list(range(graph.size)))])


def propagate(
    graph: Graph,
    semantics: Semantics,
    settings: Settings,
    monitor: Monitor,
    excluded: Sequence[int] = (),
    assumed: Sequence[int] = (),
    between: Callable[[], None] = lambda: None,
) -> Reduction | None:
    """Fix what every extension holds, and split the rest. Return None if nothing changes.

    No extension may hold one of the `excluded`. If an admissible set is `assumed`, only the
    extensions that hold it are left. `between` is called between two passes over the graph.

    A complete extension holds the grounded one, and a preferred extension holds the ideal one.
    With those and their targets gone, weakly connected components are independent: a union of
    sets, or of their ranges, is maximal exactly if each of them is.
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
        return Reduction(semantics, labelling.members())
    if propagates and STABLE in sound:
        # This fixes the ideal extension too, as it does any argument that nothing can attack.
        if not labelling.propagate_stable():
            return Reduction(semantics, None)
    elif propagates and settings.ideal and IDEAL_FIXING in sound:
        for _ in range(settings.ideal_rounds):
            if not labelling.fix_ideal():
                break
            labelling.propagate()
            between()
    between()
    apart = settings.splitting and SPLITTING in sound
    if labelling.is_irreducible(apart):
        return None

    fixed, shapes = labelling.members(), labelling.split(apart)
    between()
    count = sum(len(copies) // shape.size for shape, copies in shapes)
    left = sum(len(copies) for _, copies in shapes)
    monitor.count("fixed as ideal", len(fixed) - grounded)
    monitor.count("removed as attacked or undecided", graph.size - left - len(fixed))
    monitor.count("parts split off", max(count - 1, 0))
    return Reduction(semantics, fixed, shapes)


def to_ancestors(
    graph: Graph, query: Query, semantics: Semantics, settings: Settings, monitor: Monitor
) -> Reduction | None:
    """Keep the arguments from which attacks lead to the query. Return None if those are nearly all.

    Nothing else attacks them. So under a directional semantics their extensions are exactly what
    the extensions of the whole graph hold of them.
    """
    scope = ancestors(graph, query.arguments)
    if len(scope) > settings.most_ancestors * graph.size:
        return None
    return simplify(subgraph(graph, scope), semantics, settings, monitor).within(scope)


def to_range(
    graph: Graph, undecided: Sequence[int], excluded: Sequence[int], holding: Sequence[int]
) -> Reduction:
    """Keep the sets whose range is all but the `undecided`. There must be such a set.

    They are the stable extensions of the graph without those arguments, if no member is among the
    `excluded`: the arguments that attack an undecided one, or that would need a defence against it.
    """
    from semistable._model.semantics.stable import SEMANTICS

    scope = sorted(set(range(graph.size)).difference(undecided))
    places = {argument: place for place, argument in enumerate(scope)}
    labelling = Labelling(subgraph(graph, scope))
    labelling.exclude([places[one] for one in excluded if one in places])
    labelling.assume([places[one] for one in holding])
    labelling.propagate_stable()
    # A stable extension attacks every self-attacker, so their own attacks mean nothing.
    shapes = [(without_idle_attacks(shape), labels) for shape, labels in labelling.split(True)]
    return Reduction(SEMANTICS, labelling.members(), shapes).within(scope)
