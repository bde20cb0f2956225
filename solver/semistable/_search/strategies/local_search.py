"""Local search for a stable extension.

It starts from the hint or the last extension, and so repairs an earlier one. Where it stalls, it
starts afresh from the graph's structure, with other random numbers each time and ever less often.
"""

from __future__ import annotations

from semistable._core.query import Query
from semistable._core.steps import Slice, advance
from semistable._model.semantics.definition import HAS_STABLE
from semistable._native import Labelling, LocalSearch, by_belief
from semistable._search.components.component import Component
from semistable._search.strategies.strategy import Strategy

TYPE_CHECKING = False
if TYPE_CHECKING:
    from semistable._core.steps import Steps


def _local_search(component: Component, query: Query) -> Steps[None]:
    graph, known, settings = component.graph, component.known, component.settings
    if known.has_stable is None and not Labelling(graph).propagate_stable():
        known.has_stable = False
    if known.has_stable is False:
        return
    start = known.hint() if known.hint else (known.examples or [[]])[-1]
    known.hint = None
    limits, rounds = (settings.blind_steps, settings.compared), 3 * settings.attempts
    restart_work = rounds * (3 * graph.attack_count + 10 * graph.size)
    record, stalled, restarts = graph.size, 0, 0
    while True:
        search = LocalSearch(graph, known.excluded_by(query), query.holding, start, *limits)
        patience = stalled + restart_work * 4**restarts
        while stalled <= patience:
            if search.done or component.known.has_stable is False:
                return
            work = advance(
                search, min(settings.kernel_slice, patience + 1), component.monitor, "local search"
            )
            for members in search.take():
                known.add_stable(members)
            stalled = stalled + work if search.record >= record else 0
            record = min(record, search.record)
            known.closest = min(known.closest, record)
            yield Slice(work, stalled=stalled)
        yield Slice(restart_work, stalled=stalled)
        start = by_belief(graph, known.excluded_by(query), rounds, restarts)
        restarts += 1


local_search = Strategy(
    _local_search,
    switch="walking",
    needs={HAS_STABLE},
    queries=lambda _, query: query.is_conjunction,
)
