"""Local search for a stable extension.

It starts from the hint or the last extension, and so repairs an earlier one. Where it stalls, it
also tries a fresh start from the graph's structure, with other random numbers and ever less often.
"""

from __future__ import annotations

from semistable._core.query import GeneralQuery, Query
from semistable._core.steps import Slice, advance
from semistable._model.semantics.definition import HAS_STABLE
from semistable._native import Labelling, LocalSearch, by_belief
from semistable._search.components.component import Component
from semistable._search.strategies import Strategy

TYPE_CHECKING = False
if TYPE_CHECKING:
    from semistable._core.steps import Steps


def _local_search(component: Component, query: GeneralQuery) -> Steps[None]:
    graph, known, settings = component.graph, component.known, component.settings
    if known.has_stable is None and not Labelling(graph).propagate_stable():
        known.has_stable = False
    if known.has_stable is False:
        return
    start = known.hint() if known.hint else (known.examples or [[]])[-1]
    known.hint = None
    if query.one_in:
        # It tries for the first of them, from a start that is far from the known extension.
        start = [*sorted(set(range(graph.size)).difference(start)), *query.one_in]
        query = Query([*query.holding, query.one_in[0]], query.lacking)
    limits, rounds = (settings.blind_steps, settings.compared), settings.belief_rounds
    restart_work = rounds * (3 * graph.attack_count + 10 * graph.size)

    def search_from(hint: list[int]) -> LocalSearch:
        return LocalSearch(graph, known.excluded_by(query), query.holding, hint, *limits)

    def run(search: LocalSearch) -> int:
        work = advance(
            search, min(settings.kernel_slice, restart_work), component.monitor, "local search"
        )
        for members in search.take():
            known.add_stable(members)
        known.closest = min(known.closest, search.record)
        return work

    search, stalled, restarts = search_from(start), 0, 0
    while not search.done and component.known.has_stable is not False:
        record, work = search.record, run(search)
        if not search.done and stalled > restart_work * 4**restarts:
            fresh = search_from(by_belief(graph, known.excluded_by(query), rounds, restarts))
            work, restarts = work + restart_work + run(fresh), restarts + 1
            search = fresh if fresh.done or 2 * fresh.record < search.record else search
        stalled = stalled + work if search.record >= record else 0
        yield Slice(work, stalled=stalled)


local_search = Strategy(
    _local_search,
    switch="local_search",
    needs={HAS_STABLE},
    queries=lambda _, query: not query.one_out,
)
