"""One incremental SAT solver on a part, where every solution is an extension.

Every clause that stays in the solver holds for all extensions. Clauses that hold only for one
question carry a selector.
"""

from __future__ import annotations

from itertools import filterfalse

from semistable._model.clauses import Formula
from semistable._model.sat.oracle import Oracle
from semistable._native import outside_range
from semistable._search.components.component import Part

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence

    from semistable._core.turns import Steps
    from semistable._search.components.knowledge import Demand


class Search:
    def __init__(self, part: Part, formula: Formula) -> None:
        self.oracle = Oracle(formula, part.settings, part.monitor)
        self.held = formula.held
        self._formula = formula
        self._graph = part.graph
        self._bars: set[int] = set()
        self._covered = () if part.semantics.total else formula.covered
        self._all_covered = list(dict.fromkeys(self._covered))
        self._known = part.known
        self._semantics = part.semantics
        self._settings = part.settings
        self._monitor = part.monitor
        self._begun = False

    def settle(self, demand: Demand) -> Steps[None]:
        found = yield from self.solve(self.demanding(demand))
        self._known.conclude(demand, self.members() if found else None)

    def stable(self, demand: Demand) -> Steps[bool]:
        """Whether a stable extension meets it. If the core is empty, there is none at all."""
        return self.solve([*self.demanding(demand), *self.covering(())])

    def further(self, selector: int, undecided: list[int]) -> Steps[list[int] | None]:
        """An extension with another range than this one, and than those given before."""
        self.oracle.add([-selector, *(-literal for literal in self.with_range(undecided))])
        return self.members() if (yield from self.solve([selector])) else None

    def sibling(
        self, extension: list[int], holding: list[int], lacking: list[int]
    ) -> Steps[list[int] | None]:
        """An extension with the same range that holds or lacks one of these, and with luck many."""
        yield from self.oracle.load()
        literals = self.holding(holding) + [-literal for literal in self.holding(lacking)]
        selector, nobody = self.any_of(literals), [-literal for literal in self.held]
        self.oracle.prefer(nobody + literals)
        same_range = self.with_range(outside_range(self._graph, extension))
        found = yield from self.solve([selector, *same_range])
        self.oracle.add([-selector])
        self.oracle.prefer(nobody + self.holding(extension))
        return self.members() if found else None

    def holding(self, arguments: Iterable[int]) -> list[int]:
        return list(map(self.held.__getitem__, arguments))

    def with_range(self, undecided: list[int]) -> list[int]:
        """Assumptions for the range of an extension that leaves just these undecided."""
        return self.covering(undecided) + [-literal for literal in self.reach(undecided)]

    def reach(self, arguments: Iterable[int]) -> list[int]:
        """Literals of which one must hold for the range to reach one of the arguments."""
        return list(dict.fromkeys(map(self._covered.__getitem__, arguments)))

    def covering(self, undecided: Iterable[int]) -> list[int]:
        """Assumptions for a range that holds all but `undecided`."""
        return list(filterfalse(set(self.reach(undecided)).__contains__, self._all_covered))

    def demanding(self, demand: Demand) -> list[int]:
        """Assumptions for a solution that meets the demand."""
        if demand is None:
            return []
        literals = [self.held[one] if demand[1] else -self.held[one] for one in demand[0]]
        return literals if len(literals) == 1 else [self.any_of(literals)]

    def any_of(self, literals: Sequence[int]) -> int:
        """A new selector that asks for one of the literals."""
        selector = self.oracle.fresh()
        self.oracle.add([-selector, *literals])
        return selector

    def solve(self, assumptions: list[int]) -> Steps[bool]:
        """Its core may be all the assumptions."""
        return self.oracle.solve(assumptions, self._catch_up, core=False)

    def members(self) -> list[int]:
        return self.oracle.members()

    def _begin(self) -> None:
        """Called once the formula is loaded."""

    def _catch_up(self) -> None:
        """Pass on what other ways have found since the last slice."""
        if not self._begun:
            self._begun = True
            self._begin()
        if self._known.labelling.bar_count > len(self._bars):
            bars = set(self._known.labelling.barred()) - self._bars
            self.oracle.add_all([-self.held[argument]] for argument in sorted(bars))
            self._bars |= bars
