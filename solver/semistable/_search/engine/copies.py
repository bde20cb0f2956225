"""Equal components are solved once. This maps between their numbers and the framework's."""

from __future__ import annotations

from semistable._core.query import ANY, Query
from semistable._search.components.component import Component

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence


def place_in(ascending: list[int], argument: int) -> int:
    """-1 if it is not there."""
    from _bisect import bisect_left

    place = bisect_left(ascending, argument)
    return place if ascending[place : place + 1] == [argument] else -1


class Copies:
    """A component, what is asked of it, and in `labels` the arguments of each copy in turn."""

    def __init__(self, component: Component, labels: list[int], query: Query = ANY) -> None:
        self.component = component
        self.labels = labels
        self.query = query

    @property
    def count(self) -> int:
        return len(self.labels) // self.component.graph.size

    def each(self) -> Iterator[list[int]]:
        size = self.component.graph.size
        return (self.labels[start : start + size] for start in range(0, len(self.labels), size))

    def in_all(self, arguments: Sequence[int]) -> list[int]:
        labels = self.labels
        starts = range(0, len(labels), self.component.graph.size)
        return [labels[start + argument] for start in starts for argument in arguments]


class Decomposition:
    """Every extension is `fixed` with one extension of each copy. The smallest come first."""

    def __init__(self, fixed: list[int], shapes: list[Copies]) -> None:
        self.fixed = fixed
        self.shapes = sorted(shapes, key=lambda copies: copies.component.graph.size)
        self._places: dict[int, tuple[Copies | None, int]] = {}
        self._lookups = 0

    def split(self, query: Query, whole: bool) -> list[Copies] | None:
        """Each copy that the conjunction speaks of, and if it is to be `whole`, all the others.

        None if the fixed arguments, or the conjunction itself, rule it out.
        """
        if not set(query.holding).isdisjoint(query.lacking):
            return None
        asked: dict[Copies, dict[int, tuple[list[int], list[int]]]] = {}
        for lacks, arguments in enumerate((query.holding, query.lacking)):
            for argument in arguments:
                copies, place = self._place(argument)
                if copies is not None:
                    copy, own = divmod(place, copies.component.graph.size)
                    asked.setdefault(copies, {}).setdefault(copy, ([], []))[lacks].append(own)
                elif (place < 0) != lacks:
                    return None
        pieces = []
        for copies in self.shapes if whole else asked:
            size, labels, start = copies.component.graph.size, copies.labels, 0
            rest: list[int] = []
            by_query: dict[Query, list[int]] = {}
            for copy, sides in sorted(asked.get(copies, {}).items()):
                own_labels = by_query.setdefault(Query(*sides), [])
                own_labels += labels[copy * size : (copy + 1) * size]
                rest += labels[start : copy * size] if whole else ()
                start = (copy + 1) * size
            pieces += [Copies(copies.component, own, one) for one, own in by_query.items()]
            if whole and (rest := rest + labels[start:] if start else labels):
                pieces.append(Copies(copies.component, rest))
        return pieces

    def _place(self, argument: int) -> tuple[Copies | None, int]:
        """Its place among some copies, or else 0 if it is fixed and -1 if it is in no extension."""
        # The labels of one copy ascend, and one component often holds nearly all.
        alone = [one for one in self.shapes[-1:] if one.count == 1 and self._lookups]
        for copies in alone:
            if (place := place_in(copies.labels, argument)) >= 0:
                return copies, place
        others = self.shapes[: len(self.shapes) - len(alone)]
        self._lookups += 1
        if self._lookups <= 8:  # An index costs as much as that many scans.
            for copies in others:
                if argument in copies.labels:
                    return copies, copies.labels.index(argument)
            return None, 0 if argument in self.fixed else -1
        if not self._places:
            self._places = dict.fromkeys(self.fixed, (None, 0))
            for copies in others:
                self._places.update({one: (copies, i) for i, one in enumerate(copies.labels)})
        return self._places.get(argument, (None, -1))
