"""Finds admissible sets with maximal members."""

from __future__ import annotations

from semistable._model.cuts import defence_cut
from semistable._native import outside_range
from semistable._search.strategies.clauses.search import Search

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from semistable._core.turns import Steps
    from semistable._search.components.knowledge import Demand


class MemberSearch(Search):
    def settle(self, demand: Demand) -> Steps[None]:
        known = self._known
        if demand is None:
            yield from self.oracle.load()
            self.oracle.prefer(list(self.held))
            yield from self.solve([])
            known.add((yield from self._grow(self.members())))
        elif demand[1]:
            yield from self.oracle.load()
            self._lean_towards(demand[0])
            found = yield from self.solve(self.demanding(demand))
            known.add_seed(demand, self.members()) if found else known.refute(demand)
        else:
            (query,) = demand[0]
            seed = yield from self._shutting_out(query)
            known.refute(demand) if seed is None else known.add_seed(demand, seed)

    def further(self, selector: int, undecided: list[int]) -> Steps[list[int] | None]:
        """Whether an admissible set is maximal depends on its range alone."""
        members = yield from super().further(selector, undecided)
        while members is not None and (larger := (yield from self._larger(members))) is not None:
            self._cut(min(set(larger).difference(members)), larger)
            # The grown set is likely to be maximal, but may have a range that was given before.
            found = yield from self.solve([selector, *self.holding(larger)])
            found = found or (yield from self.solve([selector]))
            members = self.members() if found else None
        return members

    def _shutting_out(self, query: int) -> Steps[list[int] | None]:
        """An admissible set that no admissible set with the query holds."""
        if (yield from self.solve([self._formula.attacked[query]])):
            return self.members()
        while (yield from self.solve([-self.held[query]])):
            candidate = self.members()
            if not (yield from self.solve(self.holding([query, *candidate]))):
                return candidate
            self._cut(query, self.members())
        return None

    def _lean_towards(self, arguments: Sequence[int]) -> None:
        """So that a solution holds many of them: only their targets are unwanted."""
        rivals = set().union(*map(self._graph.targets, arguments)).difference(arguments)
        self.oracle.prefer([*self.held, *(-literal for literal in self.holding(sorted(rivals)))])

    def _cut(self, member: int, admissible: list[int]) -> None:
        self.oracle.add(defence_cut(self._graph, self._formula, member, admissible))
        self._monitor.count("candidates refuted")

    def _grow(self, members: list[int]) -> Steps[list[int]]:
        while (larger := (yield from self._larger(members))) is not None:
            members = larger
        return members

    def _larger(self, members: list[int]) -> Steps[list[int] | None]:
        newcomers = self._known.labelling.unbarred(outside_range(self._graph, members))
        if not newcomers:
            return None
        selector = self.any_of(self.holding(newcomers))
        found = yield from self.solve([*self.holding(members), selector])
        self.oracle.add([-selector])
        return self.members() if found else None
