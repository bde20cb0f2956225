"""What a semantics that maximises ranges holds against an argument that is in no extension.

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
from semistable._tools.explanation.reach import component_of
from semistable._tools.explanation.reason import LARGER_RANGE, Finding


def larger_range(
    graph: Graph,
    argument: int,
    extension: list[int],
    semantics: Semantics,
    monitor: Monitor,
    settings: Settings,
) -> Finding:
    """The argument must be in some solution of the constraints. Any `extension` will do."""
    labels = component_of(graph, argument, monitor)
    component, known = subgraph(graph, labels), set(extension)
    engine = Engine(_with_prize(component, 0), semantics, monitor, settings)
    best = sorted(engine.extension(Query(holding=[0])) or ())
    uncovered = set(outside_range(component, best))
    larger = [place for place, one in enumerate(labels) if one in known]
    if not uncovered.issuperset(outside_range(component, larger)):
        larger = _grown(component, best, semantics, monitor, settings)
    uncovered.difference_update(outside_range(component, larger))
    elsewhere = sorted(known.difference(labels))
    return Finding(
        LARGER_RANGE,
        [labels[one] for one in best] + elsewhere,
        extension=[labels[one] for one in larger] + elsewhere,
        uncovered=[labels[one] for one in sorted(uncovered)],
    )


def _with_prize(graph: Graph, argument: int) -> Graph:
    """Only the argument covers a new self-attacker, so only a set with it can beat one with it."""
    attackers, targets = [argument, graph.size], [graph.size, graph.size]
    for one in range(graph.size):
        own = graph.targets(one)
        attackers += [one] * len(own)
        targets += own
    return Graph(graph.size + 1, attackers, targets)


def _grown(
    graph: Graph, members: list[int], semantics: Semantics, monitor: Monitor, settings: Settings
) -> list[int]:
    """An extension whose range holds that of the members."""
    formula = encode(graph, condensed(semantics.constraints))
    oracle, unsettled = Oracle(formula, settings, monitor), set(range(graph.size))
    oracle.prefer(list(formula.covered))
    while undecided := outside_range(graph, members):
        oracle.add_all([formula.covered[one]] for one in sorted(unsettled.difference(undecided)))
        oracle.add([formula.covered[one] for one in undecided])
        if not finish(oracle.solve([]), monitor):
            break
        members, unsettled = oracle.members(), set(undecided)
    return members
