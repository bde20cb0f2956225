"""One incremental SAT solver on a formula whose solutions are all extensions.

Every clause that stays in the solver holds for all extensions. A clause that holds only for one
query carries a selector. The subclasses add the loops for maximal ranges and maximal members.
"""

from __future__ import annotations

from itertools import filterfalse

from semistable._core.monitor import Monitor
from semistable._core.query import GeneralQuery
from semistable._core.settings import Settings
from semistable._model.cuts import Cuts
from semistable._model.oracle import Oracle

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence
    from typing import Protocol, TypeAlias

    from semistable._core.steps import Steps

    # A witness or None, and whether it is a whole extension rather than a partial witness.
    Found: TypeAlias = tuple[list[int] | None, bool]

    class Exclusions(Protocol):
        """Arguments that no extension holds. Other searches may add to them at any time."""

        @property
        def exclusion_count(self) -> int: ...
        def excluded(self) -> list[int]: ...
        def possible(self, arguments: Sequence[int], /) -> list[int]: ...


class Search:
    """Searches the formula of `cuts`, and lets that source refute each model."""

    def __init__(
        self, cuts: Cuts, settings: Settings, monitor: Monitor, exclusions: Exclusions
    ) -> None:
        self.oracle = Oracle(cuts.formula, settings, monitor)
        self.held = cuts.formula.held
        self._formula = cuts.formula
        self._cuts = cuts
        self._settings = settings
        self._monitor = monitor
        self._exclusions = exclusions
        self._excluded: set[int] = set()
        self._seen = -1
        self._all_covered = list(dict.fromkeys(cuts.formula.covered))

    def find(self, query: GeneralQuery, known: list[int] | None) -> Steps[Found]:
        """Look for a witness of the query, near the `known` extension if there is one."""
        return self.members() if (yield from self.meet(query, (), known)) else None, True

    def further(
        self, selector: int, undecided: list[int], query: GeneralQuery
    ) -> Steps[list[int] | None]:
        """Return an extension with a new range, or None if no range is left.

        The last range left just the `undecided` arguments outside. The `selector` stays the same
        from call to call, and keeps all earlier ranges blocked.
        """
        self.oracle.add([-selector, *(-literal for literal in self.with_range(undecided))])
        return self.members() if (yield from self.meet(query, [selector])) else None

    def grow(self, members: list[int]) -> Steps[list[int]]:
        """Return an extension that is at least as good as this solution in what is maximised."""
        yield from ()
        return members

    def cut_by_defence(self, members: list[int], admissible: list[int]) -> None:
        """Add a defence cut for each of these members of the admissible set.

        The cuts hold only where every extension is preferred.
        """
        available = set(admissible)
        self.oracle.add_all([self._cuts.defence(member, available) for member in members])
        self._monitor.count("candidates refuted")

    def cut_assumptions(self) -> list[int]:
        """Return the assumptions under which `confirm` cuts off more than the solution itself."""
        return []

    def confirm(self, members: list[int]) -> Steps[bool]:
        """Return whether the solution is an extension. If it is not, cut it off for good."""
        yield from ()
        return True

    def meet(
        self, query: GeneralQuery, assumptions: Sequence[int] = (), near: list[int] | None = None
    ) -> Steps[bool]:
        """Return whether any solution, maximal or not, meets the query under the assumptions."""
        asked = yield from self.asking(query, near)
        found = yield from self.solve([*asked, *assumptions])
        self.retire(query, asked)
        return found

    def attacking(self, query: GeneralQuery) -> Steps[list[int] | None]:
        """Return an admissible set that meets the query by attacking what it is to lack."""
        attacked = self._formula.attacked
        sure = [*self.literals(query.holding), *(attacked[one] for one in query.lacking)]
        if not query.is_conjunction:
            either = [*self.literals(query.one_in), *(attacked[one] for one in query.one_out)]
            self.oracle.prefer(either)
            sure.append(self.any_of(either))
        found = yield from self.solve(sure)
        self.retire(query, sure)
        return self.members() if found else None

    def asking(self, query: GeneralQuery, near: list[int] | None) -> Steps[list[int]]:
        """Return the assumptions that state the query.

        For a disjunction, the phases lead to the set `near` with all of the disjunction made true.
        """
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

    def retire(self, query: GeneralQuery, asked: list[int]) -> None:
        """Drop the clause that `asking` added for the query's disjunction."""
        if not query.is_conjunction:
            self.oracle.add([-asked[-1]])

    def literals(self, holding: Iterable[int], lacking: Iterable[int] = ()) -> list[int]:
        return [*map(self.held.__getitem__, holding), *(-self.held[one] for one in lacking)]

    def with_range(self, undecided: list[int]) -> list[int]:
        """Return assumptions for the range of an extension that leaves just these undecided."""
        return self.covering(undecided) + [-literal for literal in self.reach(undecided)]

    def reach(self, arguments: Iterable[int]) -> list[int]:
        """Return literals of which one must hold for the range to reach one of the arguments."""
        return list(dict.fromkeys(map(self._formula.covered.__getitem__, arguments)))

    def covering(self, undecided: Iterable[int]) -> list[int]:
        """Return assumptions for a range that holds all arguments but the `undecided`."""
        return list(filterfalse(set(self.reach(undecided)).__contains__, self._all_covered))

    def any_of(self, literals: Sequence[int]) -> int:
        """Return a new selector that asks for one of the literals."""
        selector = self.oracle.fresh()
        self.oracle.add([-selector, *literals])
        return selector

    def solve(self, assumptions: list[int], core: bool = False) -> Steps[bool]:
        """Return whether a solution meets the assumptions: a model that no cut refutes.

        Unless a `core` is asked for, the oracle's core may be all the assumptions.
        """
        oracle = self.oracle
        while (yield from oracle.solve(assumptions, self._catch_up, core)):
            if not (cuts := self._cuts.against_model(oracle.model, oracle.fresh)):
                return True
            self._monitor.count("cuts", oracle.add_all(cuts))
        return False

    def members(self) -> list[int]:
        """Return the members of the solution that was found last."""
        return self.oracle.members()

    def _begin(self) -> None:
        """Set the first phases. This is called once, when the formula has been loaded."""

    def _catch_up(self) -> None:
        """Give the solver the arguments that other searches have excluded since its last slice."""
        if self._seen < 0:
            self._begin()
        if self._seen != self._exclusions.exclusion_count:
            self._seen = self._exclusions.exclusion_count
            fresh = set(self._exclusions.excluded()) - self._excluded
            self.oracle.add_all([-self.held[argument]] for argument in sorted(fresh))
            self._excluded |= fresh
