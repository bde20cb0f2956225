"""Answers for a whole framework from those of its parts.

An extension is the fixed arguments with one extension of each part. So counts multiply, and a
query concerns its own part alone, as long as every part has an extension. Parts are worked on only
when a question needs them, and give way to smaller ones whenever their presolve gets somewhere.
"""

from __future__ import annotations

from semistable._core.monitor import Monitor
from semistable._core.settings import Settings
from semistable._model.semantics.definition import ANCESTORS, MEMBERS, UNOPPOSED, Semantics
from semistable._native import Graph, ancestors, subgraph
from semistable._search.components.component import Part
from semistable._search.presolve.reduction import Reduction, reduce
from semistable._search.scheduler import prepare, settle

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator, Sequence

    from semistable._search.enumeration.product import Batch


class _Witness:
    """What meets a query within one copy of a part, in the part's own numbers.

    Unless it is `whole`, it is an admissible set that has yet to grow, though not by `barred`.
    """

    def __init__(self, members: list[int], whole: bool, barred: Sequence[int] = ()) -> None:
        self.members = members
        self.whole = whole
        self.barred = barred


class Engine:
    """With an admissible set that is `assumed`, it answers for the extensions that hold it."""

    def __init__(
        self,
        graph: Graph,
        semantics: Semantics,
        monitor: Monitor,
        settings: Settings,
        assumed: Sequence[int] = (),
        barred: Sequence[int] = (),
    ) -> None:
        self._semantics = semantics
        self._monitor = monitor
        self._settings = settings
        self._unique = semantics.keeps == UNOPPOSED
        self._parts: dict[Part, None] = {}
        self._found: tuple[tuple[int, bool], Part, int, _Witness] | None = None
        reduction = reduce(graph, semantics, settings, monitor, barred, assumed)
        if reduction is None:
            reduction = Reduction([], [(graph, list(range(graph.size)))])
        self._feasible = reduction.fixed is not None
        self._fixed = reduction.fixed or []
        for shape, copies in reduction.shapes:
            self._parts[Part(shape, copies, 0, semantics, settings, monitor)] = None

    def __del__(self) -> None:
        for part in self._parts:
            part.release()

    def extension(self) -> list[int] | None:
        if not self._ask_all(self._find_one):
            return None
        members = list(self._fixed)
        for part in self._parts:
            members += _in_all_copies(self._one(part) or [], part)
        return members

    def exists(self, query: int, member: bool) -> bool:
        """Whether some extension holds the query, or else lacks it."""
        total, parts = self._semantics.total, list(self._parts)
        if self._found is not None and self._found[0] != (query, member):
            self._found = None
        while self._found is None and (part := next((p for p in parts if query in p.labels), None)):
            # A smaller part without an extension would decide the query sooner.
            if total and not self._ask_all(self._find_one, below=part.graph.size):
                return False
            copy, argument = divmod(part.labels.index(query), part.graph.size)
            settled, witness = self._meet(part, argument, member)
            if not settled:
                parts = self._successors(part)
            elif witness is None:
                return False
            else:
                self._found = (query, member), part, copy, witness
        if self._found is None and (query in self._fixed) != member:
            return False
        return not total or self._ask_all(self._find_one)

    def witness(self, query: int, member: bool) -> list[int] | None:
        """An extension that holds the query, or else lacks it."""
        if not self.exists(query, member):
            return None
        if self._found is None or self._unique:
            return self.extension()
        _, part, copy, witness = self._found
        if not witness.whole:
            barred = [*witness.barred, *part.known.labelling.barred()]
            grown = self._on(part.graph, witness.members, barred).extension()
            assert grown is not None
            witness.members, witness.whole = grown, True
            part.known.add(grown)
        labels = part.labels[copy * part.graph.size : (copy + 1) * part.graph.size]
        own, rest = set(labels), self.extension()
        assert rest is not None
        return [labels[i] for i in witness.members] + [one for one in rest if one not in own]

    def batches(self) -> Iterator[Batch]:
        from semistable._search.enumeration.product import product

        if self._unique:
            yield self.extension() or [], [[]]
        elif self._ask_all(prepare):
            yield from product(list(self._fixed), list(self._parts), self._settings)

    def count(self) -> int:
        from semistable._search.enumeration.ranges import count

        if self._unique:
            return 1
        if not self._ask_all(prepare):
            return 0
        total = 1
        for part in list(self._parts):
            total *= count(part) ** (len(part.labels) // part.graph.size)
        return total

    def acceptance(self) -> tuple[list[int], list[int]] | None:
        """The arguments in every extension, and those in some but not all; None without any."""
        from semistable._search.engine.acceptance import acceptance

        if self._unique:
            return self.extension() or [], []
        if not self._ask_all(prepare):
            return None
        always, sometimes = list(self._fixed), []
        for part in self._parts:
            in_all, in_some = acceptance(part)
            always += _in_all_copies(sorted(in_all), part)
            sometimes += _in_all_copies(sorted(in_some - in_all), part)
        return always, sometimes

    def _one(self, part: Part) -> list[int] | None:
        """One extension of the part. None if it has none, or gives way."""
        if self._unique:
            from semistable._search.engine.ideal import ideal

            return ideal(part)
        settle(part, None)
        return part.known.extension_for(None)

    def _find_one(self, part: Part) -> bool:
        return self._one(part) is not None or not part.gives_way

    def _meet(self, part: Part, argument: int, member: bool) -> tuple[bool, _Witness | None]:
        """Whether the query is settled before the part gives way, and what meets it."""
        graph, known, demand = part.graph, part.known, ((argument,), member)
        directional = self._settings.ancestors and ANCESTORS in self._semantics.reductions
        if directional and not known.settles(demand):
            above = ancestors(graph, argument)
            if 10 * len(above) <= 9 * graph.size:
                return True, self._meet_above(part, above, argument, member)
        if self._unique:
            members = self._one(part)
            meets = members is not None and (argument in members) == member
            return members is not None, _Witness([], False) if meets else None
        settled, members = settle(part, demand), known.witness_for(demand)
        if members is None:
            return settled, None
        return True, _Witness(members, known.extension_for(demand) is not None)

    def _meet_above(
        self, part: Part, above: list[int], argument: int, member: bool
    ) -> _Witness | None:
        """Nothing else attacks the ancestors, so each of their extensions grows to a whole one."""
        engine, query = self._on(subgraph(part.graph, above)), above.index(argument)
        if not engine.exists(query, member):
            return None
        members = [above[i] for i in engine.witness(query, member) or ()]
        # Whatever could join a maximal set there would have done so.
        return _Witness(members, False, above if self._semantics.maximises == MEMBERS else ())

    def _on(self, graph: Graph, assumed: Sequence[int] = (), barred: Sequence[int] = ()) -> Engine:
        return Engine(graph, self._semantics, self._monitor, self._settings, assumed, barred)

    def _ask_all(self, question: Callable[[Part], bool], below: float = float("inf")) -> bool:
        """Ask until no part gives way, the smallest first. False if one has no extension."""
        waiting = _smallest_last(list(self._parts))
        while self._feasible and waiting:
            part = waiting.pop()
            if part.graph.size >= below:
                break
            if not question(part):
                waiting += _smallest_last(self._successors(part))
            elif part.known.extensions == []:
                self._feasible = False
        return self._feasible

    def _successors(self, part: Part) -> list[Part]:
        """Replace a part by what its reduction leaves."""
        reduction, successors = part.known.reduction, []
        assert reduction is not None
        for shape, copies in reduction.shapes:
            stalls = part.stalls + 1 if 10 * shape.size > 9 * part.graph.size else 0
            labels = _in_all_copies(copies, part)
            successors.append(
                Part(shape, labels, stalls, self._semantics, self._settings, self._monitor)
            )
        self._feasible &= reduction.fixed is not None
        self._fixed += _in_all_copies(reduction.fixed or [], part)
        del self._parts[part]
        part.release()
        self._parts.update(dict.fromkeys(successors))
        return successors


def _smallest_last(parts: list[Part]) -> list[Part]:
    return sorted(parts, key=lambda part: -part.graph.size)


def _in_all_copies(arguments: Sequence[int], part: Part) -> list[int]:
    labels = part.labels
    starts = range(0, len(labels), part.graph.size)
    return [labels[start + argument] for start in starts for argument in arguments]
