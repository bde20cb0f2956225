"""The statuses of all arguments of a changing framework. Only the stale ones are worked out again.

A new post in a debate is accepted, and only decides some arguments of a large component. While
changes do no more than that, local repairs of one stable extension keep up that component's
statuses. A budget bounds those repairs by the work of deciding the component anew.
"""

from __future__ import annotations

from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING

from semistable._core.errors import TimeLimitError
from semistable._core.steps import run
from semistable._model.semantics.definition import EVERY, STABLE, STABLE_DECIDES
from semistable._native import Graph, Labelling, StableStatuses, outside_range
from semistable._search.components.budget import Budget
from semistable._search.dynamic.framework import IN, OUT, UNDECIDED
from semistable._search.dynamic.regions import Regions
from semistable._search.engine.engine import Engine
from semistable._search.presolve.reduction import place_in

if TYPE_CHECKING:
    from semistable._core.steps import Steps
    from semistable._search.engine.acceptance import PartialAcceptance

_WORDS = ("rejected", "credulous", "skeptical")
_BY_LABEL = {IN: "skeptical", OUT: "rejected", UNDECIDED: ""}


class Statuses:
    def __init__(self, regions: Regions) -> None:
        self._regions = regions
        self._framework = regions.framework
        self._stale = set(regions.framework.names)  # Their status may be out of date.
        self._kept: _KeptStatuses | None = None
        self._budget = Budget(regions.settings)
        self._most = 0  # The work of deciding the kept component anew.

    def note(self, touched: list[int]) -> None:
        self._stale.update(touched)
        # Following a change that touches much would cost more than deciding the component anew.
        affordable = len(touched) * self._regions.settings.step_work <= self._most
        if self._kept is not None and not (affordable and self._kept.follow(touched)):
            self._drop_kept()

    def current(self) -> dict[object, str]:
        """Return the status of each name. A TimeLimitError carries those that are certain."""
        from semistable._search.engine.acceptance import statuses_of

        regions, names, statuses = self._regions, self._framework.names, self._framework.statuses
        monitor, sliced = regions.monitor, regions.monitor.sliced
        # An argument without a name is gone, or was only half added.
        stale, before = list(filter(names.__contains__, self._not_kept())), monitor.work
        words = map(_BY_LABEL.__getitem__, map(self._framework.graph.label, stale))
        statuses.update(zip(map(names.__getitem__, sliced(stale)), words, strict=True))
        graph, arguments = regions.components(stale)
        engine = regions.new_engine(graph, arguments)
        numbers = list(filter(names.__contains__, sliced(arguments)))
        fresh = list(map(names.__getitem__, sliced(numbers)))
        try:
            accepted = engine.acceptance()
        except TimeLimitError as error:
            error._translate(partial(self._certain, statuses.copy(), numbers, fresh), {})
            raise
        if accepted is None:
            return dict.fromkeys(sliced(statuses), "rejected")
        statuses |= statuses_of(zip(sliced(numbers), fresh, strict=True), *map(sliced, accepted))
        self._stale.clear()
        regions.unchecked.clear()
        if self._kept is None:
            # Naming the statuses in Python costs about as much as building the region did.
            self._most = monitor.work - before + regions.building(len(fresh), 0)
            self._budget.searched(self._most)
            with suppress(TimeLimitError):  # This only helps later questions.
                self._keep_largest(engine)
        return statuses.copy()

    def _certain(
        self,
        earlier: dict[object, str],
        numbers: list[int],
        fresh: list[object],
        known: PartialAcceptance,
    ) -> dict[object, str]:
        """Return the statuses that no change has touched, and the new ones that are certain."""
        from semistable._search.engine.acceptance import certain_statuses

        statuses = earlier | dict.fromkeys(fresh, "")
        statuses |= certain_statuses(zip(numbers, fresh, strict=True), known)
        sure = known.has_extension or STABLE not in self._regions.semantics.holds
        return {name: one for name, one in statuses.items() if one == "rejected" or (one and sure)}

    def _not_kept(self) -> list[int]:
        """Bring the kept statuses up to date, and return the other stale arguments."""
        if (kept := self._kept) is not None:
            monitor, names = self._regions.monitor, self._framework.names
            if (fresh := self._budget.attempt(Statuses, kept.fresh(), monitor, self._most)) is None:
                self._drop_kept()
            else:
                self._framework.statuses |= {names[one]: status for one, status in fresh.items()}
                return [one for one in self._stale if not kept.has(one)]
        return list(self._stale)

    def _keep_largest(self, engine: Engine) -> None:
        """Keep up the statuses of the engine's largest component, if it has a stable extension."""
        semantics, settings = self._regions.semantics, self._regions.settings
        if not (
            STABLE_DECIDES in semantics.holds and semantics.keeps == EVERY and settings.repairs
        ):
            return
        large = [part for part in engine.reduction.parts[-1:] if part.size > settings.small]
        if not large or self._budget.limit(Statuses, self._most) is None:
            return
        sliced = self._regions.monitor.sliced
        held = set(sliced(engine.extension() or []))
        graph, arguments = self._regions.components(engine.reduction.lift(large[0].labels[:1]))
        extension = [place for place, argument in enumerate(sliced(arguments)) if argument in held]
        if not outside_range(graph, extension):
            self._kept = _KeptStatuses(self._regions, graph, arguments, extension, self._most)
        building = self._regions.building(graph.size, graph.attack_count)
        self._budget.spent(Statuses, building, answered=False)

    def _drop_kept(self) -> None:
        assert self._kept is not None
        self._stale.update(self._kept.arguments)
        self._kept = None


class _KeptStatuses:
    """The ascending `arguments` of one component, which its graph and extension number by place."""

    def __init__(
        self, regions: Regions, graph: Graph, arguments: list[int], extension: list[int], most: int
    ) -> None:
        settings = regions.settings
        limits = settings.blind_steps, settings.compared, settings.repair_steps, most
        self.arguments = arguments
        self._kernel = StableStatuses(graph, Labelling(graph).excluded(), extension, *limits)
        self._regions = regions
        self._rewirings = regions.framework.graph.rewirings

    def has(self, argument: int) -> bool:
        """Return whether the argument is still an undecided one of this component."""
        place = place_in(self.arguments, argument)
        return place >= 0 and self._kernel.has(place)

    def follow(self, touched: list[int]) -> bool:
        """Take out the arguments that changes have decided. Return False if they did more."""
        graph = self._regions.framework.graph
        if self._rewirings != graph.rewirings:
            return False
        undecided = {one for one in touched if graph.label(one) == UNDECIDED}
        decided = [one for one in touched if one not in undecided and self.has(one)]
        self._kernel.remove([place_in(self.arguments, one) for one in decided])
        others = [one for one in undecided if not self.has(one)]
        return not any(map(self.has, self._regions.components(others)[1]))

    def fresh(self) -> Steps[dict[int, str] | None]:
        """Return the statuses that may have changed since the last call, or None if unsure."""
        kernel, regions = self._kernel, self._regions
        yield from run(kernel, regions.settings.kernel_slice, regions.monitor, "repairing")
        if kernel.failed:
            return None
        return {self.arguments[i]: _WORDS[status] for i, status in kernel.take() if kernel.has(i)}
