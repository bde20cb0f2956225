"""A reduction states the extensions of a framework in terms of smaller frameworks.

Every step of the presolve returns one. It lowers a query to the smaller frameworks and lifts their
witnesses back, so that no step maps arguments by itself.
"""

from __future__ import annotations

from semistable._core.query import ANY, Query
from semistable._model.semantics.definition import Semantics
from semistable._native import Graph, Theory

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator, Sequence

# An index of all arguments costs as much as this many scans for a single one.
_SCANS_PER_INDEX = 8


class Part:
    """Equal copies of one smaller framework, and the query that has been lowered to each.

    `number` says which of the reduction's shapes it is. `labels` has the arguments of the first
    copy as the larger framework numbers them, then those of the second, and so on.
    """

    def __init__(self, number: int, size: int, labels: list[int], query: Query = ANY) -> None:
        self.number = number
        self.size = size
        self.labels = labels
        self.query = query

    @property
    def count(self) -> int:
        return len(self.labels) // self.size

    def copies(self) -> Iterator[list[int]]:
        """Yield the labels of each copy."""
        labels, size = self.labels, self.size
        return (labels[start : start + size] for start in range(0, len(labels), size))

    def lift(self, arguments: Sequence[int]) -> list[int]:
        """Return these arguments of every copy, as the larger framework numbers them."""
        labels, starts = self.labels, range(0, len(self.labels), self.size)
        return [labels[start + argument] for start in starts for argument in arguments]


class Reduction:
    """Each extension is `fixed` together with one extension of each copy of each of the `shapes`.

    `fixed` is None if there is no extension. Shapes are graphs or theories. They come smallest
    first, and are searched under `semantics`.

    A reduction with a `scope` was made from the subgraph of those ascending arguments.
    It then lowers only queries within the scope, and a lifted witness says nothing of the rest.
    """

    def __init__(
        self,
        semantics: Semantics,
        fixed: list[int] | None,
        shapes: Iterable[tuple[Graph | Theory, list[int]]] = (),
    ) -> None:
        shapes = sorted(shapes, key=lambda shape: shape[0].size)
        self.semantics = semantics
        self.fixed = fixed
        self.shapes = [shape for shape, _ in shapes]
        self.parts = [Part(i, shape.size, labels) for i, (shape, labels) in enumerate(shapes)]
        self.scope: list[int] | None = None
        self._places: dict[int, tuple[Part | None, int]] = {}
        self._lookups = 0

    @property
    def graphs(self) -> list[Graph]:
        """The shapes of a graph's reduction, which are all graphs."""
        return [shape for shape in self.shapes if isinstance(shape, Graph)]

    def within(self, scope: list[int]) -> Reduction:
        """Take note that the reduced graph was the subgraph of these arguments. Return self."""
        self.scope = scope
        return self

    def covers(self, arguments: Iterable[int]) -> bool:
        """Return whether all these arguments lie within the scope."""
        return -1 not in map(self.place, arguments)

    def place(self, argument: int) -> int:
        """Return the argument's number in the graph that was reduced, or -1 outside the scope."""
        return argument if self.scope is None else place_in(self.scope, argument)

    def lift(self, arguments: list[int]) -> list[int]:
        """Return arguments of the graph that was reduced as the whole framework numbers them."""
        return arguments if self.scope is None else list(map(self.scope.__getitem__, arguments))

    def lower(self, query: Query, whole: bool) -> list[Part] | None:
        """Return the copies that the query speaks of, each with its share of the query.

        If a `whole` extension is wanted, all other copies are returned too. Return None if the
        reduction alone shows that no extension meets the query.
        """
        if not (query.is_conjunction and self.covers(query.arguments)):
            raise ValueError(f"{query} is no conjunction within the scope of this reduction")
        if self.fixed is None or not set(query.holding).isdisjoint(query.lacking):
            return None
        asked: dict[Part, dict[int, tuple[list[int], list[int]]]] = {}
        for lacks, arguments in enumerate((query.holding, query.lacking)):
            for argument in arguments:
                part, place = self._find(self.place(argument))
                if part is not None:
                    copy, own = divmod(place, part.size)
                    asked.setdefault(part, {}).setdefault(copy, ([], []))[lacks].append(own)
                elif (place < 0) != lacks:
                    return None
        lowered = []
        for part in self.parts if whole else asked:
            if part not in asked:
                lowered.append(part)
                continue
            size, labels, start = part.size, part.labels, 0
            rest: list[int] = []
            by_query: dict[Query, list[int]] = {}
            for copy, sides in sorted(asked[part].items()):
                own_labels = by_query.setdefault(Query(*sides), [])
                own_labels += labels[copy * size : (copy + 1) * size]
                rest += labels[start : copy * size] if whole else ()
                start = (copy + 1) * size
            lowered += [Part(part.number, size, own, one) for one, own in by_query.items()]
            if whole and (rest := rest + labels[start:]):
                lowered.append(Part(part.number, size, rest))
        return lowered

    def _find(self, argument: int) -> tuple[Part | None, int]:
        """Return the argument's part and its place among that part's labels.

        An argument in no part has the place 0 if it is fixed, and -1 if no extension holds it.
        """
        # The labels of one copy ascend, and the largest part often holds nearly all arguments.
        alone = [one for one in self.parts[-1:] if one.count == 1 and self._lookups]
        for part in alone:
            if (place := place_in(part.labels, argument)) >= 0:
                return part, place
        others, fixed = self.parts[: len(self.parts) - len(alone)], self.fixed or ()
        self._lookups += 1
        if self._lookups <= _SCANS_PER_INDEX:
            for part in others:
                if argument in part.labels:
                    return part, part.labels.index(argument)
            return None, 0 if argument in fixed else -1
        if not self._places:
            self._places = dict.fromkeys(fixed, (None, 0))
            for part in others:
                self._places.update({one: (part, i) for i, one in enumerate(part.labels)})
        return self._places.get(argument, (None, -1))


def place_in(ascending: list[int], argument: int) -> int:
    """Return the argument's place in the list, or -1 if it is not there."""
    from _bisect import bisect_left

    place = bisect_left(ascending, argument)
    return place if ascending[place : place + 1] == [argument] else -1
