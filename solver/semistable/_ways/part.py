"""One weakly connected part: the ways to an answer, and what they tell each other."""

from __future__ import annotations

from semistable._core.monitor import Monitor
from semistable._core.settings import Settings
from semistable._core.turns import NoAnswerError, advance, race
from semistable._native import Graph, Lister, outside_range
from semistable._presolve.presolver import Presolver
from semistable._ways.schedule import Schedule

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import NoReturn

    from semistable._core.turns import Result, Steps
    from semistable._ways.maximal import RangeSearch

    # An argument, and whether the extension is to hold it or to lack it.
    Demand = tuple[int, bool]


class SupersededError(Exception):
    """The presolve has split the part or made its table: put the question again."""


class Part:
    """A graph, and in `labels` the framework's arguments for each copy of it in turn.

    `stalls` counts the reductions in a row that led to it and removed little.
    """

    def __init__(
        self, graph: Graph, labels: list[int], stalls: int, settings: Settings, monitor: Monitor
    ) -> None:
        self.graph = graph
        self.labels = labels
        self.stalls = stalls
        self.presolver = Presolver(graph, stalls < settings.slow_reductions, settings, monitor)
        self.schedule = Schedule(graph, self.presolver, settings)
        self.settings = settings
        self.monitor = monitor
        self._search: RangeSearch | None = None
        self.example: list[int] | None = None
        self._has_stable: bool | None = None
        self._presolved = 0

    def settle(self) -> list[int]:
        """Prepare for questions about all extensions, and return one. Raises SupersededError."""
        self._presolve_alone(self.settings.listing_lead + self.schedule.loading)
        if self.presolver.reduction is not None:
            raise SupersededError
        example = self.find()
        assert example is not None
        return example

    def find(self, demand: Demand | None = None) -> list[int] | None:
        """An extension that meets the demand, if there is one. Raises SupersededError."""
        if demand is not None and not demand[1] and self.example is None:
            self.find()  # Most extensions lack most arguments, and a refutation needs one too.
        known = self.presolver.extensions or ([] if self.example is None else [self.example])
        for members in known:
            if demand is None or (demand[0] in members) == demand[1]:
                return members
        if self.presolver.extensions is not None or self._is_barred(demand):
            return None
        if self.presolver.reduction is not None:
            raise SupersededError
        schedule, loaded = self.schedule, self._search is not None
        found = race(
            self.monitor,
            (self._by_bitsets(demand), *schedule.for_stable_search()),
            (self._by_presolve(demand), 0, 1),
            (self._by_clauses(demand), *schedule.for_clauses(loaded)),
        )
        if found is not None and self.example is None:
            self.example = found
            self._note_stable(not outside_range(self.graph, found))
        return found

    def sibling(self, extension: list[int], demands: list[Demand]) -> list[int] | None:
        """An extension with the same range that meets one of the demands, and with luck many."""
        literals = [_literal(demand) for demand in demands if not self._is_barred(demand)]
        if not literals:
            return None
        return self.beside_presolve(self.searching().sibling(extension, literals))

    def beside_presolve(self, steps: Steps[Result]) -> Result:
        """It is too late to split the part, but what the presolve bars still helps."""

        def presolve() -> Steps[NoReturn]:
            yield from self._presolve_steps()
            raise NoAnswerError

        return race(self.monitor, (steps, *self.schedule.for_clauses(True)), (presolve(), 0, 1))

    def lister(self, undecided: list[int], demand: Demand | None) -> Lister | None:
        settings = self.settings
        if not settings.listing or self.graph.size > settings.widest_bitset:
            return None
        barred, member = self.presolver.labelling.barred(), None
        if demand is not None and demand[1]:
            member = demand[0]
        elif demand is not None:
            barred.append(demand[0])
        return Lister(self.graph, undecided, barred, member, settings.vectors)

    def searching(self) -> RangeSearch:
        """The part's SAT solver. It is started on first use, and anew once a table is whole."""
        if self._search is None or self._search.choices is not self.presolver.choices:
            self.monitor.enter("loading PySAT")
            from semistable._ways.maximal import RangeSearch

            self._search = RangeSearch(self.graph, self.presolver, self.settings, self.monitor)
            self._search.has_stable = self._has_stable
        return self._search

    def _by_presolve(self, demand: Demand | None) -> Steps[list[int] | None]:
        presolver = self.presolver
        if presolver.choices is not None:
            raise NoAnswerError
        if self.graph.size > self.settings.tiny_part and (table := presolver.layers()):
            from semistable._ways.sweep import LayerSearch

            try:
                return (yield from LayerSearch(table, self.settings).find(demand))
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
            self.monitor.check()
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
                self.example = yield from self._stable(None)
            self._note_stable(self.example is not None)
        if not self._has_stable:
            raise NoAnswerError
        return None

    def _stable(self, demand: Demand | None) -> Steps[list[int] | None]:
        lister = self.lister([], demand)
        if lister is None:
            raise NoAnswerError
        while not lister.done:
            yield advance(lister, self.settings.kernel_slice, self.monitor, "stable search")
            for members in lister.take():
                return members
        return None

    def _by_clauses(self, demand: Demand | None) -> Steps[list[int] | None]:
        search = self.searching()
        if demand is None:
            return (yield from search.extension())
        return (yield from search.extension_with(_literal(demand), self.example))

    def _note_stable(self, exists: bool) -> None:
        self._has_stable = exists
        if self._search is not None:
            self._search.has_stable = exists

    def _is_barred(self, demand: Demand | None) -> bool:
        return demand is not None and demand[1] and self.presolver.labelling.is_barred(demand[0])


def _literal(demand: Demand) -> int:
    argument, member = demand
    return argument + 1 if member else -argument - 1
