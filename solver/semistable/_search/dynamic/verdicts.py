"""Decides a query after changes, by the cheapest of four steps that can.

These are the grounded labelling, the query's last witness, repairs in place, and a full search of
the query's region. A budget bounds the repairs, so that they cost little where they do not help.
"""

from __future__ import annotations

from collections.abc import Iterable

from semistable._core.query import ANY, Query
from semistable._model.cuts import defence_of
from semistable._model.semantics.definition import EVERY, EXTENSIBLE, HAS_EMPTY, HAS_GROUNDED
from semistable._native import Graph
from semistable._search.components.budget import Budget
from semistable._search.components.component import is_dense
from semistable._search.dynamic.framework import IN, OUT, UNDECIDED
from semistable._search.dynamic.regions import Regions
from semistable._search.dynamic.repairs import repairs_for
from semistable._search.engine.engine import PARTIAL, Engine

_EXISTENCE = "the question whether there is any extension"


class Verdicts:
    def __init__(self, regions: Regions) -> None:
        semantics, settings = regions.semantics, regions.settings
        self._regions = regions
        self._graph = regions.framework.graph
        self._monitor, self._settings = regions.monitor, settings
        self._extensible = EXTENSIBLE in semantics.holds and semantics.keeps == EVERY
        self._has_least = not semantics.holds.isdisjoint({HAS_GROUNDED, HAS_EMPTY})
        self._repairs = repairs_for(regions.framework, semantics, regions.monitor, settings)
        self._witnesses: dict[Query, list[int]] = {}
        # The first full search after a change pays for the presolve, and the later ones cost less.
        self._first, self._later = Budget(settings), Budget(settings)
        self._first.searched(regions.building(*self._size()))
        self._refutations = Budget(settings)
        # The rest holds until the next change.
        self._questions = 0  # Since the last full search.
        self._searched: set[Engine] = set()  # The engines that have given a witness.
        self._presolved = self._refuted = self._has_none = False
        self._doubted: Engine | None = None  # For the components that may have no extension.

    def note(self, touched: list[int]) -> None:
        self._questions, self._doubted = 0, None
        self._presolved = self._refuted = self._has_none = False
        self._searched.clear()
        for repair in self._repairs:
            repair.note(touched)

    def exists(self, query: Query) -> bool:
        label = self._graph.label
        if OUT in map(label, query.holding) or IN in map(label, query.lacking):
            return False
        rest = Query(self._undecided(query.holding), self._undecided(query.lacking))
        if self._has_none:
            self._refutations.spent(_EXISTENCE, 0, answered=True)
            return False
        if (self._has_least and not rest.holding) or not (rest or self._regions.unchecked):
            return True
        if self._extensible and self._is_witness(self._witnesses.get(rest, []), rest):
            return True
        self._questions += 1
        if (found := self._by_repairs(rest)) is None:
            found = self._by_full_search(rest)
        if found:
            self._regions.unchecked.clear()
        return found

    def _by_repairs(self, query: Query) -> bool | None:
        budget, settings = self._later if self._presolved else self._first, self._settings
        # A full search has the same repairs, and on a dense graph its bitsets are far better.
        most = settings.repairs_per_rebuild * self._regions.building(*self._size())
        most = settings.least_search if is_dense(*self._size(), settings) else most
        for repair in self._repairs:
            found = budget.attempt(repair.name, repair.exists(query), self._monitor, most)
            if found is not None:
                self._monitor.count(f"verdicts by {repair.name}")
                return found
        return None

    def _by_full_search(self, query: Query) -> bool:
        monitor, before = self._monitor, self._monitor.work
        monitor.count("verdicts by full searches")
        found = self._while_unchecked(query) if self._regions.unchecked else None
        if found is None:
            found = not query or self._meets(self._regions.engine_for(query.arguments), query)
        work = monitor.work - before + self._settings.least_search
        self._first.searched(work, self._questions)
        if self._presolved:
            self._later.searched(work)
        self._presolved, self._questions = True, 0
        return found

    def _while_unchecked(self, query: Query) -> bool | None:
        """Decide the query while some component may have no extension, or show that each has one.

        If one has none, that refutes every query until the next change. But a single query may be
        refuted far more quickly, so that question is a try within a budget.
        """
        regions, monitor, budget = self._regions, self._monitor, self._refutations
        if self._doubted is None:
            region = regions.components([*query.arguments, *regions.unchecked])
            self._doubted = regions.new_engine(*region)
        affordable, before = budget.limit(_EXISTENCE, 0) is not None, monitor.work
        if self._doubted.reduction.covers(query.arguments) and not (self._refuted and affordable):
            if not (found := self._meets(self._doubted, query)):
                budget.searched(monitor.work - before + self._settings.least_search)
                self._refuted = True
            return found
        self._has_none = not self._meets(self._doubted, ANY)
        budget.spent(_EXISTENCE, monitor.work - before, self._has_none)
        if self._has_none:
            return False
        regions.unchecked.clear()
        return None

    def _meets(self, engine: Engine, query: Query) -> bool:
        """Search a region, starting from the query's last witness, and keep the new witness."""
        settings, witnesses = self._settings, self._witnesses
        # In a large region, a witness for each query would cost more than its repair from another.
        large = engine.graph.size > settings.widest_sparse
        if large and engine in self._searched and not self._extensible:
            return engine.exists(query)
        if earlier := witnesses.pop(query, None) or witnesses.get(ANY):
            engine.suggest(lambda: earlier)
        if (found := engine.witness(query, PARTIAL)) is None:
            return False
        self._searched.update([engine] * large)
        witnesses[ANY] = witnesses[query] = found
        for repair in self._repairs:
            repair.adopt(found)
        if self._extensible and len(found) <= settings.small:
            witnesses[query] = _needed(engine, query, found)
        while len(witnesses) > settings.kept_witnesses:
            del witnesses[next(iter(witnesses))]
        return True

    def _is_witness(self, members: list[int], query: Query) -> bool:
        """Return whether the set is still admissible, and holds or attacks what the query names."""
        if not members or len(members) > self._settings.small:
            return False  # For a large set, a repair costs less than this check.
        held, attackers = set(members), self._graph.undecided_attackers
        attacks = not any(held.isdisjoint(attackers(one)) for one in query.lacking)
        return attacks and held.issuperset(query.holding) and self._graph.is_admissible(members)

    def _undecided(self, arguments: Iterable[int]) -> list[int]:
        return [one for one in arguments if self._graph.label(one) == UNDECIDED]

    def _size(self) -> tuple[int, int]:
        return len(self._regions.framework.names), self._graph.attack_count


def _needed(engine: Engine, query: Query, witness: list[int]) -> list[int]:
    """Return the members that the query needs. Fewer members survive more changes."""
    graph, place = engine.graph, engine.reduction.place
    assert isinstance(graph, Graph)
    held = set(map(place, witness))
    attackers = (held.intersection(graph.attackers(place(one))) for one in query.lacking)
    wanted = [*map(place, query.holding), *(min(own) for own in attackers if own)]
    return engine.reduction.lift([one for own in wanted for one in defence_of(graph, own, held)])
