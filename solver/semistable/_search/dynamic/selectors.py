"""One SAT solver for all versions of the graph. It keeps its phases, and lemmas that still hold."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from semistable._core.query import Query
from semistable._core.steps import Slice
from semistable._model.semantics.definition import STABLE, STABLE_DECIDES
from semistable._search.dynamic.framework import UNDECIDED
from semistable._search.dynamic.incremental import IncrementalSearch

if TYPE_CHECKING:
    from semistable._core.steps import Steps
    from semistable._model.selectors import SelectorFormula

# Work, fitted to times on the benchmark.
_PER_ARGUMENT, _PER_CLAUSE, _PER_SELECTOR = 2000, 900, 150


class _OnSelectors(IncrementalSearch):
    _formula: SelectorFormula | None = None
    _model: Sequence[int] = ()  # Found since the last change.

    def note(self, touched: list[int]) -> None:
        super().note(touched)
        self._model = ()

    def entry(self) -> int:
        size = len(self._framework.names)
        touched = size if self._touched is None else min(len(self._touched), size)
        per_attack = 1 if self.stable else 2
        clauses = 1 + per_attack * self._graph.attack_count // max(size, 1)
        return touched * (_PER_ARGUMENT + _PER_CLAUSE * clauses) + size * _PER_SELECTOR

    def _current(self) -> Steps[SelectorFormula]:
        formula, graph, settings = self._formula, self._graph, self._settings
        # What is retired takes memory and slows every call down, and a new solver is rid of it.
        if formula is None or formula.retired > settings.turnover * formula.current:
            from semistable._model.selectors import SelectorFormula

            formula = self._formula = SelectorFormula(self.stable, settings, self._monitor)
            self._touched, self._model = set(self._framework.names), ()
        while self._touched:
            self._monitor.enter("loading clauses")
            work = 0
            while self._touched and work < settings.kernel_slice:
                undecided = graph.label(argument := self._touched.pop()) == UNDECIDED
                attackers = graph.undecided_attackers(argument) if undecided else None
                work += _PER_ARGUMENT + _PER_CLAUSE * formula.restate(argument, attackers)
            yield Slice(work)
        return formula

    def _solve(self, formula: SelectorFormula, literals: list[int]) -> Steps[bool]:
        # A variable that no clause has named yet lies beyond the model.
        model = self._model
        if model and all(one in model[abs(one) - 1 : abs(one)] for one in literals):
            return True
        self._monitor.count("SAT calls on selectors")
        yield Slice(_PER_SELECTOR * len(formula.selectors))
        found = yield from formula.oracle.solve([*formula.selectors.values(), *literals])
        self._model = formula.oracle.model or self._model
        return found


class AdmissibleOnSelectors(_OnSelectors):
    name = "admissible sets on selectors"
    stable = False

    def exists(self, query: Query) -> Steps[bool | None]:
        return self._by_admissible(query, self._defends)

    def _defends(self, arguments: Sequence[int]) -> Steps[bool | None]:
        formula = yield from self._current()
        for argument in arguments:
            if (yield from self._solve(formula, [formula.held[argument]])):
                return True
        return False


class StableOnSelectors(_OnSelectors):
    name = "stable extensions on selectors"
    stable = True
    _has_none = False  # Since the last change.

    def note(self, touched: list[int]) -> None:
        super().note(touched)
        self._has_none = False

    def exists(self, query: Query) -> Steps[bool | None]:
        if self._has_none:
            return self._by_stable(False, False)
        formula = yield from self._current()
        held = formula.held
        literals = [*(held[one] for one in query.holding), *(-held[one] for one in query.lacking)]
        if (yield from self._solve(formula, literals)):
            return True
        self._has_none = set(literals).isdisjoint(formula.oracle.core)
        if not self._has_none and STABLE_DECIDES in self._holds and STABLE not in self._holds:
            self._has_none = not (yield from self._solve(formula, []))
        return self._by_stable(False, not self._has_none)
