"""One weakly connected part: the ways to an answer, and what they tell each other."""

from __future__ import annotations

from semistable._core.monitor import Monitor
from semistable._core.settings import Settings
from semistable._core.turns import NoAnswerError, advance, race
from semistable._native import Graph, Lister, outside_range
from semistable._presolve.presolver import Presolver
from semistable._search.schedule import Schedule

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import NoReturn

    from semistable._core.turns import Result, Steps
    from semistable._search.listing import RangeListing
    from semistable._search.ranges import RangeSearch

    # An argument, and whether the extension is to hold it or to lack it.
    Demand = tuple[int, bool]


class SupersededError(Exception):
    """The presolve has split the part or made its table: put the question again."""


class Part:
    """A graph, and in `labels` the framework's arguments for each copy of it in turn."""

    def __init__(
        self, graph: Graph, labels: list[int], stalls: int, settings: Settings, monitor: Monitor
    ) -> None:
        self.graph = graph
        self.labels = labels
        self.stalls = stalls
        self.presolver = Presolver(graph, stalls < settings.slow_reductions, settings, monitor)
        self.schedule = Schedule(graph, self.presolver, settings)
        self._settings = settings
        self._monitor = monitor
        self._search: RangeSearch | None = None
        self._example: list[int] | None = None
        self._has_stable: bool | None = None
        self._presolved = 0

    def settle(self) -> list[int]:
        """Prepare for questions about all extensions, and return one. Raises SupersededError."""
        self._presolve_alone(self._settings.listing_lead + self.schedule.loading)
        if self.presolver.reduction is not None:
            raise SupersededError
        example = self.find()
        assert example is not None
        return example

    def find(self, demand: Demand | None = None) -> list[int] | None:
        """An extension that meets the demand, if there is one. Raises SupersededError."""
        if demand is not None and not demand[1] and self._example is None:
            self.find()  # Most extensions lack most arguments, and a refutation needs one too.
        known = self.presolver.extensions or ([] if self._example is None else [self._example])
        for members in known:
            if demand is None or (demand[0] in members) == demand[1]:
                return members
        if self.presolver.extensions is not None or self._is_barred(demand):
            return None
        if self.presolver.reduction is not None:
            raise SupersededError
        schedule, loaded = self.schedule, self._search is not None
        found = race(
            self._monitor,
            (self._by_bitsets(demand), *schedule.for_stable_search()),
            (self._by_presolve(demand), 0, 1),
            (self._by_clauses(demand), *schedule.for_clauses(loaded)),
        )
        if found is not None and self._example is None:
            self._example = found
            self._note_stable(not outside_range(self.graph, found))
        return found

    def sibling(self, extension: list[int], demands: list[Demand]) -> list[int] | None:
        """An extension with the same range that meets one of the demands, and with luck many."""
        literals = [_literal(demand) for demand in demands if not self._is_barred(demand)]
        if not literals:
            return None
        return self._beside_presolve(self._searching().sibling(extension, literals))

    def batches(self) -> Iterator[list[list[int]]]:
        """All extensions, each once."""
        if self.presolver.extensions is not None:
            yield self.presolver.extensions
            return
        for first, undecided in self._ranges():
            yield [first]
            listing = self._listing(first, undecided)
            for _ in listing.steps(self.schedule.loading):
                if found := listing.take():
                    yield found
                self._monitor.check()

    def count(self) -> int:
        if self.presolver.extensions is not None:
            return len(self.presolver.extensions)
        from semistable._search.counting import Counter

        counter, total = Counter(self._settings, self._monitor), 0
        for first, undecided in self._ranges():
            ways = [(self._count_by_listing(first, undecided), 0, 1.0)]
            if self._settings.counting and first:
                by_cases = counter.count(self.graph, undecided, self.presolver.labelling.barred())
                ways.append((by_cases, *self.schedule.for_counting()))
            total += race(self._monitor, *ways)
        return total

    def _count_by_listing(self, first: list[int], undecided: list[int]) -> Steps[int]:
        listing, total = self._listing(first, undecided), 1
        for work in listing.steps(self.schedule.loading):
            found = len(listing.take())
            total += found
            yield work + found * 20 * len(first)
        return total

    def _listing(self, first: list[int], undecided: list[int]) -> RangeListing:
        from semistable._search.listing import RangeListing

        lister = self._lister(undecided, None)
        if lister is not None:
            lister.room = max(1, min(self._settings.batch, 2**17 // self.graph.size))
        return RangeListing(
            first, undecided, lister, self._searching, self._settings, self._monitor
        )

    def _ranges(self) -> Iterator[tuple[list[int], list[int]]]:
        """For each maximal range, an extension that has it and the arguments outside it."""
        assert self._example is not None
        members, undecided = self._example, outside_range(self.graph, self._example)
        yield members, undecided
        if not undecided:
            return
        search = self._searching()
        selector = search.oracle.fresh()
        while True:
            # (12) and (13), once the range's own extensions are listed: reach outside it.
            search.oracle.add([-selector, *search.reach(undecided)])
            if not self._beside_presolve(search.solve([selector])):
                break
            members = self._beside_presolve(search.grow(search.members(), []))
            undecided = outside_range(self.graph, members)
            self._monitor.count("further ranges")
            yield members, undecided
        search.oracle.add([-selector])

    def _beside_presolve(self, steps: Steps[Result]) -> Result:
        """It is too late to split the part, but what the presolve bars still helps."""

        def presolve() -> Steps[NoReturn]:
            yield from self._presolve_steps()
            raise NoAnswerError

        return race(self._monitor, (steps, *self.schedule.for_clauses(True)), (presolve(), 0, 1))

    def _by_presolve(self, demand: Demand | None) -> Steps[list[int] | None]:
        presolver = self.presolver
        if presolver.choices is not None:
            raise NoAnswerError
        if self.graph.size > self._settings.tiny_part and (table := presolver.layers()):
            from semistable._search.layers import LayerSearch

            try:
                return (yield from LayerSearch(table, self._settings).find(demand))
            except NoAnswerError:
                pass
        elif demand is not None and demand[1] and not self._has_stable:
            yield from presolver.probe(demand[0])
        for work in self._presolve_steps():
            if self._is_barred(demand):
                return None
            yield work
        if self._is_barred(demand):
            return None
        concluded = presolver.reduction or presolver.extensions or presolver.choices
        raise SupersededError if concluded else NoAnswerError

    def _presolve_alone(self, total: int) -> None:
        while self._presolved < total:
            self._monitor.check()
            self._presolved += next(self.presolver.steps, total)

    def _presolve_steps(self) -> Steps[None]:
        # Not `yield from`, which would close the presolve when a race drops this generator.
        for work in self.presolver.steps:
            self._presolved += work
            yield work

    def _by_bitsets(self, demand: Demand | None) -> Steps[list[int] | None]:
        """Where there are stable extensions, they are the semi-stable ones."""
        if self._has_stable is None and self._search and self._search.has_stable is False:
            self._has_stable = False
        if self._has_stable is False or not self.schedule.tries_stable_search():
            raise NoAnswerError
        found = yield from self._stable(demand)
        if found is not None:
            return found
        if self._has_stable is None:
            if demand is not None:
                self._example = yield from self._stable(None)
            self._note_stable(self._example is not None)
        if not self._has_stable:
            raise NoAnswerError
        return None

    def _stable(self, demand: Demand | None) -> Steps[list[int] | None]:
        lister = self._lister([], demand)
        if lister is None:
            raise NoAnswerError
        while not lister.done:
            yield advance(lister, self._settings.kernel_slice, self._monitor, "stable search")
            for members in lister.take():
                return members
        return None

    def _by_clauses(self, demand: Demand | None) -> Steps[list[int] | None]:
        search = self._searching()
        if demand is None:
            return (yield from search.extension())
        return (yield from search.extension_with(_literal(demand), self._example))

    def _lister(self, undecided: list[int], demand: Demand | None) -> Lister | None:
        settings = self._settings
        if not settings.listing or self.graph.size > settings.widest_bitset:
            return None
        barred, member = self.presolver.labelling.barred(), None
        if demand is not None and demand[1]:
            member = demand[0]
        elif demand is not None:
            barred.append(demand[0])
        return Lister(self.graph, undecided, barred, member, settings.vectors)

    def _searching(self) -> RangeSearch:
        if self._search is None or self._search.choices is not self.presolver.choices:
            self._monitor.enter("loading PySAT")
            from semistable._search.ranges import RangeSearch

            self._search = RangeSearch(self.graph, self.presolver, self._settings, self._monitor)
            self._search.has_stable = self._has_stable
        return self._search

    def _note_stable(self, exists: bool) -> None:
        self._has_stable = exists
        if self._search is not None:
            self._search.has_stable = exists

    def _is_barred(self, demand: Demand | None) -> bool:
        return demand is not None and demand[1] and self.presolver.labelling.is_barred(demand[0])


def _literal(demand: Demand) -> int:
    argument, member = demand
    return argument + 1 if member else -argument - 1
