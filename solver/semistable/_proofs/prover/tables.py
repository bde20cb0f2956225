"""Shows a goal by the AND/OR search over SCCs, which records the tree of each list of options.

The contexts that the search has looked at, and the improvements that it has found, leave the
table's formula without a model. That formula is small, and CaDiCaL refutes it at once.
"""

from __future__ import annotations

from typing import IO, TYPE_CHECKING

from semistable._core.query import GeneralQuery, Query
from semistable._core.steps import finish
from semistable._model.semantics.definition import RANGE, STABLE
from semistable._native import Components
from semistable._proofs.checker.goals import Goal
from semistable._proofs.checker.reader import step
from semistable._proofs.checker.tables import TableStatement
from semistable._proofs.prover.sink import REFUTATION, WRONG, Sink, oracle_for
from semistable._search.components.component import Component
from semistable._search.presolve.table import Context, Table, TableOverflowError
from semistable._search.strategies.and_or import find_extension, has_larger_range

if TYPE_CHECKING:
    from semistable._core.steps import Steps


def tabulate(sink: Sink, goal: Goal, component: Component, sccs: Components) -> Steps[bool]:
    """Write a table that shows the goal. Return False if the table would grow too large."""
    total = STABLE in goal.semantics.holds
    table = Table(goal.graph, sccs, total, component.settings, component.monitor)
    blocks = [sccs[number] for number in range(len(sccs))]
    with sink.draft() as trees:
        record = _Record(table, trees)
        try:
            yield from _search(goal, component, table, blocks, record)
        except TableOverflowError:
            return False
        statement = TableStatement(goal, blocks)
        sink.write(b"".join(step(b"k", block) for block in blocks))
        record.write(sink, statement, component)
    with sink.draft() as lemmas:
        oracle = oracle_for(statement, lemmas, component.settings, component.monitor)
        has_model = finish(oracle.solve([]), component.monitor)
        assert not has_model, WRONG
        sink.write(REFUTATION)
        sink.append_lemmas(lemmas)
    return True


def _search(
    goal: Goal, component: Component, table: Table, blocks: list[list[int]], record: _Record
) -> Steps[None]:
    if goal.among == RANGE:
        gaps = [
            sum(1 << i for i, one in enumerate(own) if one not in goal.covering) for own in blocks
        ]
        found = yield from has_larger_range(component, table, gaps)
        assert not found, WRONG
        return
    cases: list[GeneralQuery] = [Query(goal.holding, goal.lacking)]
    if goal.one_of is not None:
        # A disjunction comes without other conditions. Each of its SCCs is a case.
        shares = (sorted(goal.one_of.intersection(own)) for own in blocks)
        cases = [GeneralQuery((), (), tuple(own)) for own in shares if own]
    for query in cases:
        members = yield from find_extension(component, table, query, record.improvements)
        assert members is None, WRONG


class _Record:
    """The lists of options that a table has finished, with their trees, and the improvements."""

    def __init__(self, table: Table, trees: IO[bytes]) -> None:
        self.improvements: list[tuple[list[int], list[int]]] = []
        self._table = table
        self._trees = trees
        self._listings: dict[tuple[Context, bool], tuple[list[int], int]] = {}
        table.kernel.take_tree()
        table.on_listing = self._add

    def _add(self, context: Context, stable: bool, options: list[int]) -> None:
        if (context, stable) not in self._listings:
            self._listings[context, stable] = options, self._trees.tell()
            self._trees.write(self._table.kernel.take_tree())

    def write(self, sink: Sink, statement: TableStatement, component: Component) -> None:
        """Write the lists, SCC by SCC, and then the improvements. The statement gets them too."""
        variables: dict[int, int] = {}
        self._table.on_listing = None
        for ((scc, given), stable), (options, start) in sorted(self._listings.items()):
            component.monitor.tick("writing the proof")
            # A choice that was found on the way, but never listed, plays no part in the proof.
            if not all(choice in variables for choice in given):
                continue
            context = [variables[choice] for choice in given]
            statement.enter(scc, context, stable)
            sink.write(step(b"y" if stable else b"x", [scc + 1], context, first=0))
            for option in options:
                variables[option] = statement.option(members := self._table.kernel.members(option))
                sink.write(step(b"o", members))
            statement.cuts.append(statement.complete())
            self._trees.seek(start)
            sink.write(self._trees.readline())
        for lists in self.improvements:
            separator, better = ([variables[choice] for choice in own] for own in lists)
            statement.cuts += statement.improvement(separator, better)
            sink.write(step(b"u", separator, better, first=0))
