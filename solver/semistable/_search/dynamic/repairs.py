"""Local repairs on the changing graph itself. They cost what they touch, whatever its size."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property, partial
from typing import TYPE_CHECKING

from semistable._core.query import Query
from semistable._core.steps import Slice
from semistable._model.semantics.definition import EXTENSIBLE, STABLE
from semistable._native import Defence, KeptExtension
from semistable._search.dynamic.incremental import IncrementalSearch

if TYPE_CHECKING:
    from semistable._core.steps import Steps


class _InPlace(IncrementalSearch):
    def _run(
        self, kernel: Defence | KeptExtension, search: Callable[[int], bool | None], goes_on: bool
    ) -> Steps[bool | None]:
        """Ever longer slices. Unless it `goes_on` where it was, the longest one is the last."""
        settings, monitor = self._settings, self._monitor
        budget = settings.least_search
        monitor.enter("repairing")
        touched = self._pending()
        while touched:
            count = min(len(touched), settings.followed_per_slice)
            kernel.follow([touched.pop() for _ in range(count)])
            monitor.work += kernel.take_work()
            yield Slice(0)  # It is charged, but does not count against the limit of this try.
        while True:
            found = search(budget)
            work = kernel.take_work() + settings.step_work
            monitor.count("work in repairing in place", work)
            if found is not None:
                monitor.work += work  # Without a pause, in which the answer might be dropped.
                return found
            yield Slice(work)
            if budget < settings.longest_repair:
                budget *= 4
            elif not goes_on:
                return None


class DefenceInPlace(_InPlace):
    """The extensions must be admissible, and there must be one."""

    name = "defences in place"

    @cached_property
    def _kernel(self) -> Defence:
        settings = self._settings
        return Defence(self._graph, settings.blind_steps, settings.compared, settings.repair_steps)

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
        return self._run(self._kernel, partial(self._kernel.defends, arguments), False)


class RepairInPlace(_InPlace):
    """One stable extension is mended after a change, and then moved to meet the query."""

    name = "repairs in place"
    _has_stable: bool | None = None  # Since the last change.
    _offered: Sequence[int] = ()

    @cached_property
    def _kernel(self) -> KeptExtension:
        settings = self._settings
        # Where every component needs a stable extension, none can be put aside.
        small = 0 if STABLE in self._holds else settings.window
        limits = settings.blind_steps, settings.compared, settings.repair_steps, settings.wide
        return KeptExtension(self._graph, *limits, small)

    def note(self, touched: list[int]) -> None:
        super().note(touched)
        self._has_stable = None

    def adopt(self, members: Sequence[int]) -> None:
        """If it is stuck, it goes on from this set, which another search has found."""
        if self._has_stable is None:
            self._offered = members

    def exists(self, query: Query) -> Steps[bool | None]:
        kernel = self._kernel
        if self._has_stable is None:
            self._has_stable = yield from self._run(kernel, self._mend, True)
        if not self._has_stable:
            return self._by_stable(False, False)
        if any(map(kernel.is_aside, query.arguments)):
            return None
        if query.is_met_by(filter(kernel.holds, query.arguments)):
            return True
        if len(query.arguments) > 1:
            return None
        found = yield from self._run(kernel, partial(kernel.flip, *query.arguments), False)
        return self._by_stable(found, True)

    def _mend(self, budget: int) -> bool | None:
        if self._offered:
            self._kernel.adopt(self._offered)
            self._offered = ()
        return self._kernel.mend(budget)
