"""Finds admissible sets with maximal members, by counterexample-guided refinement (CEGAR).

A candidate meets the query, and a counterexample is a larger admissible set that does not. Each
counterexample gives defence cuts.
"""

from __future__ import annotations

from semistable._core.query import ANY, GeneralQuery, Query
from semistable._search.sat.search import Search

TYPE_CHECKING = False
if TYPE_CHECKING:
    from semistable._core.steps import Steps
    from semistable._search.sat.search import Found


class MemberSearch(Search):
    def find(self, query: GeneralQuery, known: list[int] | None) -> Steps[Found]:
        asked = yield from self.asking(query, known if query.one_out else None)
        if query.is_monotone:
            yield from self.oracle.load()
            avoided = self._cuts.in_conflict_with([*query.holding, *query.one_in])
            self.oracle.prefer([*self.held, *self.literals((), avoided)])
            found = self.members() if (yield from self.solve(asked)) else None
        elif (found := (yield from self.attacking(query))) is None:
            found = yield from self._lasting(query, asked)
        self.retire(query, asked)
        # Only a whole extension tells which arguments of a disjunction it lacks.
        if found is not None and (query.one_out or not query):
            return (yield from self.grow(found)), True
        return found, False

    def further(
        self, selector: int, undecided: list[int], query: GeneralQuery
    ) -> Steps[list[int] | None]:
        # Whether an admissible set is maximal depends on its range alone.
        members = yield from super().further(selector, undecided, query)
        while members is not None and not (yield from self.confirm(members)):
            # The larger set is likely to be maximal, but may have a range that was given before.
            found = yield from self.meet(query, [selector, *self.literals(self.members())])
            found = found or (yield from self.meet(query, [selector]))
            members = self.members() if found else None
        return members

    def confirm(self, members: list[int]) -> Steps[bool]:
        larger = yield from self._larger(members)
        if larger is not None:
            newcomers = sorted(set(larger).difference(members))
            self.cut_by_defence(newcomers[: self._settings.cuts_per_candidate], larger)
        return larger is None

    def _lasting(self, query: GeneralQuery, asked: list[int]) -> Steps[list[int] | None]:
        """Return an admissible set that meets the query, as does every admissible set above it."""
        while (yield from self.solve(asked)):
            candidate = self.members()
            held = set(candidate)
            # To fail the query, a larger set takes one that it is to lack, or all of `one_out`.
            failures = [ANY.with_one_of(query.lacking)] if query.lacking else []
            if query.one_out and held.isdisjoint(query.one_in):
                failures.append(Query(holding=query.one_out))
            for failure in failures:
                if (yield from self.meet(failure, self.literals(candidate))):
                    larger = self.members()
                    self.cut_by_defence(
                        sorted(set(failure.arguments).intersection(larger) - held), larger
                    )
                    break
            else:
                return candidate
        return None

    def grow(self, members: list[int]) -> Steps[list[int]]:
        """Return a maximal admissible set that holds the members."""
        yield from self.oracle.load()
        self.oracle.prefer(list(self.held))
        while (larger := (yield from self._larger(members))) is not None:
            members = larger
        return members

    def _larger(self, members: list[int]) -> Steps[list[int] | None]:
        """Return an admissible set that holds the members and more, if there is one."""
        newcomers = self._exclusions.possible(self._formula.undecided(members))
        if not newcomers:
            return None
        selector = self.any_of(self.literals(newcomers))
        found = yield from self.solve([*self.literals(members), selector])
        self.oracle.add([-selector])
        return self.members() if found else None
