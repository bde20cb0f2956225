"""Local search for a stable extension, which is a best solution under every semantics."""

from __future__ import annotations

from semistable._core.turns import advance
from semistable._native import Labelling, Walker
from semistable._search.components.component import Part
from semistable._search.strategies.bitsets import seems_futile

TYPE_CHECKING = False
if TYPE_CHECKING:
    from semistable._core.turns import Steps
    from semistable._search.components.knowledge import Demand

_FUTILE_CHARGE = 40


def by_walking(part: Part, demand: Demand) -> Steps[None]:
    known, settings = part.known, part.settings
    if not settings.walking or known.has_stable is False or (demand and len(demand[0]) > 1):
        return
    barred, member = known.restrictions(demand)
    if known.has_stable is None and not Labelling(part.graph).propagate_stable():
        known.has_stable = False
        return
    walker = Walker(part.graph, barred, member)
    record, stalled = walker.record, 0
    while not walker.done and part.known.has_stable is not False:
        work = advance(walker, settings.kernel_slice, part.monitor, "local search")
        for members in walker.take():
            known.add(members)
            known.has_stable = True
        stalled = stalled + work if walker.record == record else 0
        record = walker.record
        futile = stalled > settings.stable_lead // 5 and seems_futile(part)
        yield work * (1 + stalled // settings.stall) * (_FUTILE_CHARGE if futile else 1)
