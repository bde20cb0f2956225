"""Local search for a stable extension. It starts from the hint, and so repairs an earlier one."""

from __future__ import annotations

from semistable._core.query import Query
from semistable._core.steps import Slice, advance
from semistable._model.semantics.definition import HAS_STABLE
from semistable._native import Labelling, LocalSearch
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
    limits = settings.blind_steps, settings.compared
    search = LocalSearch(graph, known.excluded_by(query), query.holding, start, *limits)
    record, stalled = search.record, 0
    while not search.done and component.known.has_stable is not False:
        work = advance(search, settings.kernel_slice, component.monitor, "local search")
        for members in search.take():
            known.add_stable(members)
        stalled = stalled + work if search.record == record else 0
        record = search.record
        known.closest = min(known.closest, record)
        yield Slice(work, stalled=stalled)


local_search = Strategy(
    _local_search,
    switch="walking",
    needs={HAS_STABLE},
    queries=lambda _, query: query.is_conjunction,
)
