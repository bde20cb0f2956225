"""One incremental SAT solver on a formula, where every solution is an extension.

Every clause that stays in the solver holds for all extensions. Clauses that hold only for one
query carry a selector.
"""

from __future__ import annotations

from itertools import filterfalse

from semistable._core.monitor import Monitor
from semistable._core.query import Query
from semistable._core.settings import Settings
from semistable._model.clauses import Formula
from semistable._model.oracle import Oracle

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence
    from typing import Protocol

    from semistable._core.steps import Steps

    class Exclusions(Protocol):
        """Arguments that no extension holds. Others may add to them at any time."""

        @property
        def exclusion_count(self) -> int: ...
        def excluded(self) -> list[int]: ...
        def possible(self, arguments: Sequence[int], /) -> list[int]: ...


class Search:
    def __init__(
        self, formula: Formula, settings: Settings, monitor: Monitor, exclusions: Exclusions
    ) -> None:
        self.oracle = Oracle(formula, settings, monitor)
        self.held = formula.held
        self._formula = formula
        self._settings = settings
        self._monitor = monitor
        self._exclusions = exclusions
        self._excluded: set[int] = set()
        self._seen = -1
        self._all_covered = list(dict.fromkeys(formula.covered))

    def find(self, query: Query, known: list[int] | None) -> Steps[tuple[list[int] | None, bool]]:
        """A witness, if there is one, and whether it is whole. `known` is any extension."""
        return self.members() if (yield from self.meet(query, (), known)) else None, True

    def further(self, selector: int, undecided: list[int], query: Query) -> Steps[list[int] | None]:
        """An extension with another range than this one, and than those given before."""
        self.oracle.add([-selector, *(-literal for literal in self.with_range(undecided))])
        return self.members() if (yield from self.meet(query, [selector])) else None

    def cut_assumptions(self) -> list[int]:
        """Those under which `confirm` cuts off more than the solution itself."""
        return []

    def confirm(self, members: list[int]) -> Steps[bool]:
        """Whether the solution is an extension. If not, it is cut off for good."""
        yield from ()
        return True

    def meet(
        self, query: Query, assumptions: Sequence[int] = (), near: list[int] | None = None
    ) -> Steps[bool]:
        """Whether a solution meets the query under the assumptions."""
        asked = yield from self.asking(query, near)
        found = yield from self.solve([*asked, *assumptions])
        self.retire(query, asked)
        return found

    def asking(self, query: Query, near: list[int] | None) -> Steps[list[int]]:
        """Assumptions for the query. Phases lead `near` a set, but meet all of a disjunction."""
        literals = self.literals(query.holding, query.lacking)
        if query.is_conjunction:
            return literals
        yield from self.oracle.load()
        either = self.literals(query.one_in, query.one_out)
        if near is not None:
            self.oracle.prefer(
                self.literals((), range(len(self.held))) + self.literals(near) + either
            )
        return [*literals, self.any_of(either)]

    def retire(self, query: Query, asked: list[int]) -> None:
        if not query.is_conjunction:
            self.oracle.add([-asked[-1]])

    def literals(self, holding: Iterable[int], lacking: Iterable[int] = ()) -> list[int]:
        return [*map(self.held.__getitem__, holding), *(-self.held[one] for one in lacking)]

    def with_range(self, undecided: list[int]) -> list[int]:
        """Assumptions for the range of an extension that leaves just these undecided."""
        return self.covering(undecided) + [-literal for literal in self.reach(undecided)]

    def reach(self, arguments: Iterable[int]) -> list[int]:
        """Literals of which one must hold for the range to reach one of the arguments."""
        return list(dict.fromkeys(map(self._formula.covered.__getitem__, arguments)))

    def covering(self, undecided: Iterable[int]) -> list[int]:
        """Assumptions for a range that holds all but `undecided`."""
        return list(filterfalse(set(self.reach(undecided)).__contains__, self._all_covered))

    def any_of(self, literals: Sequence[int]) -> int:
        """A new selector that asks for one of the literals."""
        selector = self.oracle.fresh()
        self.oracle.add([-selector, *literals])
        return selector

    def solve(self, assumptions: list[int], core: bool = False) -> Steps[bool]:
        """Unless a `core` is asked for, it may be all the assumptions."""
        return self.oracle.solve(assumptions, self._catch_up, core)

    def members(self) -> list[int]:
        return self.oracle.members()

    def _begin(self) -> None:
        """Called once the formula is loaded."""

    def _catch_up(self) -> None:
        """Pass on what others have found since the last slice."""
        if self._seen < 0:
            self._begin()
        if self._seen != self._exclusions.exclusion_count:
            self._seen = self._exclusions.exclusion_count
            fresh = set(self._exclusions.excluded()) - self._excluded
            self.oracle.add_all([-self.held[argument]] for argument in sorted(fresh))
            self._excluded |= fresh
