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
_PER_ARGUMENT, _PER_CLAUSE, _PER_SELECTOR = 3000, 900, 200


class SelectorSearch(IncrementalSearch):
    name = "selectors"
    _formula: SelectorFormula | None = None
    # What has been found since the last change.
    _model: Sequence[int] = ()
    _has_none = False

    def note(self, touched: list[int]) -> None:
        super().note(touched)
        self._model, self._has_none = (), False

    def loading(self, touched: int | None = None) -> int:
        """About the work of catching up with so many arguments, or with all that wait."""
        size = len(self._framework.names)
        if touched is None:
            touched = size if self._touched is None else len(self._touched)
        clauses = 1 + self._graph.attack_count // max(size, 1)
        return min(touched, size) * (_PER_ARGUMENT + _PER_CLAUSE * clauses)

    def catch_up(self) -> Steps[SelectorFormula]:
        formula, graph, settings = self._formula, self._graph, self._settings
        # What is retired takes memory and slows every call down, and a new solver is rid of it.
        if formula is None or formula.retired > settings.turnover * formula.current:
            from semistable._model.selectors import SelectorFormula

            formula = self._formula = SelectorFormula(settings, self._monitor)
            self._touched, self._model = None, ()
        touched = self._pending()
        while touched:
            self._monitor.enter("loading clauses")
            work = 0
            while touched and work < settings.kernel_slice:
                undecided = graph.label(argument := touched.pop()) == UNDECIDED
                attackers = graph.undecided_attackers(argument) if undecided else None
                work += _PER_ARGUMENT + _PER_CLAUSE * formula.restate(argument, attackers)
            yield Slice(work)
        return formula

    def exists(self, query: Query) -> Steps[bool | None]:
        if self._has_none:
            return self._by_stable(False, False)
        formula = yield from self.catch_up()
        held = formula.held
        literals = [*(held[one] for one in query.holding), *(-held[one] for one in query.lacking)]
        if (yield from self._solve(formula, literals)):
            return True
        self._has_none = set(literals).isdisjoint(formula.oracle.core)
        if not self._has_none and STABLE_DECIDES in self._holds and STABLE not in self._holds:
            self._has_none = not (yield from self._solve(formula, []))
        return self._by_stable(False, not self._has_none)

    def _solve(self, formula: SelectorFormula, literals: list[int]) -> Steps[bool]:
        if self._model and all(self._model[abs(one) - 1] == one for one in literals):
            return True
        yield Slice(_PER_SELECTOR * len(formula.selectors))
        found = yield from formula.oracle.solve([*formula.selectors.values(), *literals])
        self._model = formula.oracle.model or self._model
        return found
