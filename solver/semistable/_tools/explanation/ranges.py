"""What a semantics that maximises ranges holds against an argument that is in no extension.

A best set with the argument is no extension, so some extension has a larger range. Ranges are
maximal component by component, so both sets differ from a known extension in one component only.
"""

from semistable._core.monitor import Monitor
from semistable._core.settings import Settings
from semistable._core.steps import finish
from semistable._model.clauses import encode
from semistable._model.constraints import condensed
from semistable._model.oracle import Oracle
from semistable._model.semantics.definition import Semantics
from semistable._native import Graph, outside_range, subgraph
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
    formula = encode(component, condensed(semantics.constraints))
    oracle = Oracle(formula, settings, monitor)
    oracle.prefer(list(formula.covered))

    def grown(assumptions: list[int], members: list[int]) -> list[int]:
        """Each step keeps what is covered, as a fact: the later set must cover it too."""
        covered: set[int] = set()
        while True:
            undecided = outside_range(component, members)
            gained = set(range(component.size)).difference(undecided, covered)
            covered |= gained
            oracle.add_all([formula.covered[one]] for one in gained)
            oracle.add([-(more := oracle.fresh()), *(formula.covered[one] for one in undecided)])
            if not finish(oracle.solve([*assumptions, more]), monitor):
                return members
            members = oracle.members()

    holding = [formula.held[0]]
    finish(oracle.solve(holding), monitor)
    best = grown(holding, oracle.members())
    uncovered = set(outside_range(component, best))
    larger = [place for place, one in enumerate(labels) if one in known]
    if not uncovered.issuperset(outside_range(component, larger)):
        larger = grown([], best)
    uncovered.difference_update(outside_range(component, larger))
    elsewhere = sorted(known.difference(labels))
    return Finding(
        LARGER_RANGE,
        [labels[one] for one in best] + elsewhere,
        extension=[labels[one] for one in larger] + elsewhere,
        uncovered=[labels[one] for one in sorted(uncovered)],
    )
