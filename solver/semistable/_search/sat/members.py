"""Finds admissible sets with maximal members, by CEGAR with defence cuts."""

from __future__ import annotations

from semistable._core.monitor import Monitor
from semistable._core.query import Query
from semistable._core.settings import Settings
from semistable._model.clauses import Formula
from semistable._model.cuts import DefenceCuts
from semistable._search.sat.search import Search

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

    from semistable._core.steps import Steps
    from semistable._search.sat.search import Exclusions


class MemberSearch(Search):
    def __init__(
        self,
        formula: Formula,
        settings: Settings,
        monitor: Monitor,
        exclusions: Exclusions,
        cuts: DefenceCuts,
    ) -> None:
        super().__init__(formula, settings, monitor, exclusions)
        self._cuts = cuts

    def find(self, query: Query, known: list[int] | None) -> Steps[tuple[list[int] | None, bool]]:
        asked = yield from self.asking(query, known if query.one_out else None)
        if query.is_monotone:
            yield from self.oracle.load()
            rivals = self._cuts.rivals([*query.holding, *query.one_in])
            self.oracle.prefer([*self.held, *self.literals((), rivals)])
            found = self.members() if (yield from self.solve(asked)) else None
        else:
            found = yield from self._shutting_out(query, asked)
        self.retire(query, asked)
        # Of a disjunction, only a whole extension tells what it lacks.
        if found is not None and (query.one_out or not query):
            return (yield from self._grow(found)), True
        return found, False

    def further(self, selector: int, undecided: list[int], query: Query) -> Steps[list[int] | None]:
        """Whether an admissible set is maximal depends on its range alone."""
        members = yield from super().further(selector, undecided, query)
        while members is not None and not (yield from self.confirm(members)):
            # The grown set is likely to be maximal, but may have a range that was given before.
            found = yield from self.meet(query, [selector, *self.literals(self.members())])
            found = found or (yield from self.meet(query, [selector]))
            members = self.members() if found else None
        return members

    def confirm(self, members: list[int]) -> Steps[bool]:
        larger = yield from self._larger(members)
        if larger is not None:
            self._cut(sorted(set(larger).difference(members))[: self._settings.attempts], larger)
        return larger is None

    def _shutting_out(self, query: Query, asked: list[int]) -> Steps[list[int] | None]:
        """An admissible set that meets the query, as does every admissible set above it."""
        attacked = self._formula.attacked
        sure = [*self.literals(query.holding), *(attacked[one] for one in query.lacking)]
        if not query.is_conjunction:
            either = [*self.literals(query.one_in), *(attacked[one] for one in query.one_out)]
            self.oracle.prefer(either)
            sure.append(self.any_of(either))
        found = yield from self.solve(sure)
        self.retire(query, sure)
        if found:
            return self.members()
        while (yield from self.solve(asked)):
            candidate = self.members()
            held = set(candidate)
            # To fail the query, a larger set takes one that it is to lack, or all of `one_out`.
            failures = [Query(one_in=query.lacking)] if query.lacking else []
            if query.one_out and held.isdisjoint(query.one_in):
                failures.append(Query(holding=query.one_out))
            for failure in failures:
                if (yield from self.meet(failure, self.literals(candidate))):
                    larger = self.members()
                    self._cut(sorted(set(failure.arguments).intersection(larger) - held), larger)
                    break
            else:
                return candidate
        return None

    def _cut(self, members: Iterable[int], admissible: list[int]) -> None:
        self.oracle.add_all(self._cuts.clauses(members, admissible))
        self._monitor.count("candidates refuted")

    def _grow(self, members: list[int]) -> Steps[list[int]]:
        self.oracle.prefer(list(self.held))
        while (larger := (yield from self._larger(members))) is not None:
            members = larger
        return members

    def _larger(self, members: list[int]) -> Steps[list[int] | None]:
        newcomers = self._exclusions.possible(self._formula.undecided(members))
        if not newcomers:
            return None
        selector = self.any_of(self.literals(newcomers))
        found = yield from self.solve([*self.literals(members), selector])
        self.oracle.add([-selector])
        return self.members() if found else None
