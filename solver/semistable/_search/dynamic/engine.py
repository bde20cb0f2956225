"""Verdicts and statuses after changes, from the regions of the graph that bear on them.

The kernel keeps the grounded labelling. What that leaves undecided falls into weakly connected
components, which are independent. A region is some of them, or under a directional semantics the
ancestors of a query, and has an engine of its own for as long as no change touches it. A new engine
takes over each smaller component that is as it was.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from sys import maxsize

from semistable._core.monitor import Monitor
from semistable._core.query import ANY, Query
from semistable._core.settings import Settings
from semistable._model.cuts import defence_of
from semistable._model.semantics.definition import (
    ANCESTORS,
    EVERY,
    EXTENSIBLE,
    HAS_EMPTY,
    HAS_GROUNDED,
    STABLE,
    STABLE_DECIDES,
    Semantics,
)
from semistable._native import Graph, outside_range
from semistable._search.dynamic.existence import Existence
from semistable._search.dynamic.framework import IN, OUT, UNDECIDED, ChangingFramework
from semistable._search.dynamic.schedule import Schedule, rebuilding
from semistable._search.dynamic.statuses import KeptStatuses
from semistable._search.engine.copies import place_in
from semistable._search.engine.engine import PARTIAL, Engine, among


class _Region:
    """`arguments` ascend, and the engine numbers them by their place."""

    def __init__(self, graph: Graph, arguments: list[int], engine: Engine) -> None:
        self.graph = graph
        self.arguments = arguments
        self.engine = engine
        self.searched = False

    def place(self, argument: int) -> int:
        return place_in(self.arguments, argument)

    def has(self, argument: int) -> bool:
        return self.place(argument) >= 0


class DynamicEngine:
    """Arguments have the numbers of the changing framework."""

    def __init__(
        self,
        framework: ChangingFramework,
        semantics: Semantics,
        monitor: Monitor,
        settings: Settings,
        engine_for: Callable[[Graph], Engine],
    ) -> None:
        self._framework = framework
        self._graph = framework.graph
        self._semantics = semantics
        self._monitor = monitor
        self._settings = settings
        self._engine_for = engine_for
        self._extensible = EXTENSIBLE in semantics.holds and semantics.keeps == EVERY
        self._schedule = Schedule(framework, semantics, monitor, settings)
        self._regions: list[_Region] = []
        self._witnesses: dict[Query, list[int]] = {}
        # Arguments whose status may be out of date.
        self._stale = set(framework.names)
        # Those whose component may have no extension, and a region that holds them.
        self._unchecked = set(framework.names) if STABLE in semantics.holds else set()
        self._doubted: _Region | None = None
        self._has_none = False
        self._existence = Existence()
        # Of the largest component, with the number of rewirings that leave them valid.
        self._kept: tuple[KeptStatuses, int] | None = None
        # How many chances to keep statuses are passed over, since the last tries have not paid.
        self._pause = self._next_pause = 0

    def exists(self, query: Query) -> bool:
        """Whether some extension meets the conjunction."""
        self._catch_up()
        label = self._graph.label
        if OUT in map(label, query.holding) or IN in map(label, query.lacking):
            return False
        rest = Query(self._undecided(query.holding), self._undecided(query.lacking))
        if self._extensible and self._is_witness(self._witnesses.get(rest, []), rest):
            return True
        if self._has_none:
            self._existence.note_refutation(0)
            return False
        if not self._unchecked and not rest:
            return True
        if not rest.holding and not self._semantics.holds.isdisjoint({HAS_GROUNDED, HAS_EMPTY}):
            return True
        found = self._schedule.exists(rest, self._exists_in_regions)
        if found:
            self._unchecked.clear()
        return found

    def _exists_in_regions(self, query: Query) -> bool:
        self._monitor.count("verdicts by full searches")
        if self._unchecked:
            existence, before = self._existence, self._monitor.work
            self._doubted = self._doubted or self._new_region([*query.arguments, *self._unchecked])
            if all(map(self._doubted.has, query.arguments)) and not existence.is_worth_asking():
                if not (found := self._meets(self._doubted, query)):
                    existence.note_refutation(
                        self._monitor.work - before + self._settings.least_search
                    )
                return found
            self._has_none = not self._meets(self._doubted, ANY)
            existence.note_search(self._monitor.work - before)
            if self._has_none:
                return False
            self._unchecked.clear()
        return not query or self._meets(self._region(query.arguments), query)

    def statuses(self) -> dict[object, str] | None:
        """None if there is no extension."""
        self._catch_up()
        names, statuses = self._framework.names, self._framework.statuses
        stale = self._not_kept()
        region = self._new_region(stale)
        if (accepted := region.engine.acceptance()) is None:
            return None
        fresh = dict.fromkeys([*stale, *region.arguments], "rejected")
        fresh |= {one: "skeptical" for one in stale if self._graph.label(one) == IN}
        for places, status in zip(accepted, ("skeptical", "credulous"), strict=True):
            fresh |= dict.fromkeys(map(region.arguments.__getitem__, places), status)
        statuses.update({names[one]: status for one, status in fresh.items() if one in names})
        self._keep_statuses(region)
        self._stale.clear()
        self._unchecked.clear()
        return statuses.copy()

    def _not_kept(self) -> list[int]:
        """Brings the kept statuses up to date, and returns the other stale arguments."""
        if self._kept is not None:
            kept, names = self._kept[0], self._framework.names
            if (fresh := kept.fresh(self._monitor)) is not None:
                self._framework.statuses.update({names[one]: fresh[one] for one in fresh})
                self._next_pause = 0
                return [one for one in self._stale if not kept.has(one)]
            self._drop_kept()
        return list(self._stale)

    def _keep_statuses(self, region: _Region) -> None:
        semantics, settings = self._semantics, self._settings
        shapes = region.engine.decomposition.shapes
        applies = (
            STABLE_DECIDES in semantics.holds and semantics.keeps == EVERY and settings.repairs
        )
        if self._kept or not (
            applies and shapes and shapes[-1].component.graph.size > settings.window
        ):
            return
        self._pause -= 1
        if self._pause >= 0:
            return
        graph, arguments = self._components([region.arguments[shapes[-1].labels[0]]])
        members = map(region.arguments.__getitem__, region.engine.extension() or ())
        extension = among(arguments, lambda: members)()
        self._pause = self._next_pause = 2 * self._next_pause + 1
        if not outside_range(graph, extension):
            self._kept = KeptStatuses(graph, arguments, extension, settings), self._graph.rewirings

    def _drop_kept(self) -> None:
        assert self._kept is not None
        self._stale.update(self._kept[0].arguments())
        self._kept = None

    def _only_decides(self, kept: KeptStatuses, touched: list[int]) -> bool:
        """Takes out what has been decided. False if an undecided argument has joined the rest."""
        undecided = self._undecided(touched)
        kept.remove(set(touched).difference(undecided))
        others = [one for one in undecided if not kept.has(one)]
        return not any(map(kept.has, self._components(others)[1]))

    def _catch_up(self) -> None:
        if touched := self._graph.take_touched():
            self._stale.update(touched)
            self._unchecked.update(touched if STABLE in self._semantics.holds else ())
            self._regions = [one for one in self._regions if not any(map(one.has, touched))]
            self._doubted, self._has_none = None, False
            self._existence.note_change()
            self._schedule.note(touched)
            if self._kept is not None:
                kept, rewirings = self._kept
                if rewirings != self._graph.rewirings or not self._only_decides(kept, touched):
                    self._drop_kept()

    def _undecided(self, arguments: Iterable[int]) -> list[int]:
        return [one for one in arguments if self._graph.label(one) == UNDECIDED]

    def _is_witness(self, members: list[int], query: Query) -> bool:
        """An admissible set that holds the one side and attacks the other."""
        if not members:
            return not query
        if len(members) > self._settings.window:
            return False  # A repair costs less than the check.
        held = set(members)
        attacks = not any(
            held.isdisjoint(self._graph.undecided_attackers(one)) for one in query.lacking
        )
        return attacks and held.issuperset(query.holding) and self._graph.is_admissible(members)

    def _meets(self, region: _Region, query: Query) -> bool:
        """Searches from the last witness of the query, and keeps the new one."""
        local, graph = query.renumbered(region.place), region.graph
        # In a large region, a witness for each query would cost more than its repair from another.
        if region.searched and not self._extensible and graph.size > self._settings.widest_sparse:
            return region.engine.exists(local)
        earlier = self._witnesses.pop(query, None) or self._witnesses.get(ANY)
        if earlier:
            region.engine.suggest(among(region.arguments, lambda: earlier))
        found = region.engine.witness(local, PARTIAL)
        if found is None:
            return False
        region.searched = True
        self._witnesses[ANY] = self._witnesses[query] = list(
            map(region.arguments.__getitem__, found)
        )
        self._schedule.adopt(self._witnesses[ANY])
        if self._extensible and len(found) <= self._settings.window:
            # The less it holds, the more changes it survives.
            held = set(found)
            attackers = (held.intersection(graph.attackers(one)) for one in local.lacking)
            needed = [*local.holding, *(min(own) for own in attackers if own)]
            found = [one for member in needed for one in defence_of(graph, member, held)]
            self._witnesses[query] = list(map(region.arguments.__getitem__, found))
        while len(self._witnesses) > self._settings.wide:
            del self._witnesses[next(iter(self._witnesses))]
        return True

    def _components(self, arguments: list[int]) -> tuple[Graph, list[int]]:
        """The undecided components that hold these, as one graph, and its arguments."""
        found = self._graph.region(arguments, False, maxsize)
        assert found is not None  # Only a limit on the size gives None.
        return found

    def _region(self, arguments: list[int]) -> _Region:
        for region in self._regions:
            if all(map(region.has, arguments)):
                return region
        return self._new_region(arguments, ANCESTORS in self._semantics.holds)

    def _new_region(self, arguments: list[int], directed: bool = False) -> _Region:
        # Many ancestors would be much the same for the next query, so their component serves both.
        found = self._graph.region(arguments, True, self._settings.window) if directed else None
        found = found or self._components(arguments)
        region = _Region(*found, self._engine_for(found[0]))
        self._monitor.work += rebuilding(found[0].size, found[0].attack_count, self._settings)
        self._regions.sort(key=lambda region: -len(region.arguments))
        self._regions[self._settings.attempts :] = [region]
        return region
