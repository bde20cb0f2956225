"""What is known about a part. Every way reads this record and adds to it."""

from __future__ import annotations

from semistable._model.semantics.definition import Semantics
from semistable._native import Graph, Labelling, outside_range

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import TypeAlias

    from semistable._search.presolve.reduction import Reduction

    # Arguments, and whether an extension is to hold one of them or to lack one. None asks for any.
    Demand: TypeAlias = tuple[tuple[int, ...], bool] | None


class Knowledge:
    """Here an extension is any best solution, also where the semantics keeps only one."""

    def __init__(self, graph: Graph, semantics: Semantics) -> None:
        # Gathers the arguments that no extension holds.
        self.labelling = Labelling(graph)
        self.self_attackers = self.labelling.bar_count
        self.has_stable: bool | None = None
        # The first extension found, and the latest. A reduced part has no unattacked argument.
        self.examples: list[list[int]] = [[]] if semantics.has_grounded else []
        # All of them, if they are few.
        self.extensions: list[list[int]] | None = None
        # Each block's choices, once the table of the part's layers is whole.
        self.choices: list[list[int]] | None = None
        # Smaller parts that can take this one's place.
        self.reduction: Reduction | None = None
        self._graph = graph
        self._semantics = semantics
        self._refuted: set[Demand] = set()
        self._seed: tuple[Demand, list[int]] | None = None

    def add(self, members: list[int]) -> None:
        if not self.examples and self._semantics.stable_decides:
            self.has_stable = not outside_range(self._graph, members)
        if not members and self._semantics.maximises is not None:
            self.extensions = [members]
        self.examples[1:] = [members]

    def add_seed(self, demand: Demand, members: list[int]) -> None:
        """An admissible set such that every extension above it meets the demand."""
        self._seed = demand, members

    def refute(self, demand: Demand) -> None:
        """No extension meets the demand."""
        self._refuted.add(demand)
        if demand is None:
            self.extensions = []
        elif demand[1] and self._semantics.extensible:
            self.labelling.bar(demand[0])

    def conclude(self, demand: Demand, members: list[int] | None) -> None:
        if members is None:
            self.refute(demand)
        else:
            self.add(members)

    def extension_for(self, demand: Demand) -> list[int] | None:
        if demand is None:
            return next(iter(self.extensions or self.examples), None)
        arguments, member = set(demand[0]), demand[1]
        for members in self.extensions or self.examples:
            if not (arguments.isdisjoint(members) if member else arguments.issubset(members)):
                return members
        return None

    def witness_for(self, demand: Demand) -> list[int] | None:
        """An extension, or else a seed of one."""
        found = self.extension_for(demand)
        if found is None and self._seed is not None and self._seed[0] == demand:
            return self._seed[1]
        return found

    def settles(self, demand: Demand) -> bool:
        if self.extensions is not None or demand in self._refuted:
            return True
        if demand is not None and demand[1] and not self.labelling.unbarred(demand[0]):
            return True
        return self.witness_for(demand) is not None

    def restrictions(self, demand: Demand) -> tuple[list[int], int | None]:
        """For a demand on one argument: what an extension must lack, and what it must hold."""
        barred = self.labelling.barred()
        if demand is None:
            return barred, None
        return (barred, demand[0][0]) if demand[1] else ([*barred, *demand[0]], None)

    def stamp(self) -> object:
        """Changes whenever `settles` might, and is quicker to ask."""
        found = self.examples[-1:], self._seed, self.extensions is None
        return self.labelling.bar_count, len(self._refuted), found
