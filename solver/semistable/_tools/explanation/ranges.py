"""Why a semantics that maximises ranges rejects an argument that some solution holds.

A best set with the argument is no extension, so some extension has a larger range. Ranges are
maximal component by component, so both sets differ from a known extension in one component only.
"""

from semistable._core.monitor import Monitor
from semistable._core.query import Query
from semistable._core.settings import Settings
from semistable._core.steps import finish
from semistable._model.clauses import encode
from semistable._model.constraints import condensed
from semistable._model.oracle import Oracle
from semistable._model.semantics.definition import Semantics
from semistable._native import Graph, outside_range, subgraph
from semistable._search.engine.engine import Engine
from semistable._tools.explanation.effort import paced
from semistable._tools.explanation.reach import adjacent, component_of, nearest_first
from semistable._tools.explanation.reason import LARGER_RANGE, Finding


def larger_range(
    graph: Graph,
    argument: int,
    extension: list[int],
    semantics: Semantics,
    monitor: Monitor,
    settings: Settings,
) -> Finding:
    """Find a best set with the argument, and an extension with a larger range.

    The argument must be in some solution of the constraints. Any `extension` will do.
    """

    def undecided(members: list[int]) -> set[int]:
        return set(paced(outside_range(component, members), monitor))

    def labelled(arguments: list[int]) -> list[int]:
        return list(map(labels.__getitem__, paced(arguments, monitor)))

    # In the component, the argument is number 0, and the nearest follow it.
    labels = list(component_of(graph, argument, monitor))
    component, known = subgraph(graph, labels), set(paced(extension, monitor))
    engine = Engine(_with_prize(component, 0, monitor), semantics, monitor, settings)
    best = engine.extension(Query(holding=[0])) or []
    larger = [place for place, one in enumerate(paced(labels, monitor)) if one in known]
    if not undecided(larger) <= undecided(best):
        larger = _grown(component, best, semantics, monitor, settings)
    best, decided_by_neither = _closest(component, best, larger, monitor), undecided(larger)
    known.difference_update(paced(labels, monitor))
    elsewhere = [one for one in paced(extension, monitor) if one in known]
    uncovered = paced(outside_range(component, best), monitor)
    return Finding(
        LARGER_RANGE,
        labelled(best) + elsewhere,
        extension=labelled(larger) + elsewhere,
        uncovered=labelled([one for one in uncovered if one not in decided_by_neither]),
    )


def _closest(graph: Graph, best: list[int], larger: list[int], monitor: Monitor) -> list[int]:
    """Return a best set with argument 0 that differs from `larger` only around that argument.

    Two differences between the sets interact only if they are adjacent or share a neighbour. So
    the differences that no chain of such links ties to the argument can be settled as `larger` has
    them. The set stays a solution, and its range does not shrink.
    """
    members = set(paced(larger, monitor))
    differences = members.symmetric_difference(best)

    def linked(one: int) -> set[int]:
        neighbours = set(adjacent(graph, one))
        return neighbours if one in differences else neighbours & differences

    members ^= differences.intersection(nearest_first(0, linked, monitor))
    return [one for one in paced(range(graph.size), monitor) if one in members]


def _with_prize(graph: Graph, argument: int, monitor: Monitor) -> Graph:
    """Return the graph with a new self-attacker, which only the argument attacks.

    Only a set with the argument has that one in its range. So no set without the argument has a
    larger range, and the best sets with it become extensions.
    """
    attackers, targets = [argument, graph.size], [graph.size, graph.size]
    for one in paced(range(graph.size), monitor):
        own = graph.targets(one)
        attackers += [one] * len(own)
        targets += own
    return Graph(graph.size + 1, attackers, targets)


def _grown(
    graph: Graph, members: list[int], semantics: Semantics, monitor: Monitor, settings: Settings
) -> list[int]:
    """Return an extension whose range holds that of the members."""
    formula = encode(graph, condensed(semantics.constraints))
    oracle, unsettled = Oracle(formula, settings, monitor), list(range(graph.size))
    finish(oracle.load(), monitor)
    oracle.prefer(list(formula.covered))
    while undecided := outside_range(graph, members):
        still = set(paced(undecided, monitor))
        oracle.add_all([formula.covered[i]] for i in paced(unsettled, monitor) if i not in still)
        oracle.add([formula.covered[one] for one in paced(undecided, monitor)])
        if not finish(oracle.solve([]), monitor):
            break
        members, unsettled = oracle.members(), undecided
    return members
