"""The heaviest extension of a component, by a core-guided search.

The search finds an optimum among the solutions of the constraints. If that is no extension, it is
cut off (CEGAR). It starts either from cliques of conflicts or from the linear relaxation. On a
large sparse graph the relaxation often leaves no core at all. Where it is weak, its fractions only
split the weights up, and the plain search is much faster.
"""

from __future__ import annotations

from semistable._core.steps import Slice, run
from semistable._native import CliqueCover, Graph, Relaxation
from semistable._search.sat.optimum import Optimum
from semistable._search.scheduler import NoAnswerError
from semistable._search.strategies.encodings import STABLE_ONLY, TABLE, smallest_encoding

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from semistable._core.monitor import Sliced
    from semistable._core.steps import Steps
    from semistable._model.oracle import Oracle
    from semistable._search.components.component import AnyComponent
    from semistable._search.enumeration.ranges import Extensions

# Weights are multiplied by this, so that dual values can be rounded to whole numbers.
_SCALE = 2**40
# The relaxation is solved until its steps are so many times shorter than a weight of 1.
_MARGIN = 10_000


def by_cores(
    extensions: Extensions, weights: Sequence[int], relaxed: bool = False
) -> Steps[list[int]]:
    """Return an optimum, from a SAT solver of its own: totalizers would slow every later query.

    The `relaxed` search gives up if the relaxation is weak: if most variables are fractional, or if
    it needs more cores than the program has rows.
    """
    component, query = extensions.component, extensions.query
    yield Slice(component.settings.step_work)
    from semistable._search.strategies.formulas import new_search

    settings, shape, monitor = component.settings, component.shape, component.monitor
    encoding = smallest_encoding(component)
    search = new_search(component, encoding == STABLE_ONLY, encoding == TABLE)
    oracle, goals = search.oracle, _goals(search.held, weights, monitor.sliced)
    shares = _shares(goals, oracle.top, monitor.sliced)
    # The conditions are assumptions, since a set that breaks them may still refute a candidate.
    conditions = search.literals(query.holding, query.lacking)
    cover = CliqueCover(shape if isinstance(shape, Graph) else Graph(0, (), ()))
    yield from run(cover, settings.kernel_slice, monitor, "finding cliques")

    def solve(assumptions: list[int]) -> Steps[bool]:
        work = settings.weighing_work * (oracle.top + 4 * len(assumptions))
        # The plain search needs a call for each core, so the dearer a call, the worse its chances.
        yield Slice(work, stalled=0 if relaxed else 2 * work)
        asked = [*conditions, *search.cut_assumptions(), *assumptions]
        return (yield from search.solve(asked, core=True))

    if relaxed:
        relaxation = Relaxation(shares, settings.relaxation_steps, _precision(goals))
        relaxation.add_cliques(cover, search.held)
        relaxation.add_clauses([[literal] for literal in conditions])
        yield from oracle.load(relaxation.add_clauses)
        yield from run(relaxation, settings.kernel_slice, monitor, "relaxing")
        if 2 * relaxation.fractional() > oracle.top:
            raise NoAnswerError
        optimum = yield from _after_relaxation(component, relaxation, oracle, solve, goals)
    else:
        yield from oracle.load()
        oracle.prefer(list(goals))
        optimum = Optimum(oracle, solve, goals)
        for clique in monitor.sliced(cover.costliest(search.held, shares)):
            optimum.at_most_one(clique)
    while True:
        if not (yield from optimum.find(relaxation.rows) if relaxed else optimum.find()):
            assert relaxed, "an extension meets the query"
            raise NoAnswerError
        members = search.members()
        if (yield from search.confirm(members)):
            return members


def _goals(held: Sequence[int], weights: Sequence[int], sliced: Sliced) -> dict[int, int]:
    """Return literals with positive weights. Arguments may share a variable, in either sign."""
    sums: dict[int, int] = {}
    for literal, weight in sliced(zip(held, weights, strict=True)):
        sums[abs(literal)] = sums.get(abs(literal), 0) + (weight if literal > 0 else -weight)
    return {
        variable if total > 0 else -variable: abs(total)
        for variable, total in sliced(sums.items())
        if total
    }


def _shares(goals: dict[int, int], top: int, sliced: Sliced) -> list[float]:
    """Return the weight of each variable as a share of the heaviest, which fits a float."""
    heaviest, shares = max(goals.values(), default=1), [0.0] * (top + 1)
    for goal, weight in sliced(goals.items()):
        shares[abs(goal)] = float((weight if goal > 0 else -weight) / heaviest)
    return shares


def _precision(goals: dict[int, int]) -> float:
    """Return the share of the heaviest weight that is far too little to tell two totals apart."""
    return 1 / (_MARGIN * max(goals.values(), default=1)) if _are_whole(goals) else 0


def _are_whole(goals: dict[int, int]) -> bool:
    return all(isinstance(weight, int) for weight in goals.values())


def _after_relaxation(
    component: AnyComponent,
    relaxation: Relaxation,
    oracle: Oracle,
    solve: Callable[[list[int]], Steps[bool]],
    goals: dict[int, int],
) -> Steps[Optimum]:
    """Return a search that has moved the dual value of each row of the relaxation to that row."""
    settings, monitor = component.settings, component.monitor
    heaviest = max(goals.values(), default=1)
    oracle.prefer(relaxation.rounded())
    scaled = {goal: weight * _SCALE for goal, weight in monitor.sliced(goals.items())}
    optimum = Optimum(oracle, solve, scaled, _SCALE if _are_whole(goals) else 0, lazy=True)
    for start in range(0, relaxation.rows, settings.batch):
        rows = relaxation.priced_rows(start, start + settings.batch)
        for literals, most, dual in rows:
            if price := round(dual * _SCALE):
                optimum.take_row(literals, most, price * heaviest)
        yield Slice(len(rows) * settings.step_work)
    return optimum
