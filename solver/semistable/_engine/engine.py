"""Answers for a whole framework from those of its parts.

An extension is the fixed arguments with one extension of each part. So counts multiply, and a
query concerns its own part alone. Parts are worked on only when a question needs them, and give
way to smaller ones whenever their presolve gets somewhere.
"""

from __future__ import annotations

from semistable._core.monitor import Monitor
from semistable._core.settings import Settings
from semistable._native import Graph
from semistable._presolve.reduction import Reduction, reduce
from semistable._ways.part import Part, SupersededError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator, Sequence

    from semistable._core.turns import Result
    from semistable._enumeration.product import Batch


class Engine:
    def __init__(self, graph: Graph, monitor: Monitor, settings: Settings) -> None:
        self._monitor = monitor
        self._settings = settings
        self._parts: dict[Part, None] = {}
        self._found: tuple[int, bool, list[int], list[int]] | None = None
        reduction = reduce(graph, [], settings, monitor)
        if reduction is None:
            reduction = Reduction([], [(graph, list(range(graph.size)))])
        self._fixed = reduction.fixed
        for shape, copies in reduction.shapes:
            self._parts[Part(shape, copies, 0, settings, monitor)] = None

    def extension(self) -> list[int]:
        answers = self._ask_all(Part.find)
        members = list(self._fixed)
        for part, found in answers:
            assert found is not None
            members += _in_all_copies(found, part.labels, part.graph.size)
        return members

    def exists(self, query: int, member: bool) -> bool:
        """Whether some extension holds the query, or else lacks it."""
        return self._local_witness(query, member) is not None

    def witness(self, query: int, member: bool) -> list[int] | None:
        """An extension that holds the query, or else lacks it."""
        local = self._local_witness(query, member)
        if local is None:
            return None
        arguments, members = local
        if not arguments:
            return self.extension()
        own = set(arguments)
        return members + [argument for argument in self.extension() if argument not in own]

    def batches(self) -> Iterator[Batch]:
        from semistable._enumeration.product import product

        self._ask_all(Part.settle)
        yield from product(list(self._fixed), list(self._parts), self._settings)

    def count(self) -> int:
        from semistable._enumeration.ranges import count

        self._ask_all(Part.settle)
        total = 1
        for part in list(self._parts):
            total *= count(part) ** (len(part.labels) // part.graph.size)
        return total

    def acceptance(self) -> tuple[list[int], list[int]]:
        """The arguments that are in every extension, and those that are in some but not all."""
        from semistable._engine.acceptance import acceptance

        answers = self._ask_all(acceptance)
        always, sometimes = list(self._fixed), []
        for part, (in_all, in_some) in answers:
            always += _in_all_copies(sorted(in_all), part.labels, part.graph.size)
            sometimes += _in_all_copies(sorted(in_some - in_all), part.labels, part.graph.size)
        return always, sometimes

    def _local_witness(self, query: int, member: bool) -> tuple[list[int], list[int]] | None:
        """The arguments of the query's part, and the witness's members among them."""
        if self._found is not None and self._found[:2] == (query, member):
            return self._found[2:]
        parts = list(self._parts)
        while part := next((part for part in parts if query in part.labels), None):
            copy, argument = divmod(part.labels.index(query), part.graph.size)
            try:
                found = part.find((argument, member))
            except SupersededError:
                parts = self._successors(part)
                continue
            if found is None:
                return None
            labels = part.labels[copy * part.graph.size : (copy + 1) * part.graph.size]
            self._found = query, member, labels, [labels[i] for i in found]
            return self._found[2:]
        return ([], []) if (query in self._fixed) == member else None

    def _ask_all(self, question: Callable[[Part], Result]) -> list[tuple[Part, Result]]:
        answers, waiting = [], list(self._parts)
        while waiting:
            part = waiting.pop()
            try:
                answers.append((part, question(part)))
            except SupersededError:
                waiting += self._successors(part)
        return answers

    def _successors(self, part: Part) -> list[Part]:
        """Replace a part by what its reduction leaves. A part that has a table stays."""
        reduction = part.presolver.reduction
        if reduction is None:
            return [part]
        size, successors = part.graph.size, []
        for shape, copies in reduction.shapes:
            labels = _in_all_copies(copies, part.labels, size)
            stalls = part.stalls + 1 if 10 * shape.size > 9 * size else 0
            successors.append(Part(shape, labels, stalls, self._settings, self._monitor))
        self._fixed += _in_all_copies(reduction.fixed, part.labels, size)
        del self._parts[part]
        self._parts.update(dict.fromkeys(successors))
        return successors


def _in_all_copies(arguments: Sequence[int], labels: list[int], size: int) -> list[int]:
    starts = range(0, len(labels), size)
    return [labels[start + argument] for start in starts for argument in arguments]
