"""Local repairs on the changing graph itself. They cost what they touch, whatever its size.

They know two kinds of set, the admissible and the stable. The semantics declares what those say
about its extensions.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property, partial
from typing import TYPE_CHECKING

from semistable._core.monitor import Monitor
from semistable._core.query import Query
from semistable._core.settings import Settings
from semistable._core.steps import Slice
from semistable._model.semantics.definition import (
    ADMISSIBLE,
    EVERY,
    EXTENSIBLE,
    HAS_STABLE,
    STABLE,
    STABLE_DECIDES,
    Semantics,
)
from semistable._native import ChangingRepair, KeptExtension
from semistable._search.dynamic.framework import ChangingFramework

if TYPE_CHECKING:
    from semistable._core.steps import Steps

# A repair that cannot resume starts again with more work, up to so many slices of a kernel.
_LONGEST_SLICE = 4


class InPlace:
    """A search that outlives a change. It catches up with the changes only when it is asked."""

    name: str

    def __init__(
        self,
        framework: ChangingFramework,
        semantics: Semantics,
        monitor: Monitor,
        settings: Settings,
    ) -> None:
        self._framework = framework
        self._graph = framework.graph
        self._holds = semantics.holds
        self._monitor = monitor
        self._settings = settings
        self._touched: set[int] | None = None  # Until it has started, all count as touched.

    def note(self, touched: list[int]) -> None:
        if self._touched is not None:
            self._touched.update(touched)

    def adopt(self, members: Sequence[int]) -> None:
        """Take note of a witness that a full search has found."""

    def exists(self, query: Query) -> Steps[bool | None]:
        """Return whether an extension meets a query on undecided arguments, or None if unsure."""
        raise NotImplementedError

    def _run(
        self, kernel: ChangingRepair, search: Callable[[int], bool | None], resumes: bool
    ) -> Steps[bool | None]:
        """Give the search ever longer slices. Unless it `resumes`, it ends after the longest."""
        settings, monitor = self._settings, self._monitor
        monitor.enter("repairing")
        if self._touched is None:
            self._touched = set(self._framework.names)
        while touched := self._touched:
            count = min(len(touched), 1 + settings.kernel_slice // settings.region_per_argument)
            kernel.follow([touched.pop() for _ in range(count)])
            monitor.work += kernel.take_work()
            yield Slice(0)  # Catching up is charged, but does not count against this try's limit.
        budget = settings.least_search
        while True:
            found = search(budget)
            work = kernel.take_work() + settings.step_work
            monitor.count("work in repairing in place", work)
            if found is not None:
                monitor.work += work  # There is no pause, in which the answer might be dropped.
                return found
            yield Slice(work)
            if budget < _LONGEST_SLICE * max(settings.kernel_slice, settings.least_search):
                budget *= 4
            elif not resumes:
                return None


class DefenceInPlace(InPlace):
    """Looks for a defence of one argument. Extensions must exist, and must be admissible."""

    name = "defences in place"

    @cached_property
    def _kernel(self) -> ChangingRepair:
        settings = self._settings
        limits = settings.blind_steps, settings.compared, settings.repair_steps
        return ChangingRepair(self._graph, *limits)

    def exists(self, query: Query) -> Steps[bool | None]:
        if len(query.arguments) != 1:
            return None
        extensible = EXTENSIBLE in self._holds
        if query.lacking and extensible:
            attackers = self._graph.undecided_attackers(*query.lacking)
            if (yield from self._defends(attackers)):
                return True  # An extension holds an attacker.
        defended = yield from self._defends(query.arguments)
        if defended is False:
            return bool(query.lacking)  # No extension holds the argument.
        return True if defended and query.holding and extensible else None

    def _defends(self, arguments: Sequence[int]) -> Steps[bool | None]:
        return self._run(self._kernel, partial(self._kernel.defends, arguments), resumes=False)


class RepairInPlace(InPlace):
    """Mends one stable extension after a change, and then moves it to meet the query."""

    name = "repairs in place"
    _has_stable: bool | None = None  # Since the last change.
    _offered: Sequence[int] = ()

    @cached_property
    def _kernel(self) -> KeptExtension:
        settings = self._settings
        # Where every component needs a stable extension, none can be put aside.
        small = 0 if STABLE in self._holds else settings.small
        limits = settings.blind_steps, settings.compared, settings.repair_steps
        return KeptExtension(self._graph, *limits, settings.cover_steps, small)

    def note(self, touched: list[int]) -> None:
        super().note(touched)
        self._has_stable = None

    def adopt(self, members: Sequence[int]) -> None:
        if self._has_stable is None:  # The repair is stuck, and goes on from this set.
            self._offered = members

    def exists(self, query: Query) -> Steps[bool | None]:
        kernel, only_stable = self._kernel, STABLE in self._holds
        if self._has_stable is None:
            self._has_stable = yield from self._run(kernel, self._mend, resumes=True)
        if not self._has_stable:
            return False if only_stable else None
        if any(map(kernel.is_aside, query.arguments)):
            return None
        if query.is_met_by(filter(kernel.holds, query.arguments)):
            return True
        if len(query.arguments) > 1:
            return None
        found = yield from self._run(kernel, partial(kernel.flip, *query.arguments), resumes=False)
        return found if found or STABLE_DECIDES in self._holds else None

    def _mend(self, budget: int) -> bool | None:
        if self._offered:
            self._kernel.adopt(self._offered)
            self._offered = ()
        return self._kernel.mend(budget)


def repairs_for(
    framework: ChangingFramework, semantics: Semantics, monitor: Monitor, settings: Settings
) -> list[InPlace]:
    """Return the repairs that say something under the semantics, in the order to try them."""
    holds, given = semantics.holds, (framework, semantics, monitor, settings)
    if semantics.keeps != EVERY or not settings.repairs:
        return []
    repairs: list[InPlace] = [RepairInPlace(*given)] if HAS_STABLE in holds else []
    if ADMISSIBLE in holds and STABLE not in holds:
        # The defence goes first where it is enough for a yes.
        repairs.insert(0 if EXTENSIBLE in holds else 1, DefenceInPlace(*given))
    return repairs
