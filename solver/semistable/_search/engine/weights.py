"""An extension with the greatest total weight.

In each component, listing all extensions takes turns with two core-guided searches, and with a tree
decomposition.
"""

from __future__ import annotations

from semistable._core.errors import TimeLimitError
from semistable._core.query import Query
from semistable._core.steps import Slice
from semistable._search import policy
from semistable._search.engine.factors import Factor, Factors
from semistable._search.enumeration.ranges import Extensions
from semistable._search.scheduler import interleave

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from semistable._core.monitor import Monitor, Sliced
    from semistable._core.steps import Steps
    from semistable._search.engine.engine import Engine

# A sum of fractions gets longer with each term, and comparing two of them is slow too.
_TERMS_PER_SLICE = 512


def best(engine: Engine, weights: Sequence[int], query: Query) -> list[int] | None:
    """Return the heaviest extension that meets the query. Each copy of a factor adds its own."""
    factors = Factors(engine, query)
    if not factors.prepare():
        return None
    # For each copy, by its first argument: the heaviest extension of it that was seen so far.
    records: dict[int, _Record] = {}

    def optimise(factor: Factor, extensions: Extensions) -> None:
        alike: dict[tuple[int, ...], _Record] = {}
        for labels in factor.part.copies():
            engine.monitor.check()
            own = tuple(map(weights.__getitem__, labels))
            record = records.get(labels[0]) or _Record(extensions.first, own, engine.monitor)
            if factor.part.count > 1:  # Hashing many fractions is slow.
                record = alike.setdefault(own, record)
            records[labels[0]] = record
            record.optimise(extensions)

    def heaviest(sliced: Sliced = iter) -> list[int]:
        members = list(factors.fixed)
        for extensions, labels in sliced(factors.labelled()):
            for start in sliced(range(0, len(labels), extensions.component.shape.size)):
                record = records.get(labels[start])
                own = extensions.first if record is None else record.members
                members += [labels[start + member] for member in own]
        return members

    try:
        factors.prepare(optimise)
        return heaviest(engine.monitor.sliced)
    except TimeLimitError as error:
        error._progress = heaviest
        raise


class _Record:
    """The heaviest extension of a component that was seen so far, under one list of weights."""

    def __init__(self, first: list[int], weights: Sequence[int], monitor: Monitor) -> None:
        self.members = first
        self._monitor = monitor
        self._weights = weights
        self._is_optimal = False
        self._seen = 0

    def optimise(self, extensions: Extensions) -> None:
        if self._is_optimal:
            return
        component, listed = extensions.component, extensions.listed()
        if listed is not None or not any(self._weights):
            self._keep(listed or [])
        else:
            from semistable._search.engine.cores import by_cores

            searches = {
                policy.LISTING: self._by_listing(extensions),
                policy.COUNTING: by_cores(extensions, self._weights),
            }
            if component.settings.relaxation:
                searches[policy.RELAXATION] = by_cores(extensions, self._weights, relaxed=True)
            steps = interleave(component, searches)
            self.members = extensions.raced(steps, self._weights, lambda own: own.members() or [])
        self._is_optimal = True

    def _keep(self, found: list[list[int]]) -> None:
        self._seen += len(found)
        if found and found != [self.members]:
            self.members = max([self.members, *found], key=self._weight_of)

    def _weight_of(self, members: list[int]) -> int:
        weight = self._weights.__getitem__
        if len(members) <= _TERMS_PER_SLICE:
            return sum(map(weight, members))
        total = 0
        for start in range(0, len(members), _TERMS_PER_SLICE):
            self._monitor.check()
            total += sum(map(weight, members[start : start + _TERMS_PER_SLICE]))
        return total

    def _by_listing(self, extensions: Extensions) -> Steps[list[int]]:
        component = extensions.component
        for done in extensions.listing(self._keep):
            # Where it finds many extensions, there are likely too many, so it counts as stalled.
            weighing = self._seen * len(self._weights) * component.settings.weighing_work
            yield Slice(done.work, stalled=min(weighing, 4 * policy.patience(component)))
        return self.members
