"""Lists or counts the extensions of a prepared component, one range after another.

A solution that has the range of an extension is one too. Those of one range are the stable
extensions of the component cut down to it, without members that would break the range.
"""

from __future__ import annotations

from semistable._core.query import Query
from semistable._core.steps import finish
from semistable._model.semantics.definition import STABLE, STABLE_DECIDES
from semistable._native import Evaluation, Graph, Lister
from semistable._search import policy
from semistable._search.components.component import AnyComponent, Component
from semistable._search.enumeration.listing import RangeListing
from semistable._search.scheduler import NoAnswerError, beside_presolve, interleave
from semistable._search.strategies.encodings import ALL_CONSTRAINTS, searching, smallest_encoding

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator, Sequence
    from typing import TypeAlias

    from semistable._core.steps import Result, Steps
    from semistable._search.sat.search import Search

    Keep: TypeAlias = Callable[[list[list[int]]], object]


class Extensions:
    """The extensions of a component that meet a conjunction. `first` is one of them."""

    def __init__(self, component: AnyComponent, query: Query, first: list[int]) -> None:
        self.component = component
        self.query = query
        self.first = first

    def listed(self) -> list[list[int]] | None:
        """Return all these extensions if the presolve has listed them, and otherwise None."""
        known = self.component.known.extensions
        return None if known is None else list(filter(self.query.is_met_by, known))

    def batches(self) -> Iterator[list[list[int]]]:
        """Yield each extension once, in lists of those that were found together."""
        found = self.listed() or []
        for _ in () if found else self.listing(found.extend):
            if found:
                yield found[:]
                found.clear()
            self.component.monitor.check()
        if found:
            yield found

    def listing(self, keep: Keep) -> Steps[None]:
        return self._each_range(lambda first, gaps: self._of_range(first, gaps, keep))

    def count(self) -> int:
        if (listed := self.listed()) is not None:
            return len(listed)
        return self.raced(self._count_by_ranges(), None, Evaluation.count)

    def raced(
        self,
        steps: Steps[Result],
        weights: Sequence[int] | None,
        read: Callable[[Evaluation], Result],
    ) -> Result:
        """Return the result of the steps, unless a tree decomposition gives it sooner.

        It is then `read` from a pass with these weights.
        """
        from semistable._search.components.decomposition import evaluated

        component = self.component

        def by_decomposition() -> Steps[Result]:
            if (evaluation := (yield from evaluated(component, self.query, weights))) is None:
                raise NoAnswerError
            return read(evaluation)

        searches = {
            policy.LISTING: steps,
            policy.row_of_decomposition(component): by_decomposition(),
        }
        return finish(interleave(component, searches), component.monitor)

    def _count_by_ranges(self) -> Steps[int]:
        """Return the count, for which listing takes turns with the model counter."""
        from semistable._search.enumeration import counting

        component, semantics, counts = self.component, self.component.semantics, list[int]()

        def tally(listing: Callable[[Keep], Steps[None]]) -> Steps[int]:
            total = 0

            def add(found: list[list[int]]) -> None:
                nonlocal total
                total += len(found)

            yield from listing(add)
            return total

        if not isinstance(component, Component):
            return (yield from tally(self.listing))

        def either(listing: Callable[[Keep], Steps[None]], counted: Steps[int]) -> Steps[int]:
            others = {policy.COUNTING: counted} if component.settings.counting else {}
            return interleave(component, {policy.LISTING: tally(listing), **others})

        def count_range(first: list[int], undecided: list[int]) -> Steps[None]:
            excluded = component.known.excluded_by(self.query, undecided)
            counted = counting.count_range(component, undecided, excluded, self.query.holding)
            counts.append(
                (yield from either(lambda k: self._of_range(first, undecided, k), counted))
            )

        if semantics.maximises is None and STABLE not in semantics.holds:
            counted = counting.count_solutions(component, self.query)
            return (yield from either(self.listing, counted))
        yield from self._each_range(count_range)
        return sum(counts)

    def _each_range(self, visit: Callable[[list[int], list[int]], Steps[None]]) -> Steps[None]:
        """Call `visit` for each range, with one extension and the arguments outside that range."""
        component = self.component
        undecided = component.known.undecided(self.first)
        yield from visit(self.first, undecided)
        if not undecided and STABLE_DECIDES in component.semantics.holds:
            return
        search = self._search()
        selector = search.oracle.fresh()
        while True:
            further = search.further(selector, undecided, self.query)
            if (found := (yield from beside_presolve(component, further))) is None:
                return search.oracle.add([-selector])
            undecided = component.known.undecided(found)
            component.monitor.count("further ranges")
            yield from visit(found, undecided)

    def _of_range(self, first: list[int], undecided: list[int], keep: Keep) -> Steps[None]:
        component, query, lister = self.component, self.query, None
        graph, settings = component.shape, component.settings
        if isinstance(graph, Graph) and settings.bitsets and graph.size <= settings.widest_bitset:
            excluded = component.known.excluded_by(query, undecided)
            lister = Lister(graph, "stable", undecided, excluded, query.holding, settings.processor)
            lister.capacity = max(
                1, min(settings.batch, settings.cached_members // 8 // graph.size)
            )
        return RangeListing(component, query, first, undecided, lister, self._search, keep).steps()

    def _search(self) -> Search:
        """Return the SAT search for further ranges.

        The formula of a table cannot keep an argument out of a range, so only maximal ones use it.
        """
        ranges = STABLE_DECIDES in self.component.semantics.holds
        return searching(
            self.component, smallest_encoding(self.component) if ranges else ALL_CONSTRAINTS
        )
